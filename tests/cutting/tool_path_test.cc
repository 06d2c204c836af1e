#include "core/cutting/tool_path.h"

#include <gmock/gmock.h>

#include "core/cutting/curves/chain.h"
#include "core/cutting/moves.h"
#include "core/model/length_unit.h"
#include "core/remnants/remnants.h"
#include "tests/cutting/shapes.h"
#include "tests/model/support.h"

namespace nestd::cutting {
namespace {

using namespace shapes;
using enum CutKind;
using testing::ElementsAre;
using testing::HasSubstr;

// A sheet of 400 by 300, and parts named "a", "b" and so on.
class ToolPathTest : public testing::Test {
 protected:
  void Add(const Shape& shape, const std::vector<Pose>& poses, std::vector<Mark> marks = {}) {
    const int part = problem_.parts.size();
    problem_.parts.push_back({.id = std::string(1, static_cast<char>('a' + part)),
                              .shape = shape,
                              .quantity = static_cast<int>(poses.size()),
                              .marks = std::move(marks)});
    for (const Pose& pose : poses) layout_.placements.push_back({part, pose});
  }

  // Blanks of 40 by 30.
  void AddGrid(int columns, int rows, double gap) {
    std::vector<Pose> poses;
    for (int x = 0; x < columns; ++x) {
      for (int y = 0; y < rows; ++y) poses.push_back({10 + x * (40 + gap), 10 + y * (30 + gap)});
    }
    Add({Rectangle(40, 30)}, poses);
  }

  absl::StatusOr<ToolPath> TryPlan() const {
    return PlanToolPath(testing_support::Valid(problem_), layout_, settings_);
  }
  ToolPath Plan() const { return TryPlan().value(); }
  std::string Refusal() const { return std::string(TryPlan().status().message()); }

  Problem problem_{.sheets = {{.id = "sheet", .shape = {Rectangle(400, 300)}}}};
  Layout layout_{.sheet = 0};
  PathSettings settings_{.kerf = 1, .lead_in = 5};
};

std::vector<Move> MovesOf(const ToolPath& path, MoveKind kind, std::optional<CutKind> in = {}) {
  std::vector<Move> moves;
  for (const Cut& cut : path.cuts) {
    for (const Move& move : cut.moves) {
      if (move.kind == kind && cut.kind == in.value_or(cut.kind)) moves.push_back(move);
    }
  }
  return moves;
}

double LengthOf(const std::vector<Move>& moves) {
  double length = 0;
  for (const Move& move : moves) length += move.length();
  return length;
}

Box BoundsOf(const std::vector<Move>& moves) {
  Box box;
  for (const Move& move : moves) box.Add(CurveOf(move).Bounds());
  return box;
}

std::vector<CutKind> KindsOf(const ToolPath& path) {
  std::vector<CutKind> kinds;
  kinds.reserve(path.cuts.size());
  for (const Cut& cut : path.cuts) kinds.push_back(cut.kind);
  return kinds;
}

int PiercesOf(const ToolPath& path) { return std::ranges::count(path.cuts, true, &Cut::pierces); }

TEST_F(ToolPathTest, KeepsArcsAndRunsWithThePartOnItsRightEvenIfMirrored) {
  Add({Disc(60), {Disc(20)}}, {{50, 50}, {150, 50, 30, true}});
  const ToolPath path = Plan();
  for (const auto& [kind, radius] : {std::pair(kOutline, 30.5), std::pair(kHole, 9.5)}) {
    const std::vector<Move> moves = MovesOf(path, MoveKind::kCut, kind);
    EXPECT_LE(moves.size(), 6);
    EXPECT_NEAR(LengthOf(moves), 4 * std::numbers::pi * radius, 0.01);
    for (const Move& move : moves) {
      EXPECT_NEAR(Length(move.from - move.centre()), radius, 1e-3);
      EXPECT_EQ(move.bulge > 0, kind == kHole);
    }
  }
  EXPECT_NEAR(LengthOf(MovesOf(path, MoveKind::kLeadIn)), 4 * 5, 1e-6);
  EXPECT_NEAR(path.cuts[0].hole_size, 20, 1e-6);
}

TEST_F(ToolPathTest, MarksFirstAndCutsFromTheInsideOut) {
  settings_.marking = true;
  Add({Rectangle(100, 100), {Disc(80, {50, 50})}}, {{20, 20}}, {Line({2, 2}, {20, 2}, false)});
  Add({Disc(60), {Disc(20)}}, {{70, 70}}, {Line({10, 0}, {20, 0}, true)});
  const ToolPath path = Plan();
  EXPECT_THAT(KindsOf(path), ElementsAre(kMark, kSlit, kHole, kOutline, kHole, kOutline));
  EXPECT_EQ(path.cuts[3].moves[0].placement, 1);
  EXPECT_FALSE(path.cuts[0].pierces);
  settings_.marking = false;
  EXPECT_EQ(Plan().cuts[0].kind, kSlit);
}

TEST_F(ToolPathTest, CutsAHoleBeforeTheClosedSlitRoundIt) {
  Add({Rectangle(100, 100), {Disc(10, {50, 50})}}, {{20, 20}}, {{Disc(40, {50, 50}), true, true}});
  EXPECT_THAT(KindsOf(Plan()), ElementsAre(kHole, kSlit, kOutline));
}

TEST_F(ToolPathTest, EndsASlitAtItsPartsEdgeAndPiercesItInTheScrap) {
  Add({Rectangle(40, 30)}, {{20, 20}}, {Line({30, 15}, {60, 15}, true)});
  const ToolPath path = Plan();
  EXPECT_NEAR(LengthOf(MovesOf(path, MoveKind::kCut, kSlit)), 10, 1e-6);
  EXPECT_NEAR(path.cuts[0].start().x, 65.5, 1e-3);
  EXPECT_THAT(path.warnings, ElementsAre(HasSubstr("runs off it")));
}

TEST_F(ToolPathTest, ShortensALeadOnlyWhereThereIsNoRoom) {
  const Contour triangle{{{10, 10}, {40, 10}, {10, 12.2}}};
  Add({Rectangle(60, 40), {Disc(2.1, {50, 30}), triangle}}, {{20, 20}});
  const ToolPath path = Plan();
  ASSERT_THAT(KindsOf(path), ElementsAre(kHole, kHole, kOutline));
  EXPECT_LT(LengthOf(MovesOf(path, MoveKind::kLeadIn, kHole)), 2);
  EXPECT_NEAR(LengthOf(MovesOf(path, MoveKind::kLeadIn, kOutline)), 5, 1e-6);
}

TEST_F(ToolPathTest, LeadsOutOfOutlinesButNotOverAFreeSlug) {
  settings_.lead_out = 2;
  Add({Disc(60), {Disc(20)}}, {{50, 50}});
  const ToolPath path = Plan();
  EXPECT_NEAR(LengthOf(MovesOf(path, MoveKind::kLeadOut, kOutline)), 2, 1e-6);
  EXPECT_TRUE(MovesOf(path, MoveKind::kLeadOut, kHole).empty());
}

TEST_F(ToolPathTest, CutsAGridsLinesOnceFromOnePierce) {
  AddGrid(8, 6, 1);
  const ToolPath path = Plan();
  const double lines = 7 * 8 * 41 + 9 * 6 * 31;
  EXPECT_NEAR(LengthOf(MovesOf(path, MoveKind::kCut)), lines, 1);
  EXPECT_EQ(PiercesOf(path), 1);
  EXPECT_LE(path.cuts.size(), 8 + 6);
}

TEST_F(ToolPathTest, RunsOnPastTheTipsOfTriangles) {
  const double length = 80 + std::sqrt(5);  // Of a pair that shares its long side.
  std::vector<Pose> poses;
  for (int x = 0; x < 4; ++x) {
    for (int y = 0; y < 4; ++y) {
      poses.push_back({10 + x * (length + 1), 10 + y * 41.0});
      poses.push_back({10 + x * (length + 1) + length, 50 + y * 41.0, 180});
    }
  }
  Add({{{{0, 0}, {80, 0}, {0, 40}}}}, poses);
  const ToolPath path = Plan();
  EXPECT_EQ(PiercesOf(path), 1);
  EXPECT_LT(path.cuts.size(), poses.size());
}

TEST_F(ToolPathTest, StartsFromANeighboursKerfWhereNoGapCanBePierced) {
  AddGrid(3, 3, 1.2);
  const ToolPath path = Plan();
  EXPECT_EQ(PiercesOf(path), 1);
  EXPECT_NEAR(LengthOf(MovesOf(path, MoveKind::kCut)), 9 * (140 + std::numbers::pi), 0.1);
}

TEST_F(ToolPathTest, CutsWhatABlockEnclosesFirst) {
  AddGrid(3, 3, 1);
  layout_.placements.erase(layout_.placements.begin() + 4);
  Add({Disc(10)}, {{71, 56}});
  EXPECT_EQ(Plan().cuts[0].moves[0].placement, 8);
}

TEST_F(ToolPathTest, LeavesTabsOfTheWidthAskedForOnSmallParts) {
  settings_.tabs = {.width = 2, .spacing = 50, .max_part_size = 60};
  Add({Rectangle(40, 30)}, {{20, 20}});
  Add({Rectangle(100, 30)}, {{20, 100}});
  const ToolPath path = Plan();
  ASSERT_EQ(path.tabs.size(), 3);
  for (const Tab& tab : path.tabs) {
    EXPECT_EQ(tab.placement, 0);
    EXPECT_NEAR(LengthOf(tab.moves), 3, 1e-3);
  }
  EXPECT_EQ(PiercesOf(path), 4);
  EXPECT_NEAR(LengthOf(MovesOf(path, MoveKind::kCut)), 400 + 2 * std::numbers::pi - 9, 0.01);
}

TEST_F(ToolPathTest, LeavesATabForEachPartOfABlock) {
  settings_.tabs = {.width = 2};
  AddGrid(3, 3, 1);
  const ToolPath path = Plan();
  EXPECT_EQ(path.tabs.size(), 9);
  for (const Tab& tab : path.tabs) {
    const Point middle = CurveOf(tab.moves[0]).middle();
    for (const Move& move : MovesOf(path, MoveKind::kCut))
      EXPECT_GT(CurveOf(move).DistanceTo(middle), 0.5);
  }
}

TEST_F(ToolPathTest, CropsBesideTheRemnantAndStopsShortOfAClamp) {
  settings_.crop_lines = true;
  settings_.skeleton_spacing = 100;
  problem_.sheets[0].clamps = {{{230, 0}, {270, 20}}};
  layout_.remnants = {{Rectangle(Box{{250, 0}, {400, 300}})}};
  Add({Rectangle(225, 130)}, {{20, 40}});
  const ToolPath path = Plan();
  EXPECT_EQ(path.cuts[0].kind, kOutline);
  EXPECT_EQ(path.cuts.back().kind, kCrop);
  const Box crop = BoundsOf(path.cuts.back().moves);
  EXPECT_NEAR(crop.low.x, 249.5, 1e-6);
  EXPECT_NEAR(crop.low.y, 21, 0.1);
  EXPECT_NEAR(crop.high.y, 300, 1e-6);
  // Two lines across and two along, less what the part has left empty.
  const std::vector<Move> skeleton = MovesOf(path, MoveKind::kCut, kSkeleton);
  EXPECT_NEAR(LengthOf(skeleton), 2 * (300 - 131) + 2 * 249.5 - 226, 0.1);
  EXPECT_NEAR(BoundsOf(skeleton).high.x, 249.5, 1e-3);
}

TEST_F(ToolPathTest, HasRoomForALeadBetweenAPartInTheCornerAndItsRemnant) {
  problem_.spacing = 1;
  problem_.machine = Machine{.settings = {.kerf = 1}};
  settings_.crop_lines = true;
  Add({Rectangle(40, 30)}, {{0, 0}});
  Solution solution{.layouts = {layout_}};
  FindRemnants(testing_support::Valid(problem_), solution);
  layout_ = solution.layouts[0];
  const ToolPath path = Plan();
  EXPECT_THAT(KindsOf(path), ElementsAre(kOutline, kCrop));
  const Box kerfs = BoundsOf(path.cuts[0].moves).Grown(0.5);
  const Chain remnant = Chain::Of(layout_.remnants.at(0).outer, 1);
  EXPECT_FALSE(remnant.Encloses(kerfs.high));
}

TEST_F(ToolPathTest, LiftsOnlyOverWhatIsFree) {
  AddGrid(1, 1, 0);
  Add({Disc(20)}, {{100, 20}});
  EXPECT_EQ(std::ranges::count(Plan().cuts, true, &Cut::lifted), 0);
  problem_.sheets[0].clamps = {{{70, 0}, {75, 300}}};
  EXPECT_TRUE(Plan().cuts[1].lifted);
}

TEST_F(ToolPathTest, KeepsLeadsOffTheNextRepeatOfACoil) {
  problem_ = {.coil = Coil{.widths = {50}}};
  layout_ = {.length = 43, .pitch = 43, .width = 50};
  Add({Rectangle(40, 30)}, {{0, 10}});
  const Move lead = Plan().cuts[0].moves[0];
  EXPECT_GT(GapBetween(CurveOf(lead), Curve({-3, 10}, {-3, 40})), 1);
}

TEST_F(ToolPathTest, IsTheSameInInches) {
  Add({Angle(3), {Disc(10, {12, 12})}}, {{20, 20}});
  const ToolPath metric = Plan();
  problem_.unit = "in";
  ScaleLengths(1 / 25.4, problem_.parts[0]);
  ScaleLengths(1 / 25.4, problem_.sheets[0]);
  layout_.placements[0].pose = {20 / 25.4, 20 / 25.4};
  settings_ = {.kerf = 1 / 25.4, .lead_in = 5 / 25.4};
  const ToolPath path = Plan();
  EXPECT_NEAR(TravelOf(path) * 25.4, TravelOf(metric), 1e-3);
  EXPECT_NEAR(LengthOf(MovesOf(path, MoveKind::kCut)) * 25.4,
              LengthOf(MovesOf(metric, MoveKind::kCut)), 1e-3);
}

TEST_F(ToolPathTest, RefusesWhatTheKerfWouldSwallow) {
  Add({Slotted(0.5)}, {{20, 20}});
  EXPECT_THAT(Refusal(), HasSubstr("part \"a\": a kerf of 1 would swallow the slot at ("));
}

TEST_F(ToolPathTest, RefusesPartsThatAreNearerThanTheKerf) {
  AddGrid(2, 1, 0.9);
  EXPECT_THAT(Refusal(),
              HasSubstr("part \"a\" is nearer to part \"a\" than the kerf of 1, at (50.9"));
}

TEST_F(ToolPathTest, RefusesToTouchAClamp) {
  AddGrid(1, 1, 0);
  problem_.sheets[0].clamps = {{{20, 0}, {30, 9.8}}};
  EXPECT_THAT(Refusal(), HasSubstr("would touch the clamp at (30, 9.5)"));
}

TEST_F(ToolPathTest, RefusesAPartThatLeavesNoRoomToPierce) {
  Add({Rectangle(399, 299)}, {{0.5, 0.5}});
  EXPECT_THAT(Refusal(), HasSubstr("no room to pierce for the outline of part \"a\""));
}

}  // namespace
}  // namespace nestd::cutting
