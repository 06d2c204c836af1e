#include "core/press/press.h"

#include "core/geometry/boolean.h"
#include "tests/igaa/instances.h"

namespace nestd {
namespace {

using namespace testing_support;

// The parts of a problem in one container, none placed yet.
struct Bench {
  Bench(const Problem& source, double length) : problem(Valid(source)) {
    for (int envelope = 0; envelope < catalog.envelope_count(); ++envelope) {
      soft_shapes.push_back(std::make_unique<SoftShape>(catalog, envelope));
    }
    scene.container = {{0, 0}, {length, *problem.strip_width}};
  }

  void Place(int part, Point at, int turn = 0) {
    scene.items.push_back({catalog.parts()[part].orientations.at(turn), at});
    ++scene.movable;
  }

  std::optional<TiltedScene> Pressed(double softness) const {
    Press press(catalog, soft_shapes, scene, softness);
    while (press.Step()) {
    }
    return press.result();
  }

  Polygon Placed(const SceneItem& item, double tilt) const {
    const Orientation& own = catalog[item.orientation];
    Polygon polygon = catalog.envelope(own.envelope).outline(Detail::kFine).polygon();
    for (Ring& ring : polygon) {
      for (Point& p : ring) p = Rotation::Degrees(own.degrees + tilt)(p) + item.at;
    }
    return polygon;
  }

  Problem problem;
  Catalog catalog{problem};
  SoftShapes soft_shapes;
  Scene scene;
};

Problem FreeStars(uint64_t seed, int kinds) {
  Problem problem = RandomStars(seed, kinds, 1, {});
  for (Part& part : problem.parts) part.free_rotation = true;
  return problem;
}

double SharedArea(const Polygon& a, const Polygon& b) {
  double area = Area(a);
  for (const Polygon& rest : Difference(a, b)) area -= Area(rest);
  return area;
}

TEST(Lbfgs, FindsTheBottomOfACurvedValleyInShortSteps) {
  const auto rosenbrock = [](const Lbfgs::Vector& p, Lbfgs::Vector& gradient) {
    const double off = p[1] - p[0] * p[0];
    gradient = {2 * (p[0] - 1) - 400 * p[0] * off, 200 * off};
    return (p[0] - 1) * (p[0] - 1) + 100 * off * off;
  };
  Lbfgs minimiser(rosenbrock, 0.1);
  minimiser.Start({-1.2, 1});
  for (int step = 0; step < 150; ++step) {
    const Lbfgs::Vector before = minimiser.x();
    if (!minimiser.Step()) break;
    for (int i = 0; i < 2; ++i) EXPECT_LE(std::abs(minimiser.x()[i] - before[i]), 0.1 + 1e-12);
  }
  EXPECT_NEAR(minimiser.x()[0], 1, 1e-6);
  EXPECT_NEAR(minimiser.x()[1], 1, 1e-6);
}

TEST(SoftShape, FindsAnIntrusionJustWhenTheShapesShareArea) {
  const Bench bench(FreeStars(1, 6), 100);
  Random random(1);
  int overlapping = 0;
  for (int round = 0; round < 600; ++round) {
    const int a = random.Pick(bench.catalog.parts()).orientations[0];
    const int b = random.Pick(bench.catalog.parts()).orientations[0];
    const double degrees = random.Between(0, 360);
    const Point offset{random.Between(-14, 14), random.Between(-14, 14)};
    const double shared = SharedArea(bench.Placed({a}, -bench.catalog[a].degrees),
                                     bench.Placed({b, offset}, degrees - bench.catalog[b].degrees));
    if (shared > 1e-6 && shared < 1e-4) continue;

    const SoftShape& still = *bench.soft_shapes[bench.catalog[a].envelope];
    const SoftShape& moving = *bench.soft_shapes[bench.catalog[b].envelope];
    const Rotation turn = Rotation::Degrees(degrees);
    const bool intrudes =
        !moving.Intrusions(still, turn, offset, 1e-9).empty() ||
        !still.Intrusions(moving, turn.Inverse(), turn.Inverse()(-offset), 1e-9).empty();
    EXPECT_EQ(intrudes, shared > 1e-6) << round << ": " << shared;
    overlapping += intrudes ? 1 : 0;
  }
  EXPECT_GT(overlapping, 100);
  EXPECT_LT(overlapping, 500);
}

TEST(SoftScene, ItsGradientIsTheSlopeOfItsEnergyWhereverItHasBeen) {
  Bench bench(FreeStars(2, 12), 36);
  Random random(2);
  for (int part = 0; part < 12; ++part) {
    bench.Place(part, {random.Between(3, 33), random.Between(3, 37)});
  }
  bench.scene.movable = 9;
  bench.scene.riders = 2;
  SoftScene soft(bench.catalog, bench.soft_shapes, bench.scene);
  soft.SetPressure(0.1);
  SoftScene::State state = soft.Start();
  SoftScene::State gradient;
  SoftScene::State unused;
  for (int round = 0; round < 40; ++round) {
    for (double& value : state) value += random.Between(-1, 1) * (round % 2 == 0 ? 0.01 : 0.3);
    const double energy = soft.Energy(state, gradient);
    SoftScene fresh(bench.catalog, bench.soft_shapes, bench.scene);
    fresh.SetPressure(0.1);
    EXPECT_NEAR(fresh.Energy(state, unused), energy, 1e-9);

    const size_t i = round % state.size();
    SoftScene::State nudged = state;
    nudged[i] += 1e-7;
    EXPECT_NEAR((soft.Energy(nudged, unused) - energy) / 1e-7, gradient[i], 1e-3) << i;
  }
}

TEST(Press, ShortensALooseSceneAndLeavesNoOverlap) {
  for (uint64_t seed = 0; seed < 6; ++seed) {
    Bench bench(FreeStars(seed, 8), 88);
    for (int part = 0; part < 8; ++part) {
      bench.Place(part, {11 + 22.0 * (part % 4), part < 4 ? 10.0 : 30.0});
    }
    const std::optional<TiltedScene> result = bench.Pressed(0.02);
    ASSERT_TRUE(result) << seed;
    EXPECT_LT(result->scene.end(), 45);
    const Box container = result->scene.container.Grown(1e-9);
    for (int a = 0; a < 8; ++a) {
      const Polygon own = bench.Placed(result->scene.items[a], result->tilts[a]);
      EXPECT_TRUE(container.Contains(Bounds(own).low) && container.Contains(Bounds(own).high));
      for (int b = 0; b < a; ++b) {
        EXPECT_LT(SharedArea(own, bench.Placed(result->scene.items[b], result->tilts[b])), 1e-4);
      }
    }
  }
}

TEST(Press, ClosesUpRowsThatFitExactly) {
  Bench bench(
      {.parts = {{.id = "plate", .shape = {Rectangle(30, 10)}, .quantity = 4}}, .strip_width = 20},
      70);
  for (const Point at : {Point{16, 5}, {17, 15}, {52, 5}, {55, 15}}) bench.Place(0, at);
  const std::optional<TiltedScene> result = bench.Pressed(0.005);
  ASSERT_TRUE(result);
  EXPECT_NEAR(result->scene.end(), 60, 1e-3);
  EXPECT_EQ(result->tilts, std::vector<double>(4, 0));
}

TEST(Press, KeepsWedgesOnOneWallFromSlidingIntoEachOther) {
  const Shape wedge = ToShape({{{0, 0}, {60, 0}, {30, 6}}});
  Bench bench({.parts = {{.id = "wedge", .shape = wedge, .quantity = 2}}, .strip_width = 6}, 130);
  for (const double x : {30.0, 100.0}) bench.Place(0, {x, 2});
  const std::optional<TiltedScene> result = bench.Pressed(0.002);
  ASSERT_TRUE(result);
  EXPECT_NEAR(result->scene.end(), 120, 0.5);
  EXPECT_GE(result->scene.end(), 120 - 1e-4);
}

}  // namespace
}  // namespace nestd
