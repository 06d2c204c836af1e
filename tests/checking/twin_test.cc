// Holds the checker and the validation against brute force on finely flattened polygons.

#include "tests/model/support.h"

namespace nestd {
namespace {

using namespace testing_support;

// On stock this wide the tolerance is large enough for flattening to stay cheap.
constexpr double kStockSide = 20'000;
constexpr double kTolerance = 1e-6 * kStockSide;

struct Segment {
  Point from;
  Point to;
};
using Polygon = std::vector<Segment>;

Polygon Flattened(const Shape& shape, double tolerance = kTolerance / 20) {
  Polygon polygon;
  for (size_t i = 0; i <= shape.holes.size(); ++i) {
    const std::vector<Point> loop = Flatten(i == 0 ? shape.outer : shape.holes[i - 1], tolerance);
    for (size_t k = 0; k < loop.size(); ++k)
      polygon.push_back({loop[k], loop[(k + 1) % loop.size()]});
  }
  return polygon;
}

// Positive inside.
double DepthIn(const Polygon& polygon, Point p) {
  double distance = kInfinity;
  bool inside = false;
  for (const auto& [a, b] : polygon) {
    distance = std::min(distance, Length(p - NearestOnSegment(p, a, b)));
    if ((a.y > p.y) != (b.y > p.y) && p.x < a.x + (b.x - a.x) * (p.y - a.y) / (b.y - a.y)) {
      inside = !inside;
    }
  }
  return inside ? distance : -distance;
}

// How far the boundary of `walked` passes the depth `limit` in `other`, or in all that `other` is
// not if `side` is -1. Depth changes no faster than position, so the walk may take long steps.
double Excess(const Polygon& walked, const Polygon& other, double side, double limit) {
  double excess = -kInfinity;
  double along = 0;
  Point reached;
  for (const auto& [a, b] : walked) {
    if (std::exchange(reached, b) != a) along = 0;  // Another contour begins.
    const double length = Length(b - a);
    while (along < length) {
      const double here = side * DepthIn(other, a + (b - a) * (along / length)) - limit;
      excess = std::max(excess, here);
      if (excess > kTolerance) return excess;
      along += std::max(-here, kTolerance / 10);
    }
    along -= length;
  }
  return excess;
}

// A part that moves, and what stands in its way: another part, or the edges of a sheet.
class Encounter {
 public:
  Encounter(std::mt19937& random, bool on_sheet, double gap) : on_sheet_(on_sheet), gap_(gap) {
    const bool nested = random() % 2;
    const Shape moving = RandomShape(random, nested ? 3 : 10, nested ? 0 : 2);
    obstacle_ = RandomShape(random, nested ? 30 : 10, nested ? 12 : 0);
    if (on_sheet) {
      const Shape sheet{Square(kStockSide, {-kStockSide / 2, -kStockSide / 2}), {obstacle_.outer}};
      obstacle_ = sheet;
      problem_ = OnSheet({moving}, sheet);
      problem_.margin = gap;
    } else {
      problem_ = OnSheet({moving, obstacle_}, {Square(kStockSide, {-100, -100})});
      problem_.spacing = gap;
    }
    problem_.parts[0].free_rotation = problem_.parts[0].allow_mirror = true;
    problem_ = Valid(problem_);
  }

  bool CheckerAccepts(const Pose& pose) const {
    Layout layout{0, {{0, pose}}};
    if (!on_sheet_) layout.placements.push_back({1, {}});
    return Checker(problem_).CheckPlacements(layout).empty();
  }

  // Above 0 when the layout is faulty.
  double TwinExcess(const Pose& pose) const {
    const Polygon moving = Flattened(Transform(pose)(problem_.parts[0].shape));
    const Polygon obstacle = Flattened(obstacle_);
    const double limit = kTolerance - gap_;
    return std::max(Excess(moving, obstacle, on_sheet_ ? -1 : 1, limit),
                    Excess(obstacle, moving, 1, limit));
  }

 private:
  bool on_sheet_;
  double gap_;
  Shape obstacle_;
  Problem problem_;
};

TEST(CheckerTwin, DrawsTheLineWhereBruteForceDoes) {
  constexpr double kTwinError = 0.2 * kTolerance;
  std::mt19937 random(1);
  int borders = 0;
  for (int round = 0; round < 1500; ++round) {
    const Encounter encounter(random, round % 3 == 0,
                              round % 2 == 0 ? 0 : Uniform(random, 0.03, 1));
    const double rotation = Uniform(random, 0, 360);
    const bool mirrored = random() % 2;
    const auto pose_within = [&](double reach) {
      return Pose{Uniform(random, -reach, reach), Uniform(random, -reach, reach), rotation,
                  mirrored};
    };
    Pose good = pose_within(2);  // In the hole, if it fits there.
    if (!encounter.CheckerAccepts(good)) good = pose_within(60);
    Pose bad = pose_within(14);
    if (encounter.CheckerAccepts(good) && !encounter.CheckerAccepts(bad)) {
      ASSERT_GT(encounter.TwinExcess(bad), -kTwinError) << round;
      for (int step = 0; step < 24; ++step) {
        const Pose middle{(good.x + bad.x) / 2, (good.y + bad.y) / 2, rotation, mirrored};
        (encounter.CheckerAccepts(middle) ? good : bad) = middle;
      }
      ++borders;
    }
    for (const Pose& pose : {good, bad}) {
      if (encounter.CheckerAccepts(pose)) {
        ASSERT_LT(encounter.TwinExcess(pose), kTwinError) << round;
      } else {
        ASSERT_GT(encounter.TwinExcess(pose), -kTwinError) << round;
      }
    }
  }
  EXPECT_GT(borders, 600);
}

TEST(CheckerTwin, TellsAPlugInItsOwnHoleFromACopyOnTopOfIt) {
  std::mt19937 random(2);
  for (int round = 0; round < 300; ++round) {
    const Shape frame = RandomShape(random, 15, 6);
    Problem problem = OnStrip({frame, {frame.holes[0]}});
    for (Part& part : problem.parts) part.free_rotation = part.allow_mirror = true;
    problem = Valid(problem);
    const Checker checker(problem);
    const Pose pose{50, 50, Uniform(random, 0, 360), round % 2 == 0};
    const auto faults = [&](int first, int second, double by) {
      const double angle = Uniform(random, 0, 7);
      Pose nudged = pose;
      nudged.x += by * std::cos(angle);
      nudged.y += by * std::sin(angle);
      return checker.CheckPlacements({kStrip, {{first, pose}, {second, nudged}}}).size();
    };
    for (const double by : {0.0, 1e-12, 2e-5, 9e-5}) {
      ASSERT_EQ(faults(0, 1, by), 0) << round << " " << by;
      ASSERT_EQ(faults(0, 0, by), 1) << round << " " << by;
      ASSERT_EQ(faults(1, 1, by), 1) << round << " " << by;
    }
    ASSERT_EQ(faults(0, 1, 1e-3), 1) << round;
  }
}

TEST(CheckerTwin, FindsThePairsThatTryingEveryPairFinds) {
  std::mt19937 random(3);
  Problem problem = OnStrip({RandomShape(random, 2), RandomShape(random, 3), {Rectangle(1, 70)}});
  problem.spacing = 0.5;
  problem = Valid(problem);
  const Checker checker(problem);
  Layout layout;
  for (int i = 0; i < 200; ++i) {
    const int part = i < 5 ? 2 : i % 2;
    layout.placements.push_back(
        {part, {Uniform(random, 9, 99), Uniform(random, 9, i < 5 ? 29 : 91)}});
  }
  std::vector<std::vector<int>> found;
  std::vector<std::vector<int>> expected;
  for (const Fault& fault : checker.CheckPlacements(layout, 10'000))
    found.push_back(fault.placements);
  for (int i = 0; i < 200; ++i) {
    for (int j = i + 1; j < 200; ++j) {
      const Layout pair{kStrip, {layout.placements[i], layout.placements[j]}};
      if (!checker.CheckPlacements(pair).empty()) expected.push_back({i, j});
    }
  }
  std::ranges::sort(found);
  EXPECT_EQ(found, expected);
  EXPECT_GT(expected.size(), 50);
}

bool CrossesItself(const Polygon& polygon) {
  const auto straddles = [](const Segment& line, const Segment& other) {
    const Point along = line.to - line.from;
    return Cross(along, other.from - line.from) * Cross(along, other.to - line.from) < 0;
  };
  for (size_t i = 0; i < polygon.size(); ++i) {
    for (size_t j = i + 2; j < polygon.size(); ++j) {
      if (straddles(polygon[i], polygon[j]) && straddles(polygon[j], polygon[i])) return true;
    }
  }
  return false;
}

TEST(ValidationTwin, RefusesTheLoopsThatBruteForceFindsCrossing) {
  std::mt19937 random(4);
  int refused = 0;
  for (int round = 0; round < 2000; ++round) {
    const Shape shape{RandomLoop(random, 10)};
    const bool is_refused = !Validate(OnStrip({shape})).ok();
    refused += is_refused;
    // Only a finer polygon shows the smallest loops.
    if (is_refused == CrossesItself(Flattened(shape, 1e-2))) continue;
    ASSERT_EQ(is_refused, CrossesItself(Flattened(shape, 1e-6))) << round;
  }
  EXPECT_GT(refused, 200);
  EXPECT_LT(refused, 1800);
}

}  // namespace
}  // namespace nestd
