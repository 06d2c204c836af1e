#include <gtest/gtest.h>

#include "core/geometry/boolean.h"
#include "core/geometry/convex_pieces.h"
#include "core/geometry/enclose.h"
#include "core/geometry/simplify.h"
#include "tests/geometry/support.h"

namespace nestd {
namespace {

using namespace testing_support;
constexpr double kPi = std::numbers::pi;

// A 90 by 40 plate whose right end is a half circle.
Contour Tab() { return {{{0, 0}, {90, 0, 1}, {90, 40}, {0, 40}}}; }

Polygon RandomPlate(Random& random, int corners) {
  return {RandomStar(random, corners, 5, 10), AsHole(RandomStar(random, 7, 1, 2.5))};
}

TEST(Shape, MeasuresArcsExactly) {
  EXPECT_DOUBLE_EQ(SignedArea(Tab()), 3600 + 200 * kPi);
  EXPECT_DOUBLE_EQ(SignedArea(Reversed(Tab())), -3600 - 200 * kPi);
  EXPECT_DOUBLE_EQ(Perimeter(Tab()), 220 + 20 * kPi);
  EXPECT_EQ(Bounds(Tab()).high, (Point{110, 40}));
  EXPECT_NEAR(SignedArea(Transform({4e6, 4e6})(Tab())), 3600 + 200 * kPi, 1e-6);
}

TEST(Shape, MirrorsThenRotatesThenTranslates) {
  const Transform transform({10, 20, 90, true});
  EXPECT_EQ(transform(Point{3, 1}), (Point{9, 17}));
  EXPECT_DOUBLE_EQ(SignedArea(transform(Tab())), -SignedArea(Tab()));
}

TEST(Enclose, StaysOnItsSideOfArcsAndKeepsTheBounds) {
  const Contour bitten{{{0, 0}, {90, 0, 1}, {90, 40, -0.4}, {0, 40}}};
  const Polygon around{Circumscribe(bitten, 0.05)};
  const Polygon within{Inscribe(Reversed(bitten), 0.05)};
  for (const Point p : Flatten(bitten, 1e-4)) {
    EXPECT_NEAR(SignedDistance(around, p), 0.025, 0.0251);
    EXPECT_NEAR(SignedDistance(within, p), -0.025, 0.0251);
  }
  EXPECT_NEAR(Bounds(around).high.x, 110, 1e-12);
}

TEST(Enclose, GrowsByTheDistanceAndAtMostTheToleranceMore) {
  Random random(1);
  for (int round = 0; round < 30; ++round) {
    const Polygon polygon = RandomPlate(random, 14);
    const double distance = random.Between(0.1, 3);
    const Polygon grown = Grow(polygon, distance, 0.01);
    for (int i = 0; i < 200; ++i) {
      const Point p{random.Between(-14, 14), random.Between(-14, 14)};
      const double gap = -SignedDistance(polygon, p);
      if (gap > distance && gap < distance + 0.0101) continue;
      ASSERT_EQ(SignedDistance(grown, p) > 0, gap <= distance) << round;
    }
  }
}

TEST(Simplify, OnlyAddsMaterialAndKeepsTheBounds) {
  Random random(2);
  for (int round = 0; round < 40; ++round) {
    const Polygon polygon = RandomPlate(random, 120);
    const Polygon simple = Simplify(polygon, {.added_area = 0.02, .enough = 8, .most = 30});
    EXPECT_LT(CountVertices(simple), 45);
    double lost = 0;
    for (const Polygon& piece : Difference(polygon, simple)) lost += Area(piece);
    EXPECT_LT(lost, 1e-9);
    EXPECT_NEAR(Bounds(simple).width(), Bounds(polygon).width(), 1e-9);
    EXPECT_NEAR(Bounds(simple).height(), Bounds(polygon).height(), 1e-9);
  }
}

TEST(Simplify, KeepsToItsAreaAndLeavesSimplePolygonsAlone) {
  const Polygon disc{Circumscribe({{{-1, 0, 1}, {1, 0, 1}}}, 1e-5)};
  const Polygon simple = Simplify(disc, {.added_area = 0.01, .enough = 4, .most = 1000});
  EXPECT_LT(CountVertices(simple), 30);
  EXPECT_LE(Area(simple), 1.01 * Area(disc));
  EXPECT_EQ(Simplify(simple, {.added_area = 1, .enough = 30, .most = 30}), simple);
}

TEST(ConvexPieces, AreConvexAndTileThePolygon) {
  Random random(3);
  for (int round = 0; round < 60; ++round) {
    const Polygon polygon = RandomPlate(random, 8 + round);
    const std::vector<Ring> pieces = ConvexPieces(polygon);
    EXPECT_NEAR(Area(pieces), Area(polygon), 1e-9);
    for (const Ring& piece : pieces) {
      EXPECT_NEAR(SignedArea(ConvexHull(piece)), SignedArea(piece), 1e-9);
      EXPECT_GT(SignedDistance(polygon, Centroid(piece)), 0);
    }
  }
  EXPECT_EQ(ConvexPieces({Circumscribe(Tab(), 0.01)}).size(), 1);
}

}  // namespace
}  // namespace nestd
