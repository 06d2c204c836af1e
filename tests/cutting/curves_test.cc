#include <gtest/gtest.h>

#include "core/cutting/curves/offset.h"
#include "core/cutting/swallowed.h"
#include "core/geometry/polygon.h"
#include "core/runtime/random.h"
#include "tests/cutting/shapes.h"
#include "tests/model/support.h"

namespace nestd::cutting {
namespace {

using namespace shapes;

Curve RandomCurve(Random& random) {
  const auto point = [&] { return Point{random.Between(0, 10), random.Between(0, 10)}; };
  const Point from = point();
  return {from, point(), random.Pick<double>({0, 1e-7, 1}) * random.Between(-1, 1)};
}

double DistanceTo(const Chain& chain, Point p) {
  return Length(chain.At(chain.NearestPlace(p)) - p);
}

TEST(Curve, HasTheGapAndTheBoundsThatSamplingFinds) {
  Random random(1);
  constexpr int kSteps = 400;
  for (int trial = 0; trial < 500; ++trial) {
    const Curve a = RandomCurve(random);
    const Curve b = RandomCurve(random);
    double sampled = kInfinity;
    Box box;
    for (int i = 0; i <= kSteps; ++i) {
      const Point p = a.At(a.length() * i / kSteps);
      sampled = Min(sampled, b.DistanceTo(p));
      box.Add(p);
    }
    const Approach approach = ClosestApproach(a, b);
    EXPECT_LE(approach.gap, sampled + 1e-9) << trial;
    EXPECT_GE(approach.gap, sampled - a.length() / kSteps) << trial;
    EXPECT_NEAR(b.DistanceTo(a.At(approach.place)), approach.gap, 1e-9) << trial;
    EXPECT_LT(Length(a.Bounds().low - box.low) + Length(a.Bounds().high - box.high), 1e-3) << trial;
  }
}

TEST(Chain, EnclosesThePointsOnTheChordOfItsArcs) {
  const Chain circle = Chain::Of(Disc(10), 1);
  for (const Chain& chain : {circle, circle.Reversed()}) {
    EXPECT_TRUE(chain.Encloses({0, 0}));
    EXPECT_TRUE(chain.Encloses({4.9, 0}));
    EXPECT_FALSE(chain.Encloses({4, 4}));
  }
}

// Every point of the offset is at the radius, and every point at the radius is on the offset.
TEST(Offset, IsAllThatLiesAtItsRadius) {
  std::mt19937 random(2);
  for (int trial = 0; trial < 150; ++trial) {
    const Chain drawn = Chain::Of(testing_support::RandomShape(random, 20).outer, 1);
    const Chain edge = trial % 2 == 0 ? drawn : drawn.Reversed();
    const double radius = testing_support::Uniform(random, 0.05, 5);
    std::vector<Chain> paths;
    for (const OffsetLoop& loop : Offset(edge, radius)) paths.push_back(Tidied(loop));
    for (const Chain& path : paths) {
      EXPECT_TRUE(path.IsClosed()) << trial;
      for (const Curve& curve : path.curves()) {
        EXPECT_NEAR(DistanceTo(edge, curve.from()), radius, 2e-3) << trial;
        EXPECT_NEAR(DistanceTo(edge, curve.middle()), radius, 2e-3) << trial;
      }
    }
    for (int i = 0; i < 100; ++i) {
      const double place = edge.length() * (i + 0.5) / 100;
      const Point p = edge.At(place) + LeftOf(edge.HeadingAt(place)) * radius;
      if (DistanceTo(edge, p) < radius - 1e-9) continue;
      EXPECT_TRUE(std::ranges::any_of(paths, [&](const Chain& path) {
        return DistanceTo(path, p) < 2e-3;
      })) << trial;
    }
  }
}

TEST(Offset, FollowsAFinelyTracedAndNoisyOutline) {
  Random random(3);
  for (const double noise : {0.0, 1e-7, 1e-5, 1e-3, 0.03}) {
    Contour traced;
    for (int i = 0; i < 1500; ++i) {
      const double angle = 2 * std::numbers::pi * i / 1500;
      const double reach = 20 + noise * random.Unit();
      traced.points.push_back({reach * std::cos(angle), reach * std::sin(angle)});
    }
    const Chain edge = Chain::Of(traced, 1);
    for (const auto& [chain, radius] : {std::pair(edge, 19.5), std::pair(edge.Reversed(), 20.5)}) {
      const std::vector<OffsetLoop> loops = Offset(chain, 0.5);
      ASSERT_EQ(loops.size(), 1) << noise;
      EXPECT_NEAR(Tidied(loops[0]).length(), 2 * std::numbers::pi * radius, 0.01 + 40 * noise)
          << noise;
    }
  }
}

TEST(Offset, KeepsAnInsideRadiusOnlyIfItIsOverHalfTheKerf) {
  const auto inside_arcs = [](double inside_radius) {
    const Problem problem =
        testing_support::Valid(testing_support::OnStrip({{Angle(inside_radius)}}));
    const Chain edge = Chain::Of(problem.parts[0].shape.outer, 1).Reversed();
    const Chain path = Tidied(Offset(edge, 0.5).at(0));
    if (inside_radius <= 0.5) {
      EXPECT_LT(DistanceTo(path, {25.5, 25.5}), 1e-3);
    }
    return std::ranges::count_if(path.curves(), [](const Curve& c) { return c.bend() > 0; });
  };
  EXPECT_EQ(inside_arcs(0), 0);
  EXPECT_EQ(inside_arcs(0.2), 0);
  EXPECT_EQ(inside_arcs(0.5), 0);
  EXPECT_EQ(inside_arcs(0.6), 1);
}

std::optional<SwallowedKind> Loss(const Shape& shape, double kerf = 1, const char* unit = "mm") {
  const std::vector<Swallowed> found = FindSwallowed(shape, kerf, UnitCalled(unit));
  return found.empty() ? std::nullopt : std::optional(found[0].kind);
}

TEST(Swallowed, AHoleNeedsRoomForTheBeamAndForAPierce) {
  const auto with_hole = [](double size) {
    return Shape{Rectangle(80, 60), {Disc(size, {30, 20})}};
  };
  EXPECT_EQ(Loss(with_hole(0.9)), SwallowedKind::kHole);
  EXPECT_EQ(Loss(with_hole(1)), SwallowedKind::kHole);
  EXPECT_EQ(Loss(with_hole(1.5)), SwallowedKind::kPierce);
  EXPECT_EQ(Loss(with_hole(2)), SwallowedKind::kPierce);
  EXPECT_EQ(Loss(with_hole(2.05)), std::nullopt);
  EXPECT_EQ(Loss(with_hole(2.002), 1, "in"), std::nullopt);
  const Swallowed hole = FindSwallowed(with_hole(0.5), 1, {}).at(0);
  EXPECT_EQ(hole.hole, 0);
  EXPECT_EQ(Describe(hole, 1), "a kerf of 1 would swallow the hole at (30, 20)");
}

TEST(Swallowed, ASlotOrANeckNeedsTheWidthOfTheKerf) {
  for (const double bay : {0, 25}) {
    EXPECT_EQ(Loss({Slotted(0.1, bay)}), SwallowedKind::kSlot);
    EXPECT_EQ(Loss({Slotted(0.99, bay)}), SwallowedKind::kSlot);
    EXPECT_EQ(Loss({Slotted(1, bay)}), std::nullopt);
    EXPECT_EQ(Loss({Slotted(1.01, bay)}), std::nullopt);
    EXPECT_NEAR(FindSwallowed({Slotted(0.5, bay)}, 1, {}).at(0).where.x, 40, 0.3);
  }
}

TEST(Swallowed, ASlotWithAFlaredMouthOrAPointedEndIsASlot) {
  const auto notched = [](const std::vector<Vertex>& notch) {
    Contour plate{{{0, 60}, {0, 0}, {80, 0}, {80, 60}}};
    plate.points.insert(plate.points.end(), notch.begin(), notch.end());
    return Shape{plate};
  };
  EXPECT_EQ(Loss(notched({{43, 60}, {40.2, 55}, {40.2, 45}, {39.8, 45}, {39.8, 55}, {37, 60}})),
            SwallowedKind::kSlot);
  EXPECT_EQ(Loss(notched({{40.4, 60}, {40, 50}, {39.6, 60}})), SwallowedKind::kSlot);
  // A sharp corner only comes out rounded, and a scratch is no feature.
  EXPECT_EQ(Loss(notched({{42, 60}, {40, 20}, {38, 60}})), std::nullopt);
  EXPECT_EQ(Loss(notched({{40.2, 60}, {40.2, 59.8}, {39.8, 59.8}, {39.8, 60}})), std::nullopt);
}

}  // namespace
}  // namespace nestd::cutting
