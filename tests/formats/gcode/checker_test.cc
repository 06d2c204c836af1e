// The programs here are written out, so that the checker is tested apart from the code that makes
// programs. Each fault comes beside the sound program that it differs from.

#include "core/formats/gcode/check/checker.h"

#include <set>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_replace.h"
#include "tests/formats/gcode/support.h"

namespace nestd::formats::gcode {
namespace {

using namespace testing_support;
using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::IsEmpty;
using enum Flaw;

std::string Whole(const std::string& body) { return "G21 G90\nF1000\n" + body + "M2\n"; }

std::string Burning(const std::vector<Point>& points, const std::string& light = "M3 S1\n") {
  std::string text;
  for (const Point point : points) {
    const bool is_first = text.empty();
    absl::StrAppend(&text, is_first ? "G0 X" : "G1 X", point.x, " Y", point.y, "\n",
                    is_first ? light : "");
  }
  return text + "M5\n";
}

// For a kerf of 1: clockwise round a square, from a lead-in below it.
std::string RoundSquare(double side, Point low = {}, double lead = 3) {
  const Box path = Box{low, low + Point{side, side}}.Grown(0.5);
  const Point start{low.x + side / 2, path.low.y};
  return Burning({start - Point{0, lead},
                  start,
                  path.low,
                  {path.low.x, path.high.y},
                  path.high,
                  {path.high.x, path.low.y},
                  start});
}

// Anticlockwise inside a round hole, from its centre.
std::string InCircle(double radius, Point centre) {
  const double r = radius - 0.5;
  return absl::StrCat("G0 X", centre.x, " Y", centre.y, "\nM3 S1\nG1 X", centre.x + r, "\nG3 X",
                      centre.x - r, " I", -r, "\nG3 X", centre.x + r, " I", r, "\nM5\n");
}

std::string Edited(const std::string& text, const char* from, const char* to) {
  EXPECT_THAT(text, HasSubstr(from));
  return absl::StrReplaceAll(text, {{from, to}});
}

ProgramVerdict VerdictOn(const CutSheet& sheet, const std::string& text,
                         Dialect dialect = Dialect::kLinuxCnc) {
  return CheckProgram(sheet.problem, sheet.layout(), Controller::Of(dialect), text);
}

std::set<Flaw> FlawsOf(const CutSheet& sheet, const std::string& body,
                       Dialect dialect = Dialect::kLinuxCnc) {
  std::set<Flaw> flaws;
  for (const ProgramFault& fault : VerdictOn(sheet, Whole(body), dialect).faults)
    flaws.insert(fault.flaw);
  return flaws;
}

Shape Frame() { return {Square(100), {Circle(30, {50, 50})}}; }

TEST(ProgramChecker, CatchesAnOutlineThatIsCutBeforeItsHole) {
  const CutSheet sheet = AsDrawn({Frame()});
  EXPECT_THAT(FlawsOf(sheet, InCircle(30, {50, 50}) + RoundSquare(100)), IsEmpty());
  const ProgramVerdict verdict = VerdictOn(sheet, Whole(RoundSquare(100) + InCircle(30, {50, 50})));
  ASSERT_EQ(verdict.faults.size(), 1);
  EXPECT_THAT(verdict.faults[0].message, HasSubstr("on a piece that line 10 has set free"));
  EXPECT_EQ(verdict.faults[0].line, 14);
}

TEST(ProgramChecker, CatchesAHoleThatIsCutBeforeThePartInIt) {
  const CutSheet sheet = AsDrawn({Frame(), {Square(10, {30, 45})}});
  const std::string inner = RoundSquare(10, {30, 45});
  const std::string hole = InCircle(30, {50, 50});
  EXPECT_THAT(FlawsOf(sheet, inner + hole + RoundSquare(100)), IsEmpty());
  EXPECT_THAT(FlawsOf(sheet, hole + inner + RoundSquare(100)), ElementsAre(kOnFreePiece));
}

TEST(ProgramChecker, CatchesASlitThatIsLateOrMissingOrAstray) {
  const CutSheet sheet = AsDrawn({{Square(100)}}, PlainMachine(), [](Problem& problem) {
    problem.parts[0].marks = {{.path = {{{20, 60}, {20, 100}}}, .cut = true}};
  });
  const std::string slit = Burning({{20, 60}, {20, 100}});
  EXPECT_THAT(FlawsOf(sheet, slit + RoundSquare(100)), IsEmpty());
  EXPECT_THAT(FlawsOf(sheet, RoundSquare(100) + slit), ElementsAre(kOnFreePiece));
  EXPECT_THAT(FlawsOf(sheet, RoundSquare(100)), ElementsAre(kUncut));
  EXPECT_THAT(FlawsOf(sheet, Burning({{20, 100}, {20, 60}, {40, 60}}) + RoundSquare(100)),
              ElementsAre(kCutsPart));
}

TEST(ProgramChecker, CatchesALeadThatCutsANeighbour) {
  const CutSheet sheet = AsDrawn({{Square(20)}, {Square(20, {0, 24})}});
  const auto with_lead = [](double lead) {
    return RoundSquare(20, {0, 24}, lead) + RoundSquare(20);
  };
  EXPECT_THAT(FlawsOf(sheet, with_lead(2)), IsEmpty());
  EXPECT_THAT(FlawsOf(sheet, with_lead(2.7)), ElementsAre(kPiercesAtEdge));
  EXPECT_THAT(FlawsOf(sheet, with_lead(0.2)), ElementsAre(kPiercesAtEdge));
  EXPECT_THAT(FlawsOf(sheet, with_lead(8)), ElementsAre(kCutsPart));
}

TEST(ProgramChecker, CatchesALeadThatStartsBeyondATriangularHoleOrASlot) {
  // The triangle's sides are 30, 40 and 50, so its inner circle has a radius of 10.
  const CutSheet sheet =
      AsDrawn({{Square(100), {{{{10, 10}, {50, 10}, {10, 40}}}, Rectangle({{10, 60}, {60, 64}})}}});
  const auto triangle = [](double from) {
    return Burning({{30, from}, {30, 10.5}, {48.5, 10.5}, {10.5, 39}, {10.5, 10.5}, {30, 10.5}});
  };
  const auto slot = [](double from) {
    return Burning({{30, from},
                    {30, 60.5},
                    {59.5, 60.5},
                    {59.5, 63.5},
                    {10.5, 63.5},
                    {10.5, 60.5},
                    {30, 60.5}});
  };
  EXPECT_THAT(FlawsOf(sheet, triangle(20) + slot(62) + RoundSquare(100)), IsEmpty());
  EXPECT_THAT(FlawsOf(sheet, triangle(30) + slot(62) + RoundSquare(100)), ElementsAre(kCutsPart));
  EXPECT_THAT(FlawsOf(sheet, triangle(20) + slot(66) + RoundSquare(100)), ElementsAre(kCutsPart));
}

TEST(ProgramChecker, CatchesACutThatLiesWhollyInsideAPart) {
  EXPECT_THAT(FlawsOf(AsDrawn({{Square(100)}}), Burning({{40, 40}, {60, 60}}) + RoundSquare(100)),
              ElementsAre(kCutsPart));
}

TEST(ProgramChecker, CatchesArcsThatRoundingHasSpoilt) {
  const CutSheet sheet = AsDrawn({{Square(100)}});
  const auto with = [&](const char* arc) {
    return FlawsOf(sheet, Edited(RoundSquare(100), "M3 S1\n", arc));
  };
  EXPECT_THAT(with("M3 S1\nG2 X50.01 Y-3.5 I0.005 J-5\n"), IsEmpty());
  EXPECT_THAT(with("M3 S1\nG2 X50 Y-3.5 I0 J-5\n"), ElementsAre(kBadArc));
  EXPECT_THAT(with("M3 S1\nG2 X49.9999 Y-3.5 I0 J-5\n"), ElementsAre(kBadArc));
  EXPECT_THAT(with("M3 S1\nG2 X51 Y-3.5 I0.49 J0\n"), ElementsAre(kBadArc));
  EXPECT_THAT(with("M3 S1\nG2 X50.001 Y-3.5 I0.0005 J0\n"), ElementsAre(kBadArc));
}

TEST(ProgramChecker, CatchesAHoleThatTheKerfSwallows) {
  const auto flaws = [](double radius, const std::string& hole) {
    return FlawsOf(AsDrawn({{Square(100), {Circle(radius, {50, 50})}}}), hole + RoundSquare(100));
  };
  EXPECT_THAT(flaws(0.4, ""), ElementsAre(kSwallowed));
  EXPECT_THAT(flaws(0.5, ""), ElementsAre(kSwallowed));
  EXPECT_THAT(flaws(0.8, ""), ElementsAre(kUncut));
  EXPECT_THAT(flaws(0.8, InCircle(0.8, {50, 50})), ElementsAre(kPiercesAtEdge));
  EXPECT_THAT(flaws(1.1, InCircle(1.1, {50, 50})), IsEmpty());
}

TEST(ProgramChecker, CatchesASlotThatTheKerfSwallows) {
  const auto flaws = [](double width, bool enters) {
    const double left = 50 - width / 2;
    const double right = 50 + width / 2;
    const Contour slotted{{{0, 0},
                           {100, 0},
                           {100, 100},
                           {right, 100},
                           {right, 80},
                           {left, 80},
                           {left, 100},
                           {0, 100}}};
    const std::string way_in = absl::StrCat("G1 X", left + 0.5, "\nG1 Y80.5\nG1 X", right - 0.5,
                                            "\nG1 Y100.5\nG1 X100.5 Y100.5\n");
    const std::string round = RoundSquare(100);
    return FlawsOf(AsDrawn({{slotted}}),
                   enters ? Edited(round, "G1 X100.5 Y100.5\n", way_in.c_str()) : round);
  };
  EXPECT_THAT(flaws(0.8, false), ElementsAre(kSwallowed));
  EXPECT_THAT(flaws(1, false), ElementsAre(kUncut));
  EXPECT_THAT(flaws(1, true), IsEmpty());
  EXPECT_THAT(flaws(1.5, false), ElementsAre(kUncut));
  EXPECT_THAT(flaws(1.5, true), IsEmpty());
}

TEST(ProgramChecker, CatchesASpacingBelowTheKerf) {
  const auto flaws = [](double spacing) {
    const Point next{20 + spacing, 0};
    return FlawsOf(AsDrawn({{Square(20)}, {Square(20, next)}}),
                   RoundSquare(20) + RoundSquare(20, next));
  };
  EXPECT_THAT(flaws(0.9), ElementsAre(kCutsPart));
  EXPECT_THAT(flaws(1), IsEmpty());
  EXPECT_THAT(flaws(1.1), IsEmpty());
}

TEST(ProgramChecker, CatchesADistortedInsideCorner) {
  for (const double radius : {0.5, 0.2}) {
    const Contour angle{{{0, 0},
                         {100, 0},
                         {100, 50},
                         {50 + radius, 50, -std::tan(std::numbers::pi / 8)},
                         {50, 50 + radius},
                         {50, 100},
                         {0, 100}}};
    const auto flaws = [&](std::vector<Point> corner) {
      corner.insert(corner.begin(), {{-0.5, -4}, {-0.5, 100.5}, {50.5, 100.5}});
      corner.insert(corner.end(), {{100.5, 50.5}, {100.5, -0.5}, {-0.5, -0.5}});
      return FlawsOf(AsDrawn({{angle}}), Burning(corner));
    };
    EXPECT_THAT(flaws({{50.5, 50.5}}), IsEmpty());
    // An offset that turns the small arc inside out, and one that cuts the corner short.
    EXPECT_THAT(flaws({{50.5, 50.2}, {50.2, 50.5}}), ElementsAre(kCutsPart));
    EXPECT_THAT(flaws({{50.5, 51.5}, {51.5, 50.5}}), ElementsAre(kUncut));
  }
}

TEST(ProgramChecker, CatchesAContourThatDoesNotClose) {
  const CutSheet sheet = AsDrawn({{Square(100)}});
  const std::vector<Point> open{
      {-0.5, -4}, {-0.5, 100.5}, {100.5, 100.5}, {100.5, -0.5}, {-0.4, -0.5}};
  EXPECT_THAT(FlawsOf(sheet, Burning(open)), ElementsAre(kUncut));
  EXPECT_THAT(FlawsOf(sheet, ""), ElementsAre(kUncut));
}

TEST(ProgramChecker, AllowsAGapOnlyForATab) {
  Machine machine = PlainMachine();
  const auto flaws = [&](double gap) {
    return FlawsOf(
        AsDrawn({{Square(100)}}, machine),
        Burning({{-0.5, -4}, {-0.5, 100.5}, {100.5, 100.5}, {100.5, -0.5}, {gap, -0.5}}));
  };
  EXPECT_THAT(flaws(2.5), ElementsAre(kUncut));
  machine.tabs.width = 2;
  EXPECT_THAT(flaws(2.5), IsEmpty());
  EXPECT_THAT(flaws(10), ElementsAre(kUncut));
  machine.tabs.max_part_size = 99;
  EXPECT_THAT(flaws(2.5), ElementsAre(kUncut));
}

TEST(ProgramChecker, CatchesPlasmaThatRunsTheWrongWayRound) {
  Machine plasma = PlainMachine();
  plasma.kind = MachineKind::kPlasma;
  const std::string hole = InCircle(30, {50, 50});
  const std::string backward = Burning({{50, -3.5},
                                        {50, -0.5},
                                        {100.5, -0.5},
                                        {100.5, 100.5},
                                        {-0.5, 100.5},
                                        {-0.5, -0.5},
                                        {50, -0.5}});
  EXPECT_THAT(FlawsOf(AsDrawn({Frame()}), hole + backward), IsEmpty());
  for (const Pose pose : {Pose(), Pose{.x = 100, .mirrored = true}}) {
    CutSheet sheet = AsDrawn({Frame()}, plasma);
    sheet.solution.layouts[0].placements[0].pose = pose;
    EXPECT_THAT(FlawsOf(sheet, hole + RoundSquare(100)), IsEmpty());
    EXPECT_THAT(FlawsOf(sheet, hole + backward), ElementsAre(kWrongWay));
    EXPECT_THAT(FlawsOf(sheet, Edited(hole, "G3", "G2") + RoundSquare(100)),
                ElementsAre(kWrongWay));
  }
}

TEST(ProgramChecker, CatchesTheBeamOnWhileTravelling) {
  const CutSheet sheet = AsDrawn({Frame()});
  const std::string hole = InCircle(30, {50, 50});
  EXPECT_THAT(FlawsOf(sheet, Edited(hole, "M5\n", "") + RoundSquare(100)), ElementsAre(kBeamOn));
  EXPECT_THAT(FlawsOf(sheet, hole + Edited(RoundSquare(100), "M5\n", "")), ElementsAre(kBeamOn));
  EXPECT_THAT(FlawsOf(sheet, "M3 S1\nM5\n" + hole + RoundSquare(100)), ElementsAre(kBeamOn));
}

TEST(ProgramChecker, CatchesAPierceWithoutItsDwell) {
  Machine machine = PlainMachine();
  machine.settings.pierce_seconds = 0.5;
  const auto flaws = [&](const char* light, Dialect dialect) {
    return FlawsOf(AsDrawn({{Square(100)}}, machine), Edited(RoundSquare(100), "M3 S1\n", light),
                   dialect);
  };
  using enum Dialect;
  EXPECT_THAT(flaws("M3 S1\nG4 P0.5\n", kLinuxCnc), IsEmpty());
  EXPECT_THAT(flaws("M3 S1\nG4 P0.4\n", kLinuxCnc), ElementsAre(kNoDwell));
  EXPECT_THAT(flaws("G4 P0.5\nM3 S1\n", kLinuxCnc), ElementsAre(kNoDwell));
  EXPECT_THAT(flaws("M3 S1\nG4 P0.5\n", kGrbl), ElementsAre(kNoDwell));
  EXPECT_THAT(flaws("G1 M3 S1\nG4 P0.5\n", kGrbl), IsEmpty());
  EXPECT_THAT(flaws("M3 $0 S1\n", kQtPlasmaC), IsEmpty());
}

TEST(ProgramChecker, FollowsWhichPiecesCommonCutsSetFree) {
  const CutSheet sheet = AsDrawn({{Square(20)}, {Square(20, {21, 0})}});
  const std::string first =
      Burning({{-0.5, -4}, {-0.5, 20.5}, {20.5, 20.5}, {20.5, -0.5}, {-0.5, -0.5}});
  EXPECT_THAT(
      FlawsOf(sheet, first + Burning({{20.5, 20.5}, {41.5, 20.5}, {41.5, -0.5}, {20.5, -0.5}})),
      IsEmpty());
  const std::string both =
      Burning({{-0.5, -4}, {-0.5, 20.5}, {41.5, 20.5}, {41.5, -0.5}, {-0.5, -0.5}});
  EXPECT_THAT(FlawsOf(sheet, both + Burning({{20.5, 20.5}, {20.5, -0.5}})),
              ElementsAre(kOnFreePiece));
  // Four separate cuts that cross enclose a piece too.
  const std::string fence = Burning({{-9, -5}, {59, -5}}) + Burning({{-9, 25}, {59, 25}}) +
                            Burning({{-5, -9}, {-5, 29}}) + Burning({{55, -9}, {55, 29}});
  EXPECT_THAT(FlawsOf(sheet, fence + RoundSquare(20) + RoundSquare(20, {21, 0})),
              ElementsAre(kOnFreePiece));
}

TEST(ProgramChecker, CatchesACutOffTheSheetOrInAClamp) {
  const CutSheet sheet = AsDrawn({{Square(100)}}, PlainMachine(), [](Problem& problem) {
    problem.sheets[0].clamps = {{{120, -50}, {160, 0}}};
  });
  EXPECT_THAT(FlawsOf(sheet, RoundSquare(100, {}, 49.9)), IsEmpty());
  EXPECT_THAT(FlawsOf(sheet, RoundSquare(100, {}, 51)), ElementsAre(kOffStock));
  EXPECT_THAT(FlawsOf(sheet, Burning({{110, -9}, {170, -9}}) + RoundSquare(100)),
              ElementsAre(kOffStock));
}

TEST(ProgramChecker, CatchesALeadInARemnant) {
  CutSheet sheet = AsDrawn({{Square(100)}});
  sheet.solution.layouts[0].remnants = {{Rectangle({{-50, -50}, {250, -5}})}};
  EXPECT_THAT(FlawsOf(sheet, RoundSquare(100)), IsEmpty());
  EXPECT_THAT(FlawsOf(sheet, RoundSquare(100, {}, 8)), ElementsAre(kOffStock));
}

TEST(ProgramChecker, NeedsASlitOnlyAsFarAsItLiesOnThePart) {
  CutSheet sheet = AsDrawn({{Square(100, {100, 0})}}, PlainMachine(), [](Problem& problem) {
    problem.parts[0].marks = {{.path = {{{180, 90}, {180, 200}}}, .cut = true}};
  });
  sheet.solution.layouts[0].placements[0].pose = {.x = 200, .mirrored = true};
  EXPECT_THAT(FlawsOf(sheet, Burning({{20, 90}, {20, 100}}) + RoundSquare(100)), IsEmpty());
  EXPECT_THAT(FlawsOf(sheet, RoundSquare(100)), ElementsAre(kUncut));
}

TEST(ProgramChecker, LetsACutEndInAKerfThatALargerLoopHolds) {
  // The many short cuts down the middle make the way round both halves the shorter loop.
  std::vector<Point> middle;
  for (int y = 0; y <= 40; ++y) middle.push_back({150, 1.0 * y});
  const std::string left = Burning({{150, 40}, {120, 40}, {120, 0}, {150, 0}});
  const std::string right = Burning({{150, 40}, {180, 40}, {180, 0}, {150, 0}, {150, 20}});
  EXPECT_THAT(FlawsOf(AsDrawn({{Square(20)}}), RoundSquare(20) + Burning(middle) + left + right),
              IsEmpty());
}

TEST(ProgramChecker, WantsTheHeadLiftedOverAFreePiece) {
  Machine machine = PlainMachine();
  const std::vector<Shape> shapes{{Square(20)}, {Square(20, {0, 40})}};
  const std::string next = RoundSquare(20, {0, 40});
  const ProgramVerdict verdict = VerdictOn(AsDrawn(shapes), Whole(RoundSquare(20) + next));
  EXPECT_THAT(verdict.faults, IsEmpty());
  EXPECT_EQ(verdict.low_travels, 1);
  machine.lift_height = 10;
  const CutSheet sheet = AsDrawn(shapes, machine);
  EXPECT_THAT(FlawsOf(sheet, RoundSquare(20) + next), ElementsAre(kLowTravel));
  EXPECT_THAT(FlawsOf(sheet, RoundSquare(20) + "G0 Z10\n" + Edited(next, "M3", "G0 Z0\nM3")),
              IsEmpty());
  EXPECT_THAT(FlawsOf(sheet, RoundSquare(20) + "G0 Z10\n" + next), ElementsAre(kBeamOn));
}

TEST(ProgramChecker, HoldsMarksToThePartsMarks) {
  Machine machine = PlainMachine();
  machine.marking = true;
  machine.mark_power = 0.2;
  const CutSheet sheet = AsDrawn({{Square(100)}}, machine, [](Problem& problem) {
    problem.parts[0].marks = {{.path = {{{20, 20}, {80, 20}}}}};
  });
  const std::string mark = Burning({{20, 20}, {80, 20}}, "M3 S0.2\n");
  EXPECT_THAT(FlawsOf(sheet, mark + RoundSquare(100)), IsEmpty());
  EXPECT_THAT(FlawsOf(sheet, RoundSquare(100) + mark), ElementsAre(kWrongMark));
  EXPECT_THAT(FlawsOf(sheet, RoundSquare(100)), ElementsAre(kWrongMark));
  EXPECT_THAT(FlawsOf(sheet, Edited(mark, "X80", "X90") + RoundSquare(100)),
              ElementsAre(kWrongMark));
  EXPECT_THAT(FlawsOf(sheet, Edited(mark, "S0.2", "S1") + RoundSquare(100)),
              ElementsAre(kCutsPart, kWrongMark));
}

TEST(ProgramChecker, RefusesWhatTheControllerWouldRefuseOrObey) {
  using enum Dialect;
  const CutSheet sheet = AsDrawn({{Square(100)}});
  const std::vector<std::pair<Dialect, std::string>> lines{
      {kLinuxCnc, "(MSG, hello)"},
      {kLinuxCnc, ";py,1"},
      {kLinuxCnc, "(a (b) c)"},
      {kLinuxCnc, "(open"},
      {kLinuxCnc, "(\xC3\xA9)"},
      {kLinuxCnc, "G41"},
      {kLinuxCnc, "G0 X1 X2"},
      {kLinuxCnc, "G0 X#1"},
      {kLinuxCnc, "G0 X1e3"},
      {kLinuxCnc, "M2"},
      {kGrbl, "(wait!)"},
      {kGrbl, "G64 P0.1"},
      {kGrbl, "(" + std::string(78, 'a') + ")"},
      {kQtPlasmaC, "G0 Z5"},
      {kQtPlasmaC, "(o=0, ph=3)"},
      {kQtPlasmaC, "M67 E3 Q60"},
      {kQtPlasmaC, "T1 M6"}};
  for (const auto& [dialect, line] : lines) {
    const std::string cut = Edited(RoundSquare(100), "M3", dialect == kQtPlasmaC ? "M3 $0" : "M3");
    EXPECT_THAT(FlawsOf(sheet, "(a plain comment)\n" + cut, dialect), IsEmpty());
    EXPECT_THAT(FlawsOf(sheet, absl::StrCat(line, "\n", cut), dialect), ElementsAre(kRefused))
        << line;
  }
  EXPECT_THAT(FlawsOf(sheet, "F1200\n" + RoundSquare(100)), ElementsAre(kWrongFeed));
  EXPECT_THAT(FlawsOf(sheet, "F0\n" + RoundSquare(100)), ElementsAre(kWrongFeed));
}

TEST(ProgramChecker, PassesNoProgramThatIsCutShortOrHasLostALine) {
  const CutSheet sheet = AsDrawn({Frame()});
  const std::string text = Whole(InCircle(30, {50, 50}) + RoundSquare(100));
  for (size_t end = 0; end + 1 < text.size(); ++end)
    EXPECT_THAT(VerdictOn(sheet, text.substr(0, end)).faults, Not(IsEmpty())) << end;
  for (size_t start = 0, end = 0; start < text.size(); start = end) {
    end = text.find('\n', start) + 1;
    EXPECT_THAT(VerdictOn(sheet, text.substr(0, start) + text.substr(end)).faults, Not(IsEmpty()))
        << text.substr(start, end - start);
  }
}

}  // namespace
}  // namespace nestd::formats::gcode
