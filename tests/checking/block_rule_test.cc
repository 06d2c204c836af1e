#include <gmock/gmock.h>

#include "tests/model/support.h"

namespace nestd {
namespace {

using namespace testing_support;

// Squares of 20 on a strip 100 wide, so the tolerance is 1e-4. The kerf is 1 and the spacing 8.
Problem SquaresToJoin(int copies) {
  Problem problem = OnStrip({{Square(20)}});
  problem.parts[0].quantity = copies;
  problem.parts[0].free_rotation = problem.parts[0].allow_mirror = true;
  problem.spacing = 8;
  problem.machine = Machine{.settings = {.kerf = 1}, .common_cuts = true};
  return problem;
}

std::vector<Fault> FaultsOfPoses(const Problem& problem, const std::vector<Pose>& poses) {
  Layout layout;
  for (const Pose& pose : poses) layout.placements.push_back({0, pose});
  return Check(Valid(problem), {{layout}});
}

bool SquaresPass(const std::vector<Pose>& poses) {
  return FaultsOfPoses(SquaresToJoin(poses.size()), poses).empty();
}

TEST(BlockRule, TakesExactlyOneKerfOrTheSpacing) {
  EXPECT_TRUE(SquaresPass({{}, {21, 0}}));
  EXPECT_TRUE(SquaresPass({{}, {21 + 0.8e-4, 0}}));
  EXPECT_TRUE(SquaresPass({{}, {41, 0, 0, true}}));
  EXPECT_TRUE(SquaresPass({{}, {28, 0}}));
  for (const double x : {20.0, 21 - 1.2e-4, 21 + 1.2e-4, 25.0})
    EXPECT_FALSE(SquaresPass({{}, {x, 0}})) << x;
}

TEST(BlockRule, NeedsAMachineThatMakesCommonCuts) {
  Problem problem = SquaresToJoin(2);
  problem.machine->common_cuts = false;
  EXPECT_EQ(FaultsOfPoses(problem, {{}, {21, 0}}).size(), 1);
}

TEST(BlockRule, JoinsAlongStraightEdgesOnly) {
  EXPECT_TRUE(SquaresPass({{}, {21, 14.9}}));
  EXPECT_FALSE(SquaresPass({{}, {21, 15.1}}));      // For under five kerfs.
  EXPECT_FALSE(SquaresPass({{}, {21, 1, -0.01}}));  // At a slant.
  Problem discs = SquaresToJoin(2);
  discs.parts[0].shape = {Circle(20)};
  EXPECT_EQ(FaultsOfPoses(discs, {{20, 20}, {61, 20}}).size(), 1);
}

TEST(BlockRule, LetsOnlyPartsOfOneBlockBeNear) {
  EXPECT_TRUE(SquaresPass({{}, {21, 21}, {21, 0}}));
  EXPECT_FALSE(SquaresPass({{}, {21, 21}}));
  const std::vector<Fault> faults =
      FaultsOfPoses(SquaresToJoin(4), {{}, {21, 0}, {0, 24}, {21, 24}});
  ASSERT_EQ(faults.size(), 4);
  EXPECT_EQ(faults[0].kind, FaultKind::kTooClose);
  EXPECT_THAT(faults[0].message, testing::HasSubstr("no common cuts join them"));
}

TEST(BlockRule, KeepsOneKerfWithinABlock) {
  // The last two are each joined to the first, side by side.
  EXPECT_TRUE(SquaresPass({{0, 20}, {21, 9}, {21, 30.5}}));
  const std::vector<Fault> faults = FaultsOfPoses(SquaresToJoin(3), {{0, 20}, {21, 9}, {21, 29.5}});
  ASSERT_EQ(faults.size(), 1);
  EXPECT_THAT(faults[0].message, testing::HasSubstr("closer than the kerf of 1"));
}

TEST(BlockRule, UsesTheKerfOfTheMaterial) {
  Problem problem = SquaresToJoin(2);
  problem.parts[0].grade = {"S235", 10};
  problem.machine->table = {{.thickness = 10, .settings = {.kerf = 2}}};
  EXPECT_TRUE(FaultsOfPoses(problem, {{}, {22, 0}}).empty());
  EXPECT_FALSE(FaultsOfPoses(problem, {{}, {21, 0}}).empty());
}

}  // namespace
}  // namespace nestd
