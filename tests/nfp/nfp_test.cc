#include "core/nfp/nfp.h"

#include <gtest/gtest.h>

#include "core/geometry/boolean.h"
#include "tests/geometry/support.h"

namespace nestd {
namespace {

using namespace testing_support;
constexpr double kTolerance = 1e-6;

Nfp NfpOf(const Polygon& fixed, const Polygon& moving, Rotation turn = {}) {
  return {TraceBoundary(Outline(fixed), Outline(moving), turn), 16};
}

double SharedArea(const Polygon& a, const Polygon& b) {
  double rest = 0;
  for (const Polygon& piece : Difference(a, b)) rest += Area(piece);
  return Area(a) - rest;
}

double DistanceToBoundary(const Boundary& boundary, Point p) {
  double least = kInfinity;
  for (const std::vector<Segment>* list : {&boundary.walls, &boundary.seams}) {
    for (const Segment& s : *list) {
      least = std::min(least, Length(p - NearestOnSegment(p, s.start, s.end())));
    }
  }
  return least;
}

// Unit squares joined at random, so full of parallel edges and exact fits.
Polygon RandomTiles(Random& random, int count) {
  Polygon squares;
  Point at;
  for (int i = 0; i < count; ++i) {
    squares.push_back(BoxRing(at, at + Point{1, 1}));
    at = at + Rotation::Degrees(90 * random.Below(4))({1, 0});
  }
  return Union(squares);
}

void ExpectAgreement(const Polygon& fixed, const Polygon& moving, Rotation turn, const Nfp& nfp,
                     Point offset) {
  const auto shared = [&](Point at) { return SharedArea(fixed, Placed(moving, turn, at)); };
  const Penetration found = nfp.PenetrationAt(offset, kTolerance);
  ASSERT_LE(nfp.LeastDepthAt(offset), found.depth + 1e-9);
  const Proximity near = nfp.ProximityAt(offset);
  ASSERT_NEAR(Max(0, near.depth), found.depth, 2 * kTolerance);
  if (found.depth == 0) {
    ASSERT_LE(-near.depth, 1.001 * DistanceToBoundary(nfp.boundary(), offset) + kTolerance);
    ASSERT_LT(shared(offset), 1e-5) << offset.x << ", " << offset.y;
    ASSERT_FALSE(nfp.core().Inset(offset) > 0);
    return;
  }
  ASSERT_NEAR(found.depth, DistanceToBoundary(nfp.boundary(), offset), 1e-3 * found.depth);
  ASSERT_LT(Length(near.way_out - found.way_out), 1e-6);
  ASSERT_GE(nfp.LeastDepthAt(offset), found.depth - 2.01 * nfp.raster_error());
  ASSERT_LT(shared(offset + found.way_out * found.depth), 1e-5);
  if (found.depth > 1e-3) {
    ASSERT_GT(shared(offset), 1e-10) << offset.x << ", " << offset.y;
  }
}

TEST(Nfp, AgreesWithBooleanOverlapOnRandomConcavePolygonsWithHoles) {
  Random random(1);
  for (int round = 0; round < 150; ++round) {
    SCOPED_TRACE(round);
    Polygon fixed{RandomStar(random, 8 + random.Below(24), 6, 12)};
    if (round % 2 == 0) fixed.push_back(AsHole(RandomStar(random, 8, 2, 4)));
    const double size = random.Between(1, 8);
    const Polygon moving{RandomStar(random, 4 + random.Below(20), 0.3 * size, size)};
    const Rotation turn = Rotation::Degrees(random.Between(0, 360));
    const Nfp nfp = NfpOf(fixed, moving, turn);
    for (int i = 0; i < 60; ++i) {
      const double reach = i % 3 == 0 ? 3 : 20;
      const Point offset{random.Between(-reach, reach), random.Between(-reach, reach)};
      ASSERT_NO_FATAL_FAILURE(ExpectAgreement(fixed, moving, turn, nfp, offset));
    }
  }
}

TEST(Nfp, AgreesWithBooleanOverlapOnTilesThatFitExactly) {
  Random random(2);
  int seams = 0;
  for (int round = 0; round < 120; ++round) {
    SCOPED_TRACE(round);
    // A common turn spoils the round numbers, as real coordinates do.
    const Rotation skew = Rotation::Degrees(round % 2 == 0 ? 0 : random.Between(0, 90));
    const Polygon fixed = Placed(RandomTiles(random, 40), skew, {});
    const Polygon moving = Placed(RandomTiles(random, 1 + random.Below(7)), skew, {});
    const Rotation turn = Rotation::Degrees(90 * random.Below(4));
    const Nfp nfp = NfpOf(fixed, moving, turn);
    seams += nfp.boundary().seams.size();
    for (int i = 0; i < 150; ++i) {
      const Point offset = skew({random.Below(25) / 2.0 - 6, random.Below(25) / 2.0 - 6});
      ASSERT_NO_FATAL_FAILURE(ExpectAgreement(fixed, moving, turn, nfp, offset));
    }
  }
  EXPECT_GT(seams, 50);
}

TEST(Nfp, KnowsMuchOfTheGapBetweenOutlinesThatAreApart) {
  const Nfp nfp = NfpOf({{{0, 0}, {10, 0}, {0, 10}}}, {BoxRing({0, 0}, {1, 1})});
  // Beside a wall, in an empty cell, and beyond the raster.
  for (const Point offset : {Point{5.1, 5.1}, Point{8, 8}, Point{14, 13}, Point{-6, 4}}) {
    const double gap = DistanceToBoundary(nfp.boundary(), offset);
    EXPECT_LE(-nfp.ProximityAt(offset).depth, gap + 1e-9);
    EXPECT_GE(-nfp.ProximityAt(offset).depth, 0.5 * gap);
  }
}

TEST(Nfp, HasAnInnerLoopWhereAPartFitsInAHole) {
  const Polygon frame{BoxRing({0, 0}, {10, 10}), AsHole(BoxRing({2, 2}, {8, 8}))};
  const Nfp nfp = NfpOf(frame, {BoxRing({0, 0}, {4, 4})});
  EXPECT_EQ(nfp.boundary().walls.size(), 8);
  EXPECT_EQ(nfp.PenetrationAt({3, 3}, kTolerance).depth, 0);
  const Penetration found = nfp.PenetrationAt({4.5, 3}, kTolerance);
  EXPECT_DOUBLE_EQ(found.depth, 0.5);
  EXPECT_EQ(found.way_out, (Point{-1, 0}));
}

TEST(Nfp, KeepsAnExactFitThatIsOnlyASegment) {
  const Polygon slot{{{0, 0}, {6, 0}, {6, 5}, {4, 5}, {4, 1}, {2, 1}, {2, 5}, {0, 5}}};
  const Nfp nfp = NfpOf(slot, {BoxRing({0, 0}, {2, 2})});
  ASSERT_EQ(nfp.boundary().seams.size(), 1);
  EXPECT_NEAR(nfp.boundary().seams[0].length, 4, 1e-12);
  EXPECT_EQ(nfp.PenetrationAt({2, 3}, kTolerance).depth, 0);
  EXPECT_NEAR(nfp.PenetrationAt({2.1, 3}, kTolerance).depth, 0.1, 1e-12);
  EXPECT_NEAR(nfp.PenetrationAt({1.9, 3}, kTolerance).depth, 0.1, 1e-12);
}

TEST(Nfp, KeepsAnExactFitThatIsOnlyAPoint) {
  const Polygon lock{{{0, 0}, {9, 0}, {9, 5}, {6, 5}, {7, 2}, {2, 2}, {3, 5}, {0, 5}}};
  const Nfp nfp = NfpOf(lock, {{{0, 0}, {5, 0}, {4, 3}, {1, 3}}});
  ASSERT_EQ(nfp.boundary().seams.size(), 1);
  EXPECT_EQ(nfp.boundary().seams[0].length, 0);
  EXPECT_EQ(nfp.PenetrationAt({2, 2}, kTolerance).depth, 0);
  EXPECT_NEAR(nfp.PenetrationAt({2.3, 2.4}, kTolerance).depth, 0.5, 1e-9);
  EXPECT_NEAR(nfp.DistanceOut({0, 2}, {1, 0}, kTolerance), 2, 1e-9);
}

}  // namespace
}  // namespace nestd
