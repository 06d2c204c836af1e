// Orders of hundreds or thousands of copies, on sheets and on a strip.

#include "core/catalog/catalog.h"
#include "tests/planning/random_jobs.h"

namespace nestd {
namespace {

using namespace testing_support;

Problem StarsOnSheets(int seed, int kinds, int copies) {
  Problem problem = RandomStars(seed, kinds, copies, {0, 180});
  problem.strip_width.reset();
  problem.sheets = {{"s", Plate(60, 40)}};
  problem.spacing = 0.2;
  return problem;
}

// Fails unless the layouts of each pattern come together.
int CountPatterns(const Solution& solution) {
  EXPECT_TRUE(std::ranges::is_sorted(solution.layouts, {}, &Layout::pattern));
  return solution.layouts.empty() ? 0 : solution.layouts.back().pattern;
}

std::vector<std::vector<Placement>> Placements(const Solution& solution) {
  std::vector<std::vector<Placement>> all;
  all.reserve(solution.layouts.size());
  for (const Layout& layout : solution.layouts) all.push_back(layout.placements);
  return all;
}

TEST(LargeOrder, RandomJobsWithEveryFeaturePassTheChecker) {
  for (unsigned seed = 200; seed < 224; ++seed) {
    SCOPED_TRACE(seed);
    const Problem problem = RandomLargeJob(seed);
    const Solution first = Nest(problem, {.moves = 25'000}, {.seed = seed}).solution;
    CountPatterns(first);
    EXPECT_LE(first.least_sheets, first.layouts.size());
    for (const Unplaced& entry : first.unplaced)
      EXPECT_NE(entry.reason, UnplacedReason::kOutOfTime);
    if (seed % 4 != 0 || !first.unplaced.empty()) continue;

    const Solution resumed = Nest(problem, {.moves = 5000}, {.warm_start = first}).solution;
    const auto total = [&](const Solution& s) {
      return s.cost + CountPatterns(s) * problem.pattern_cost;
    };
    EXPECT_TRUE(resumed.unplaced.empty());
    EXPECT_LE(total(resumed), total(first) * (1 + 1e-9));
  }
}

TEST(LargeOrder, ComesInFewPatternsAndNoLessDenseThanItsTenth) {
  const Budget budget{.moves = 400'000};
  const Outcome large = Nest(StarsOnSheets(1, 6, 400), budget, {}, 2);
  const Solution small = Nest(StarsOnSheets(1, 6, 40), budget, {}, 2).solution;
  EXPECT_TRUE(large.solution.unplaced.empty());
  EXPECT_GT(large.solution.layouts.size(), 60);
  EXPECT_LE(CountPatterns(large.solution), 16);
  EXPECT_GT(large.solution.net_utilization, small.net_utilization - 0.002);
  EXPECT_GT(large.stats.generations, 0);
}

TEST(LargeOrder, OfManyKindsComesInFewPatternsAndDenserThanLargestFirst) {
  const Problem problem = StarsOnSheets(5, 40, 20);
  const Solution solution = Nest(problem, {.moves = 500'000}, {}, 2).solution;
  EXPECT_LT(CountPatterns(solution), solution.layouts.size() * 4 / 5);
  EXPECT_GT(solution.net_utilization, Nest(problem, {.moves = 1}).solution.net_utilization + 0.01);
}

TEST(LargeOrder, OfManyKindsGainsFromLaterPassesAndGoesOnFromAWarmStart) {
  const Problem problem = StarsOnSheets(8, 50, 3);
  const Solution brief = Nest(problem, {.moves = 20'000}, {}, 2).solution;
  const Solution ample = Nest(problem, {.moves = 600'000}, {}, 2).solution;
  EXPECT_GT(ample.net_utilization, brief.net_utilization + 0.005);
  const Solution resumed = Nest(problem, {.moves = 200'000}, {.warm_start = brief}, 2).solution;
  EXPECT_GT(resumed.net_utilization, brief.net_utilization);
}

TEST(LargeOrder, OfManyKindsServesPriorityFirstWhenStockIsShort) {
  Problem problem = StarsOnSheets(9, 50, 4);
  problem.sheets[0].quantity = 3;
  for (int part = 0; part < 50; part += 8) problem.parts[part].priority = 1;
  const Solution solution = Nest(problem, {.moves = 100'000}, {}, 2).solution;
  EXPECT_FALSE(solution.unplaced.empty());
  for (int part = 0; part < 50; part += 8) EXPECT_EQ(CountPlaced(solution, part), 4) << part;
}

TEST(LargeOrder, TinyPartsLieAsALatticeAroundLargeOnes) {
  // Wedges pair up without waste, which the bottom-left rule alone does not keep up around a disc.
  const Shape wedge{{{{0, 0}, {5, 0}, {1, 3}}}};
  const Problem problem{
      .parts = {Copies("disc", 2, {Circle(45)}), Copies("wedge", 3000, wedge, {0, 180})},
      .strip_width = 120};
  EXPECT_GT(Nest(problem, {.moves = 1}).solution.utilization, 0.93);
}

TEST(LargeOrder, RepeatsAtAnyThreadCount) {
  for (const Problem& problem :
       {StarsOnSheets(2, 5, 90), StarsOnSheets(2, 40, 5), RandomStars(2, 5, 60)}) {
    EXPECT_EQ(Placements(Nest(problem, {.moves = 80'000}, {}, 1).solution),
              Placements(Nest(problem, {.moves = 80'000}, {}, 3).solution));
  }
}

TEST(LargeOrder, OneBlankTakesItsBestSheetEveryTime) {
  // Only a pinwheel holds four.
  const Problem problem{.parts = {Copies("blank", 400, Plate(30, 20), {0, 90})},
                        .sheets = {{"s", Plate(52, 52)}},
                        .spacing = 2};
  const Solution solution = Nest(problem, {.moves = 40'000}).solution;
  EXPECT_EQ(solution.layouts.size(), 100);
  EXPECT_EQ(CountPatterns(solution), 1);
}

TEST(LargeOrder, ChoosesWhichPartsGoTogether) {
  // Largest first pairs the two longest, and then needs 70 sheets.
  const Problem problem{.parts = {Copies("a", 60, Plate(45, 10)), Copies("b", 60, Plate(34, 10)),
                                  Copies("c", 60, Plate(19, 10))},
                        .sheets = {{"s", Plate(100, 10)}},
                        .spacing = 1};
  const Solution solution = Nest(problem).solution;
  EXPECT_EQ(solution.layouts.size(), 60);
  EXPECT_EQ(CountPatterns(solution), 1);
}

TEST(LargeOrder, UsesUpTheCheapSheetsAndServesPriorityFirst) {
  Problem problem{.parts = {Copies("late", 300, Plate(20, 20)), Copies("urgent", 300, Plate(9, 9))},
                  .sheets = {{"dear", Plate(43, 43), 0, 10}, {"cheap", Plate(43, 43), 30, 1}},
                  .spacing = 1};
  problem.parts[1].priority = 1;
  const Solution ample = Nest(problem).solution;
  EXPECT_TRUE(ample.unplaced.empty());
  EXPECT_EQ(std::ranges::count(ample.layouts, 1, &Layout::sheet), 30);
  EXPECT_EQ(ample.layouts.size(), 94);  // Four small ones take the room of a large one.

  problem.sheets[0].quantity = 10;
  const Solution scarce = Nest(problem, {.moves = 400'000}).solution;
  EXPECT_EQ(CountPlaced(scarce, 1), 300);
  EXPECT_EQ(CountPlaced(scarce, 0), 160 - 75);
}

TEST(PatternCost, BuysFewerPatternsWithSheets) {
  // Full sheets hold 12, so 9 sheets need two patterns, where 10 can be alike.
  Problem problem{.parts = {Copies("p", 100, Plate(10, 10))},
                  .sheets = {{"s", Plate(41, 31), 0, 50}}};
  for (const auto& [cost, sheets, patterns] : {std::tuple(0, 9, 2), {40, 9, 2}, {60, 10, 1}}) {
    problem.pattern_cost = cost;
    const Solution solution = Nest(problem).solution;
    EXPECT_EQ(solution.layouts.size(), sheets) << cost;
    EXPECT_EQ(CountPatterns(solution), patterns) << cost;
    EXPECT_EQ(solution.cost, 50 * sheets);
  }
}

TEST(PatternCost, CountsInAShortJobAtEverySeed) {
  const Problem problem{.parts = {Copies("p", 8, Plate(10, 10))},
                        .sheets = {{"s", Plate(30, 20), 0, 1}},
                        .pattern_cost = 1};
  for (uint64_t seed = 0; seed < 6; ++seed) {
    EXPECT_EQ(CountPatterns(Nest(problem, {.moves = 3000}, {.seed = seed}).solution), 1) << seed;
  }
}

TEST(PatternCost, CutsThePatternsOfAMixedOrder) {
  Problem problem = StarsOnSheets(3, 6, 120);
  problem.sheets[0].cost = 1;
  const Solution free = Nest(problem, {.moves = 150'000}, {}, 2).solution;
  problem.pattern_cost = 2;
  const Solution priced = Nest(problem, {.moves = 150'000}, {}, 2).solution;
  EXPECT_LE(CountPatterns(priced), 3);
  EXPECT_LT(priced.cost + 2 * CountPatterns(priced), free.cost + 2 * CountPatterns(free));
}

TEST(MixedPrices, AnUnpricedRemnantIsValuedByItsArea) {
  const Problem problem{
      .parts = {Copies("p", 4, Plate(100, 100))},
      .sheets = {{"new", Plate(3000, 1500), 0, 180}, {"offcut", Plate(500, 300), 1}}};
  const Solution solution = Nest(problem).solution;
  ASSERT_EQ(solution.layouts.size(), 1);
  EXPECT_EQ(solution.layouts[0].sheet, 1);
  EXPECT_NEAR(solution.cost, 6, 1e-9);
}

TEST(Figures, NetUtilizationCountsTheLastSheetToItsLength) {
  const Problem problem{.parts = {Copies("p", 5, Plate(30, 10))},
                        .sheets = {{"s", Plate(100, 10)}}};
  const Solution solution = Nest(problem).solution;
  EXPECT_NEAR(solution.utilization, 150.0 / 200, 1e-9);
  EXPECT_NEAR(solution.net_utilization, 150.0 / 160, 1e-6);
  EXPECT_EQ(solution.least_sheets, 2);
}

// Each sheet is cut, again and again, along a slanted line through its largest piece.
std::vector<Part> CutUp(int sheets, int pieces, std::mt19937& random) {
  std::vector<Part> parts;
  for (int sheet = 0; sheet < sheets; ++sheet) {
    std::vector<Ring> rings{{{0, 0}, {100, 0}, {100, 100}, {0, 100}}};
    while (std::ssize(rings) < pieces) {
      Ring& ring =
          *std::ranges::max_element(rings, {}, [](const Ring& r) { return SignedArea(r); });
      std::ranges::rotate(ring, ring.begin() + random() % 4);
      const Point a = ring[0] + (ring[1] - ring[0]) * Uniform(random, 0.3, 0.7);
      const Point b = ring[2] + (ring[3] - ring[2]) * Uniform(random, 0.3, 0.7);
      Ring other{a, ring[1], ring[2], b};
      ring = {ring[0], a, b, ring[3]};
      rings.push_back(std::move(other));
    }
    for (const Ring& ring : rings) {
      parts.push_back(Copies(std::to_string(parts.size()), 1, ToShape({ring}), {0, 90, 180, 270}));
    }
  }
  return parts;
}

TEST(DistinctParts, SheetsThatWereCutUpComeTogetherAgain) {
  std::mt19937 random(1);
  const Problem problem{.parts = CutUp(5, 8, random), .sheets = {{"s", Plate(100, 100)}}};
  const Outcome outcome = Nest(problem, {.moves = 100'000});
  EXPECT_EQ(outcome.solution.layouts.size(), 5);
  EXPECT_EQ(outcome.stop_reason, StopReason::kOptimal);
}

TEST(DistinctParts, RectanglesReachTheLowerBound) {
  std::mt19937 random(2);
  Problem problem{.sheets = {{"s", Plate(240, 120)}}, .spacing = 1};
  for (double area = 0; area < 11.4 * 241 * 121;) {
    const Point size{Uniform(random, 20, 110), Uniform(random, 15, 70)};
    problem.parts.push_back(
        Copies(std::to_string(problem.parts.size()), 1, Plate(size.x, size.y), {0, 90}));
    area += (size.x + 1) * (size.y + 1);
  }
  const Solution solution = Nest(problem, {.moves = 400'000}, {}, 2).solution;
  EXPECT_EQ(solution.layouts.size(), 12);
  EXPECT_EQ(solution.least_sheets, 12);
}

TEST(DistinctParts, ThoseOfOneShapeCountAsCopiesAndKeepTheirIds) {
  const Problem kinds = StarsOnSheets(6, 3, 50);
  Problem pieces = kinds;
  pieces.parts.clear();
  for (int i = 0; i < 150; ++i) {
    const Part& kind = kinds.parts[i % 3];
    pieces.parts.push_back(
        Copies(std::to_string(i), 1, Transform({64.0 * i, -8})(kind.shape), kind.rotations));
  }
  const Solution solution = Nest(pieces).solution;
  EXPECT_EQ(Catalog(pieces).orientation_count(), Catalog(kinds).orientation_count());
  for (int i = 0; i < 150; ++i) EXPECT_EQ(CountPlaced(solution, i), 1);
  EXPECT_GE(Nest(pieces, {.moves = 1}, {.warm_start = solution}).solution.net_utilization,
            solution.net_utilization - 1e-9);

  pieces.sheets[0].quantity = 2;
  EXPECT_FALSE(Nest(pieces).solution.unplaced.empty());
}

TEST(Igaa, RunsGenerationsInAutoAtEverySize) {
  for (const int copies : {2, 8, 30, 500}) {
    EXPECT_GT(Nest(RandomStars(7, 10, copies)).stats.generations, 0) << copies;
    EXPECT_GT(Nest(StarsOnSheets(7, 10, copies), {.moves = 200'000}).stats.generations, 0)
        << copies;
  }
}

TEST(LongStrip, IsNoWorseThanItsSmallVersion) {
  const Budget budget{.moves = 400'000};
  const double small = Nest(RandomStars(4, 10, 3), budget, {}, 2).solution.utilization;
  Problem problem = RandomStars(4, 10, 120);
  EXPECT_GT(Nest(problem, budget, {}, 2).solution.utilization, small - 0.002);
  for (int part = 0; part < 10; ++part) problem.parts[part].quantity += part;
  EXPECT_GT(Nest(problem, budget, {}, 2).solution.utilization, small - 0.005);
}

TEST(AssemblyTest, DividedPanelsAreJoinedAgainOnSheetsWithRoomToSpare) {
  std::mt19937 random(3);
  Problem problem = OnSheet({}, Plate(515, 309));
  for (int panel = 0; panel < 3; ++panel) {
    Point grid[6][4];
    for (int x = 0; x < 6; ++x) {
      for (int y = 0; y < 4; ++y) {
        grid[x][y] = {100 * x + (x % 5 != 0) * Uniform(random, -30, 30),
                      100 * y + (y % 3 != 0) * Uniform(random, -30, 30)};
        if (x == 0 || y == 0) continue;
        Shape piece;
        for (const Point p : {grid[x - 1][y - 1], grid[x][y - 1], grid[x][y], grid[x - 1][y]})
          piece.outer.points.push_back({p.x, p.y});
        problem.parts.push_back(Copies(std::to_string(problem.parts.size()), 1, piece, {0, 180}));
      }
    }
  }
  std::ranges::shuffle(problem.parts, random);
  EXPECT_EQ(Nest(problem, {.moves = 1000}).solution.layouts.size(), 3);
}

TEST(LongStrip, KitsShorterThanTheirBarsClearAllTheirRepeats) {
  const Shape hook{{{{0, 0}, {300, 0}, {300, 6}, {6, 6}, {6, 30}, {0, 30}}}};
  const Problem problem =
      Freed({.parts = {Copies("hook", 80, hook), Copies("tab", 160, Plate(12, 9))},
             .strip_width = 320,
             .spacing = 1});
  EXPECT_TRUE(Nest(problem, {.moves = 20'000}).solution.unplaced.empty());
}

}  // namespace
}  // namespace nestd
