#include <gmock/gmock.h>

#include "core/model/due_dates.h"
#include "core/model/ranking.h"
#include "core/planning/sheets/crossover.h"
#include "core/planning/sheets/sheet_press.h"
#include "core/planning/sheets/sieve.h"
#include "tests/planning/counted_search.h"

namespace nestd {
namespace {

using namespace testing_support;
using ::testing::ElementsAre;

Problem ManyStars(unsigned seed, int kinds, int copies, double sheets) {
  Problem problem = RandomStars(seed, kinds, copies);
  double area = 0;
  for (const Part& part : problem.parts) area += part.quantity * Area(part.shape);
  const double width = std::sqrt(area / sheets / 0.6 / 2);
  problem.strip_width.reset();
  problem.sheets = {{.id = "sheet", .shape = Plate(2 * width, width)}};
  return problem;
}

TEST(Sieve, HoldsBackTheSmallestPartsUpToItsShare) {
  const Problem problem =
      Valid({.parts = {Copies("large", 2, Plate(40, 40)), Copies("middling", 4, Plate(10, 10)),
                       Copies("small", 25, Plate(2, 2))},
             .sheets = {{.id = "sheet", .shape = Plate(100, 50)}}});
  const Catalog catalog(problem);
  EXPECT_THAT(Sieve(catalog, 0).DemandLeft({}).copies, ElementsAre(2, 4, 25));
  EXPECT_THAT(Sieve(catalog, 0.05).DemandLeft({}).copies, ElementsAre(2, 4, 0));
  EXPECT_THAT(Sieve(catalog, 0.9).DemandLeft({}).copies, ElementsAre(2, 0, 0));
}

TEST(Sieve, FillsGapsOnlyWithWhatNoSheetHas) {
  CountedSearch search(
      Valid({.parts = {Copies("large", 3, Plate(80, 50)), Copies("small", 4, Plate(20, 20))},
             .sheets = {{.id = "sheet", .shape = Plate(100, 50)}}}),
      1000);
  const Decoder decoder = search.lanes.MakeDecoder(0, {});
  Plan plan = decoder.Decode({{0, kBestOrientation, 3}});
  std::vector<nestd::Run> two{{1, kBestOrientation, 2}};
  decoder.Fill(plan.layouts.back(), two);
  Fold(search.catalog, plan);
  Sieve(search.catalog, 0).FillGaps(search.lanes, {}, kInfinity, plan);
  int small = 0;
  plan.ForEachLayout([&](const PlanLayout& layout, int count) {
    small += count * CopiesOn(search.catalog, layout)[1];
  });
  EXPECT_EQ(small, 4);
}

TEST(Sieve, FillsGapsInGroupsWithoutLosingOrDoublingACopy) {
  // Only the sheets of the short plates have gaps, and each has room for two squares.
  CountedSearch search(
      Valid({.parts = {Copies("long", 6, Plate(95, 50)), Copies("short", 5, Plate(80, 50)),
                       Copies("square", 11, Plate(20, 20))},
             .sheets = {{.id = "sheet", .shape = Plate(100, 50)}}}),
      1000, 2);
  const Plan bare =
      search.crew.MakeDecoder().Decode({{.part = 0, .count = 6}, {.part = 1, .count = 5}});
  Plan folded = bare;
  Fold(search.catalog, folded);
  for (const double moves_left : {0.0, 500.0, kInfinity}) {
    for (Plan plan : {bare, folded}) {
      Sieve(search.catalog, 0).FillGaps(search.lanes, {}, moves_left, plan);
      int squares = 0;
      for (const auto& [layout, count] : PatternsOf(plan))
        squares += count * CopiesOn(search.catalog, layout)[2];
      EXPECT_EQ(squares, 10) << moves_left;
    }
  }
}

TEST(Crossover, TakesSheetsOfBothPlansAndNoCopyTwice) {
  CountedSearch search(Valid(ManyStars(3, 12, 12, 8)), 1000);
  const Catalog& catalog = search.catalog;
  const std::vector<int> wanted = MissingCopies(catalog, {});
  std::vector<double> prices;
  for (const PreparedPart& part : catalog.parts()) prices.push_back(part.bulk);
  const auto shuffled = [&] {
    std::vector<nestd::Run> runs;
    for (int part = 0; part < 12; ++part) runs.insert(runs.end(), wanted[part], {part});
    search.random.Shuffle(runs);
    return search.lanes.MakeDecoder(0, {}).Decode(runs);
  };
  int from_a = 0;
  int from_b = 0;
  for (int trial = 0; trial < 5; ++trial) {
    const Plan a = shuffled();
    const Plan b = shuffled();
    EXPECT_DOUBLE_EQ(Likeness(catalog, a, a), 1);
    EXPECT_LT(Likeness(catalog, a, b), 0.9);
    std::vector<int> left = wanted;
    for (const auto& [pattern, rate] :
         Crossed(catalog, {Rated(catalog, a, prices), Rated(catalog, b, prices)}, search.random)) {
      from_a += std::ranges::count(a.layouts, pattern.layout);
      from_b += std::ranges::count(b.layouts, pattern.layout);
      for (const Item& item : pattern.layout.items)
        left[catalog[item.orientation].part] -= pattern.count;
    }
    EXPECT_GE(std::ranges::min(left), 0);
  }
  EXPECT_GT(from_a, 0);
  EXPECT_GT(from_b, 0);
}

TEST(Lanes, GivePassesFullOutlinesHoweverManyKindsTheOrderHas) {
  CountedSearch search(Valid(ManyStars(1, 400, 1, 20)), 1000);
  const auto detail = [&] {
    return search.lanes.TablesFor(0, false, false).exact->resolution().detail;
  };
  EXPECT_EQ(detail(), Detail::kRough);
  search.lanes.Focus(1, 1000, {});
  EXPECT_EQ(detail(), Detail::kMedium);
  EXPECT_EQ(search.lanes.MakeWholeDecoder({}).pairs().resolution().detail, Detail::kRough);
}

TEST(SheetPress, TurnsAnOverhangingPartInAndGivesUpWhereNoAngleFits) {
  // The bars fit the sheet's length only when they lean, and the plate leaves no room for that.
  CountedSearch search(
      Valid(Freed({.parts = {Copies("bar", 2, Plate(100.3, 2)), Copies("plate", 1, Plate(99, 27))},
                   .sheets = {{.id = "sheet", .shape = Plate(100, 30)}}})),
      1'000'000);
  const auto laid = [&](int part, double degrees, double y) {
    return search.catalog.Adopt({part, {1, y, degrees}});
  };
  const PlanLayout alone{0, {laid(0, 3, 5)}};
  const PlanLayout crowded{0, {laid(0, 0, 0.2), laid(1, 0, 2.6)}};
  SheetPress press(search.crew);
  const auto pressed = press.PressIn({alone, crowded}, 0.1);
  EXPECT_FALSE(pressed[1]);
  ASSERT_TRUE(pressed[0]);
  // A further fill starts from the angles that have tables, and has room for that layout.
  const PlanLayout fitting = pressed[0].value_or(crowded);
  EXPECT_TRUE(press.OriginOf(fitting) == alone);
  EXPECT_TRUE(press.OriginOf(crowded) == crowded);
  EXPECT_GE(100 + press.OverhangFor(fitting), RightEnd(search.catalog, alone));
  search.monitor.Offer({{pressed[0].value_or(alone)}});
  EXPECT_EQ(CountPlaced(search.monitor.Finish().value().solution, 0), 1);
  EXPECT_EQ(search.monitor.stats().rejected, 0);
}

TEST(Lateness, ChargesForSheetsBeyondADaysShareButLessThanTheyCost) {
  // A quarter of the area is due first, and twelve sheets cost 10 each.
  const auto charge = [](double early) {
    return LatenessOf({{1, {100, 10 * early}}, {2, {300, 10 * (12 - early)}}}, 12);
  };
  EXPECT_EQ(charge(3), 0);
  EXPECT_EQ(charge(4), 0);
  EXPECT_GT(charge(5), 0);
  EXPECT_LT(charge(5), 10);
  EXPECT_DOUBLE_EQ(charge(7), 3 * charge(5));
}

// The sheets that the first date needs, beyond its parts' share of them.
double SheetsBeyondShare(const Problem& problem, const Solution& solution) {
  double due = 0;
  double all = 0;
  for (const Part& part : problem.parts) {
    all += part.quantity * Area(part.shape);
    if (part.due == Day(2027, 1, 4)) due += part.quantity * Area(part.shape);
  }
  const DueLayouts layouts = DueLayoutsOf(problem, solution.layouts);
  return std::ranges::count(layouts.of_layouts, Day(2027, 1, 4)) -
         due / all * solution.layouts.size();
}

Problem Dated(Problem problem) {
  for (size_t part = 0; part < problem.parts.size(); ++part)
    problem.parts[part].due = Day(2027, 1, 4) + part % 3;
  return problem;
}

TEST(DueDates, PutWhatIsDueFirstOnTheFirstSheets) {
  for (const int kinds : {6, 45}) {
    const Problem problem = Dated(ManyStars(kinds, kinds, 180 / kinds, 9));
    const Solution solution = Nest(problem, {.moves = 400'000}, {}, 2).solution;
    EXPECT_TRUE(solution.unplaced.empty());
    EXPECT_LT(SheetsBeyondShare(problem, solution), 1.5) << kinds;
  }
}

TEST(DueDates, GatherADayThatTheWarmStartHasScattered) {
  const Problem undated = ManyStars(4, 45, 4, 9);
  const Solution earlier = Nest(undated, {.moves = 20'000}).solution;
  const Problem problem = Dated(undated);
  ASSERT_GT(SheetsBeyondShare(problem, earlier), 3);
  const Solution solution = Nest(problem, {.moves = 100'000}, {.warm_start = earlier}, 2).solution;
  EXPECT_LT(SheetsBeyondShare(problem, solution), 1.5);
}

TEST(Values, FillAShortSheetAsTheBestChoiceWould) {
  // Bars of the sheet's width make a knapsack, which can be solved exactly.
  for (unsigned seed = 1; seed <= 6; ++seed) {
    Random random(seed);
    Problem problem{.sheets = {{.id = "sheet", .shape = Plate(60, 10), .quantity = 1}}};
    std::vector<double> best(61);
    for (int part = 0; part < 10; ++part) {
      const int length = 7 + random.Below(14);
      Part& bar = problem.parts.emplace_back(Copies(std::to_string(part), 1, Plate(length, 10)));
      bar.value = 1 + random.Below(20);
      for (int room = 60; room >= length; --room)
        best[room] = std::max(best[room], best[room - length] + bar.value);
    }
    EXPECT_DOUBLE_EQ(Nest(problem, {.moves = 60'000}).solution.value, best[60]) << seed;
  }
}

TEST(Values, LeaveNoPartOverForBeingWorthless) {
  Problem problem{.parts = {Copies("dear", 1, Plate(10, 10)), Copies("free", 3, Plate(10, 10))},
                  .sheets = {{.id = "sheet", .shape = Plate(20, 10)}}};
  problem.parts[0].value = 5;
  EXPECT_TRUE(Nest(problem).solution.unplaced.empty());
}

TEST(Values, ChooseTheFillers) {
  Problem problem{.parts = {Copies("plate", 1, Plate(20, 10)), Copies("large", 0, Plate(10, 10)),
                            Copies("dear", 0, Plate(9, 9))},
                  .sheets = {{.id = "sheet", .shape = Plate(30, 10)}}};
  problem.parts[1].filler_quantity = problem.parts[2].filler_quantity = 1;
  problem.parts[1].value = 1;
  problem.parts[2].value = 2;
  EXPECT_EQ(CountPlaced(Nest(problem).solution, 2), 1);
}

}  // namespace
}  // namespace nestd
