#include "core/annealing/annealer.h"
#include "core/annealing/hardening.h"
#include "core/compaction/overlap_tracker.h"
#include "tests/compaction/heap.h"

namespace nestd {
namespace {

using namespace testing_support;

enum class Ends { kWalls, kNeighbours, kJoined };
constexpr std::array kAllEnds{Ends::kWalls, Ends::kNeighbours, Ends::kJoined};
constexpr Climate kMild{.temperature = 0.03, .softness = 0.004, .jam_price = 4};

// With neighbours, two items stay at the left end and two ride with the right.
void SetEnds(Ends ends, Heap& heap) {
  Scene& scene = heap.scene;
  if (ends == Ends::kJoined) scene.overhang = 3;
  if (ends != Ends::kNeighbours) return;
  for (const Point at : {Point{0, 10}, Point{0, 30}, {scene.end(), 10}, {scene.end(), 30}}) {
    scene.items.push_back({heap.RandomItem().orientation, at});
  }
  scene.riders = 2;
}

bool IsClear(PairTable& pairs, const Scene& scene) {
  OverlapTracker tracker(pairs);
  tracker.Load(scene);
  return tracker.is_clear() &&
         std::ranges::all_of(
             std::span(scene.items).first(scene.movable), [&](const SceneItem& item) {
               const Box fit = scene.InnerFit(pairs.catalog(), item.orientation);
               return Length(fit.Nearest(item.at) - item.at) <= pairs.catalog().tolerance();
             });
}

// Of a scene whose springs are all looked up afresh.
double Enthalpy(PairTable& pairs, const Scene& scene, double softness,
                std::vector<float>* gradient = nullptr) {
  SpringScene springs;
  springs.Load(pairs, scene, {softness});
  std::vector<float> unused;
  if (gradient == nullptr) gradient = &unused;
  gradient->resize(springs.state().points.size());
  return springs.Evaluate(springs.state().points, *gradient);
}

// Plates 10 long, one above the other, on a strip 10 wide.
struct Stack {
  explicit Stack(const std::vector<double>& heights) : problem(ProblemOf(heights)) {
    scene = {.container = {{0, 0}, {10, 10}}, .movable = static_cast<int>(heights.size())};
    for (int i = 0; i < scene.movable; ++i) {
      scene.items.push_back(
          {catalog.parts()[i].orientations[0], {5, 10 * (i + 0.5) / scene.movable}});
    }
  }

  static Problem ProblemOf(const std::vector<double>& heights) {
    Problem problem{.strip_width = 10};
    for (const double height : heights) {
      problem.parts.push_back(
          {.id = std::to_string(height), .shape = {Rectangle(10, height)}, .quantity = 1});
    }
    return Valid(problem);
  }

  Problem problem;
  Catalog catalog{problem};
  NfpCache cache;
  PairTable pairs{catalog, cache, {}};
  Scene scene;
};

TEST(SpringScene, ItsGradientIsTheSlopeOfItsEnthalpy) {
  constexpr double kSoftness = 0.01;
  constexpr double kStep = 0.004;
  for (const Ends ends : kAllEnds) {
    Heap heap(3, 14, 60);
    SetEnds(ends, heap);
    const double unit = SizesIn(heap.catalog, heap.scene).unit();
    std::vector<float> gradient;
    Enthalpy(heap.pairs, heap.scene, kSoftness, &gradient);
    for (int variable = 0; variable <= 2 * heap.scene.movable; ++variable) {
      const auto moved_by = [&](double step) {
        Scene scene = heap.scene;
        if (variable < 2 * scene.movable) {
          Point& at = scene.items[variable / 2].at;
          (variable % 2 == 0 ? at.x : at.y) += step;
        } else {
          scene.container.high.x += step;
          for (SceneItem& rider : std::span(scene.items).last(scene.riders)) rider.at.x += step;
        }
        return Enthalpy(heap.pairs, scene, kSoftness);
      };
      const double slope = (moved_by(kStep) - moved_by(-kStep)) / (2 * kStep / unit);
      EXPECT_NEAR(gradient[variable], slope * kSoftness, 0.005) << variable;
    }
  }
}

TEST(SpringScene, KeepsItsSpringsRightAsPartsJumpAndDrift) {
  constexpr double kSoftness = 0.003;
  for (const Ends ends : kAllEnds) {
    Heap heap(4, 24, 90);
    SetEnds(ends, heap);
    SpringScene springs;
    springs.Load(heap.pairs, heap.scene, {kSoftness});
    Relaxer relaxer;
    for (int round = 0; round < 60; ++round) {
      SceneItem& item = heap.scene.items[round % 24];
      item.at = heap.RandomItem().at;
      springs.Place(round % 24, item);
      const double enthalpy = relaxer.Relax(springs, {.most_steps = 1 + round});
      springs.Save(heap.scene);
      const double fresh = Enthalpy(heap.pairs, heap.scene, kSoftness);
      EXPECT_NEAR(enthalpy, fresh, 0.002 * fresh) << round;
    }
  }
}

TEST(Relaxer, PressesARowOfSquaresAsHookeSays) {
  const Problem problem = Valid(
      {.parts = {{.id = "square", .shape = {Rectangle(2, 2)}, .quantity = 9}}, .strip_width = 2});
  const Catalog catalog(problem);
  NfpCache cache;
  PairTable pairs(catalog, cache, {});
  Scene scene{.container = {{0, 0}, {27, 2}}, .movable = 9};
  for (int i = 0; i < 9; ++i)
    scene.items.push_back({catalog.parts()[0].orientations[0], {3.0 * i + 1, 1}});
  SpringScene springs;
  springs.Load(pairs, scene, {.softness = 0.01});
  Relaxer().Relax(springs, {.most_steps = 500, .least_gain = -1});
  // Eight contacts of 0.02, and two walls that are twice as stiff.
  EXPECT_NEAR(springs.end(), 18 - 9 * 0.02, 0.005);
}

TEST(Annealer, ChargesForAStackThatIsWiderThanTheStrip) {
  const auto price_of_jam = [](double last_height) {
    Stack stack({3.3, 3.4, last_height});
    Annealer annealer(stack.catalog, {}, 1);
    const MoveTables tables{&stack.pairs, &stack.pairs};
    annealer.Start(stack.scene, tables, {.softness = 0.004, .jam_price = 0});
    const double free = annealer.mean_cost();
    annealer.Start(stack.scene, tables, {.softness = 0.004, .jam_price = 1});
    return (annealer.mean_cost() - free) * SizesIn(stack.catalog, stack.scene).unit();
  };
  EXPECT_EQ(price_of_jam(3.29), 0);
  EXPECT_GT(price_of_jam(3.304), 0.004);
  EXPECT_NEAR(price_of_jam(3.39) - price_of_jam(3.35), 0.04, 0.005);
}

TEST(Thermostat, SteersTowardAShareOfClimbsButHeatsLittleOnceMelted) {
  const auto factor = [](double progress, const HopTally& tally) {
    Thermostat thermostat(1e6, {});
    const double before = thermostat.climate().temperature;
    thermostat.Advance(progress, tally);
    return thermostat.climate().temperature / before;
  };
  EXPECT_DOUBLE_EQ(factor(0, {10'000, 80}), 1);
  EXPECT_LT(factor(0, {10'000, 160}), 0.85);
  EXPECT_GT(factor(0, {10'000, 20}), 1.2);
  EXPECT_LT(factor(0.2, {10'000, 20}), 1.05);
  EXPECT_NEAR(factor(0, {20, 0}), 1, 0.02);
}

TEST(Thermostat, RaisesThePriceOfJamsOnlyWhileTheyLast) {
  Thermostat thermostat(1e6, {});
  thermostat.Advance(0.6, {.hops = 1000});
  const double least = thermostat.climate().jam_price;
  for (int stage = 0; stage < 5; ++stage) thermostat.Advance(0.6, {.hops = 1000, .jammed = 900});
  EXPECT_GT(thermostat.climate().jam_price, 5 * least);
  for (int stage = 0; stage < 20; ++stage) thermostat.Advance(0.6, {.hops = 1000, .jammed = 100});
  EXPECT_EQ(thermostat.climate().jam_price, least);
}

TEST(Hardened, KeepsAnExactFitAndRefusesOneThatIsTooTight) {
  const auto hardened = [](double last_height) {
    Stack stack({3.25, 3.5, last_height});
    Random random(1);
    return Hardened(stack.scene, 0.004, 11, {&stack.pairs, &stack.pairs}, random, {});
  };
  EXPECT_NEAR(hardened(3.25 - 1e-3).value_or(Scene{.container = Box{}}).end(), 10, 0.01);
  EXPECT_FALSE(hardened(3.26));
}

TEST(Annealer, ShortensAHeapThatThenHardensWithoutOverlap) {
  for (const Ends ends : kAllEnds) {
    Heap heap(5, 20, 90);
    SetEnds(ends, heap);
    const MoveTables tables{&heap.pairs, &heap.pairs};
    Annealer annealer(heap.catalog, {}, 1);
    annealer.Start(heap.scene, tables, kMild);
    const double early = annealer.likely_end();
    for (int i = 0; i < 10'000; ++i) annealer.Step();
    EXPECT_LT(annealer.likely_end(), early);

    const std::optional<Scene> hard =
        Hardened(annealer.scene(), kMild.softness, kInfinity, tables, heap.random, {});
    ASSERT_TRUE(hard);
    const Scene scene = hard.value_or(heap.scene);
    EXPECT_TRUE(IsClear(heap.pairs, scene));
    EXPECT_NEAR(scene.end(), annealer.likely_end(), 0.02 * scene.end());
    for (size_t i = 0; i < scene.items.size(); ++i) {
      const SceneItem& before = heap.scene.items[i];
      EXPECT_EQ(heap.catalog[scene.items[i].orientation].part,
                heap.catalog[before.orientation].part);
      if (i < scene.movable) continue;
      const double ride =
          i + scene.riders < scene.items.size() ? 0 : scene.end() - heap.scene.end();
      EXPECT_LT(Length(scene.items[i].at - before.at - Point{ride, 0}), 1e-9);
    }
  }
}

}  // namespace
}  // namespace nestd
