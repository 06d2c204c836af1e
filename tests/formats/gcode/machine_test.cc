// A machine: its table, its list, its validation, and the times and prices that follow from it.

#include "core/cutting/machine_work.h"
#include "core/formats/orders/machine_list.h"
#include "core/model/accounts.h"
#include "core/model/machine_rules.h"
#include "tests/formats/gcode/support.h"

namespace nestd::formats {
namespace {

using namespace testing_support;
using ::testing::ElementsAre;
using ::testing::HasSubstr;

Problem WithMachine(const Machine& machine, const Grade& grade = {"S235", 3}) {
  Problem problem = OnSheet({{Square(50)}}, {Square(300)});
  problem.parts[0].grade = grade;
  problem.spacing = 2;
  problem.machine = machine;
  return problem;
}

TEST(MachineTable, TakesEachValueFromTheMostSpecificRow) {
  const Problem problem =
      WithMachine({.settings = {.kerf = 1, .lead_in = 1, .feed = 1, .spacing = 1, .margin = 1},
                   .table = {{"s235", 3, {.kerf = 4}},
                             {"", 3, {.kerf = 3, .lead_in = 3}},
                             {"S235", 0, {.kerf = 2, .lead_in = 2, .feed = 2}},
                             {"S235", 4, {.spacing = 9}}}});
  const CutSettings cut = SettingsFor(problem, {"S235", 3.001});
  EXPECT_THAT((std::array{cut.kerf, cut.lead_in, cut.feed, cut.margin, cut.spacing}),
              ElementsAre(4, 3, 2, 1, 2));
  EXPECT_EQ(SettingsFor(problem, {"S235", 4}).spacing, 9);
  EXPECT_EQ(SettingsFor(problem, {"DC04", 2.9}).kerf, 1);
}

TEST(MachineTable, IsConvertedToTheJobsUnitOnce) {
  Problem problem = WithMachine(
      {.unit = "mm", .table = {{"", 3.175, {.kerf = 0.254, .margin = 12.7}}}}, {"", 0.125});
  problem.unit = "in";
  const Problem twice = Valid(Valid(problem));
  EXPECT_DOUBLE_EQ(SettingsFor(twice, {"", 0.125}).kerf, 0.01);
  EXPECT_DOUBLE_EQ(twice.margin, 0.5);
}

TEST(MachineValidation, NamesTheFieldAndTheCause) {
  const CutSettings sound{.kerf = 1};
  const std::vector<std::tuple<Machine, const char*, const char*>> cases{
      {{}, "machine.kerf", "no kerf for \"S235 3 mm\""},
      {{.table = {{"", 2, sound}}}, "machine.kerf", "add a row"},
      {{.settings = {.kerf = -1}}, "machine.kerf", "from 0.01 to 50"},
      {{.settings = {.kerf = 1, .feed = NAN}}, "machine.feed", "is nan"},
      {{.unit = "rod", .settings = sound}, "machine.unit", "must be mm"},
      {{.table = {{"S235", 3, {.kerf = 300}}}}, "machine.table[0].kerf", "for \"S235 3 mm\""},
      {{.table = {{"a", 3, sound}, {"A", 3, sound}}}, "machine.table[1]", "same stock"},
      {{.settings = sound, .marking = true}, "machine.markPower", "would go through"},
      {{.settings = sound, .dialect = Dialect::kTemplate}, "machine.programTemplate", "is empty"},
      {{.settings = sound, .markup = 25}, "machine.markup", "0.25 is 25%"}};
  for (const auto& [machine, field, cause] : cases) {
    const std::vector<Violation> violations = ViolationsOf(Validate(WithMachine(machine)).status());
    ASSERT_EQ(violations.size(), 1) << field;
    EXPECT_EQ(violations[0].field, field);
    EXPECT_THAT(violations[0].description, HasSubstr(cause));
  }
}

TEST(MachineValidation, DoesNotBlameTheMaterialForAMachineWithoutAnyKerf) {
  const std::vector<Violation> violations = ViolationsOf(Validate(WithMachine({}, {})).status());
  ASSERT_EQ(violations.size(), 1);
  EXPECT_EQ(violations[0].description, "the machine has no kerf; give machine.kerf");
}

TEST(MachineListReader, ReadsUnitsWhereverTheyStand) {
  for (const char* text :
       {"material,thickness,kerf,feed,pierce time\nS235,6.35,1.27,2540,0.5\n",
        "Chart\n\nWerkstoff;Dicke;Schnittfuge [mm];Vorschub "
        "(m/min);Einstechzeit\nS235;6,35;1,27;2,540;0,5\n",
        "Material\tThickness\tKerf width\tCut speed\tPierce "
        "delay\n\tin\tin\tipm\tms\nS235\t1/4\t0.05\t100\t500\n",
        "material;thickness;kerf;feed;pierce\nS235;6,35 mm;1,27;2.540;0,5 s\n",
        "material,thickness_mm,kerf_mm,feed mm/min,pierceSeconds\nS235,6.35,1.270,2540,.5\n"}) {
    const absl::StatusOr<MachineList> list = ReadMachineList(text);
    ASSERT_TRUE(list.ok()) << list.status() << text;
    ASSERT_EQ(list->rows.size(), 1);
    const auto& [material, thickness, cut] = list->rows[0];
    EXPECT_EQ(material, "S235");
    EXPECT_THAT((std::array{thickness, cut.kerf, cut.feed, cut.pierce_seconds}),
                ElementsAre(6.35, 1.27, 2540, 0.5))
        << text;
  }
}

TEST(MachineListReader, NamesTheColumnsThatItDoesNotRead) {
  const auto list =
      ReadMachineList("process,thickness,kerf,pierce height,power %\nPlasma,3,1,3.8,80\n");
  ASSERT_TRUE(list.ok()) << list.status();
  EXPECT_EQ(list->kind, MachineKind::kPlasma);
  EXPECT_EQ(list->rows[0].settings.pierce_seconds, 0);
  EXPECT_EQ(list->rows[0].settings.power, 0);
  EXPECT_THAT(list->warnings, ElementsAre(HasSubstr("\"pierce height\", \"power %\"")));
}

TEST(MachineListReader, WarnsOfARowThatAnEmptyCellMakesGeneral) {
  EXPECT_THAT(ReadMachineList("material,thickness,kerf\nS235,,1\n")->warnings,
              ElementsAre("line 2 has no thickness, so it is for any"));
}

TEST(MachineListReader, RefusesWhatItWouldHaveToGuess) {
  const std::vector<std::array<const char*, 2>> cases{
      {"thickness,kerf,feed\n3,0.2,3.500\n",
       "line 2: the feed is \"3.500\", which may be in thousands"},
      {"thickness,kerf\n3,0.2\n3,0.3\n",
       "line 3: it is for the same material and thickness as line 2"},
      {"material,thickness,kerf\nSteel,,\n,3,0.2\n", "line 2: the row gives no setting"},
      {"thickness (in),kerf\n0.25,0.06\n", "the kerf states no unit"},
      {"thickness,kerf\n16 ga,1\n", "in a unit that does not suit it"},
      {"thickness,kerf\n1-3,1\n", "it must be a number"},
      {"thickness,kerf\n3,0,2\n", "line 2: it has more cells than the header"},
      {"thickness,kerf,kerf width\n3,1,1\n", "two columns give the kerf"},
      {"file,quantity\na.dxf,3\n", "it has no table of a machine"}};
  for (const auto& [text, cause] : cases)
    EXPECT_THAT(ReadMachineList(text).status().ToString(), HasSubstr(cause));
}

TEST(MachineTime, CountsCutsPiercesMarksTravelLiftsAndSlowHoles) {
  const CutSheet sheet =
      AsDrawn({{Square(100)}}, {.kind = MachineKind::kPlasma,
                                .settings = {.kerf = 1, .feed = 600, .pierce_seconds = 2},
                                .travel_feed = 6000,
                                .mark_feed = 1200,
                                .lift_seconds = 0.25});
  using enum cutting::CutKind;
  const auto along = [](double from, double to) {
    return std::vector<cutting::Move>{{.from = {from, 0}, .to = {to, 0}}};
  };
  const cutting::ToolPath path{.cuts = {{.kind = kMark, .moves = along(100, 120), .pierces = false},
                                        {.kind = kHole, .moves = along(120, 150), .hole_size = 10},
                                        {.moves = along(250, 290), .lifted = true}}};
  const MachineWork work = WorkOf(path, cutting::Pace(sheet.problem, sheet.layout()));
  EXPECT_THAT((std::array{work.cut_length, work.mark_length, work.travel_length}),
              ElementsAre(70, 20, 200));
  EXPECT_EQ(work.pierces, 2);
  EXPECT_DOUBLE_EQ(work.seconds, (1 + 1) + (2 + 5) + (1 + 0.25 + 2 + 4));
}

TEST(MachinePrices, AddUpFromThePartsToTheOrdersAndTheJob) {
  Machine machine = PlainMachine();
  machine.rate_per_hour = 360;
  machine.setup_cost = 20;
  machine.sheet_handling_cost = 5;
  machine.markup = 0.5;
  CutSheet sheet = AsDrawn({{Square(10)}, {Square(30, {20, 0})}, {Square(10, {60, 0})}}, machine,
                           [](Problem& problem) {
                             problem.sheets[0].cost = 85;
                             problem.parts[0].order = problem.parts[1].order = "A";
                             problem.parts[2].order = "B";
                           });
  const Totals estimate = AccountsOf(sheet.problem, sheet.solution).totals;
  EXPECT_TRUE(estimate.time_is_estimated);
  EXPECT_DOUBLE_EQ(estimate.cutting_seconds, 12);

  sheet.solution.layouts[0].work = {
      .cut_length = 220, .travel_length = 90, .pierces = 3, .seconds = 100};
  const Accounts accounts = AccountsOf(sheet.problem, sheet.solution);
  EXPECT_FALSE(accounts.totals.time_is_estimated);
  EXPECT_DOUBLE_EQ(accounts.totals.price, (85 + 10 + 25) * 1.5);
  // A small square has a fifth of the outlines, and an eleventh of the area.
  EXPECT_DOUBLE_EQ(accounts.parts[0].totals.cutting_seconds, 20);
  EXPECT_DOUBLE_EQ(accounts.parts[0].totals.price, (2 + 10) * 1.5);
  EXPECT_DOUBLE_EQ(accounts.orders[1].totals.price, 18);
  EXPECT_DOUBLE_EQ(accounts.orders[0].totals.price, 162);
}

TEST(MachinePrices, SayWhatTheyLeaveOut) {
  const CutSheet sheet = AsDrawn({{Square(10)}}, {.settings = {.kerf = 1}, .setup_cost = 20});
  EXPECT_THAT(WhatIsLeftOut(AccountsOf(sheet.problem, sheet.solution).materials, {}),
              ElementsAre(HasSubstr("no price for stock"), HasSubstr("no feed")));
}

}  // namespace
}  // namespace nestd::formats
