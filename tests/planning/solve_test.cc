#include "core/planning/solve_on_schedule.h"
#include "tests/planning/random_jobs.h"

namespace nestd {
namespace {

using namespace testing_support;

const SolveOptions kSeededIgaa{.algorithm = Algorithm::kIgaa, .seed = 7};

std::vector<Placement> Placements(const Outcome& outcome) {
  return outcome.solution.layouts.at(0).placements;
}

// Nest holds each solution against the checker, and fails if the search had one refused.
TEST(Solve, RandomJobsWithEveryFeaturePassTheChecker) {
  for (unsigned seed = 0; seed < 60; ++seed) {
    SCOPED_TRACE(seed);
    const Problem problem = RandomJob(seed);
    const Outcome outcome = seed % 4 == 0 ? Nest(problem, {.generations = 1}, kSeededIgaa)
                                          : Nest(problem, {.generations = 0, .moves = 3000});
    for (const Unplaced& entry : outcome.solution.unplaced) {
      EXPECT_NE(entry.reason, UnplacedReason::kOutOfTime);
    }
  }
}

TEST(Solve, ASeedRepeatsAtAnyThreadCount) {
  const Problem problem = RandomStars(1, 8, 3);
  const Outcome igaa = Nest(problem, {.generations = 12}, kSeededIgaa, 1);
  const Outcome compacted = Nest(problem, {.moves = 20'000}, {.seed = 7}, 1);
  EXPECT_EQ(igaa.stop_reason, StopReason::kGenerationLimit);
  EXPECT_EQ(igaa.stats.generations, 12);
  EXPECT_EQ(compacted.stop_reason, StopReason::kMoveLimit);
  for (const int threads : {2, 5}) {
    EXPECT_EQ(Placements(Nest(problem, {.generations = 12}, kSeededIgaa, threads)),
              Placements(igaa));
    EXPECT_EQ(Placements(Nest(problem, {.moves = 20'000}, {.seed = 7}, threads)),
              Placements(compacted));
  }
  EXPECT_NE(Placements(Nest(problem, {.moves = 20'000}, {.seed = 8})), Placements(compacted));
}

TEST(Solve, AFreePartTakesTheBestAngleThoughItLiesBetweenAllSteps) {
  // The bar is longer than the strip is wide, so it is shortest leaning from wall to wall.
  const double degrees = 61.23;
  const Rotation lean = Rotation::Degrees(degrees);
  Problem problem{.parts = {Copies("bar", 1, Plate(100, 4))},
                  .strip_width = 100 * lean.sin + 4 * lean.cos};
  problem.parts[0].free_rotation = true;
  const Layout layout = Nest(problem).solution.layouts.at(0);
  EXPECT_NEAR(layout.length, 100 * lean.cos + 4 * lean.sin, 0.01);
}

TEST(Solve, ATinyCacheChangesNothingButTheWork) {
  const Problem problem = RandomStars(2, 5, 2);
  NfpCache cache(150'000);
  Listener listener;
  InlineExecutor executor;
  const Budget budget{.generations = 0, .moves = 2000};
  const Outcome outcome = Solve(problem, {}, budget, listener, cache, executor).value();
  EXPECT_GT(cache.stats().evictions, 0);
  EXPECT_EQ(Placements(outcome), Placements(Nest(problem, budget)));
}

TEST(Solve, TheSameShapesUnderOtherIdsBuildNoTable) {
  Problem problem = RandomStars(3, 6, 2);
  NfpCache cache;
  Listener listener;
  InlineExecutor executor;
  ASSERT_TRUE(Solve(problem, {}, {.moves = 2000}, listener, cache, executor).ok());
  const NfpCache::Stats first = cache.stats();
  std::ranges::reverse(problem.parts);
  for (Part& part : problem.parts) part.id += " again";
  ASSERT_TRUE(Solve(problem, {.seed = 2}, {.moves = 2000}, listener, cache, executor).ok());
  EXPECT_GT(first.misses, 0);
  EXPECT_EQ(cache.stats().misses, first.misses);
  EXPECT_GT(cache.stats().hits, first.hits);
}

TEST(Solve, EachLimitGivesItsReason) {
  using namespace std::chrono_literals;
  const Problem problem = RandomStars(4, 6, 3);
  const Outcome reached = Nest(problem, {.moves = 10'000'000, .target_utilization = 0.5});
  EXPECT_EQ(reached.stop_reason, StopReason::kTargetReached);
  EXPECT_GE(reached.solution.utilization, 0.5);
  EXPECT_EQ(Nest(problem, {.stall_time = 20ms}).stop_reason, StopReason::kStalled);
  EXPECT_EQ(Nest(problem, {.generations = 1}).stop_reason, StopReason::kGenerationLimit);

  const Outcome late = Nest(problem, {.deadline = Clock::now()});
  EXPECT_EQ(late.stop_reason, StopReason::kTimeLimit);
  EXPECT_TRUE(late.solution.unplaced.empty());
}

TEST(Solve, ACancelledJobAccountsForEveryCopy) {
  const std::stop_source source;
  source.request_stop();
  const Outcome outcome =
      Nest(RandomStars(4, 2, 3), {.cancellation = source.get_token()}, kSeededIgaa);
  EXPECT_EQ(outcome.stop_reason, StopReason::kCancelled);
  ASSERT_EQ(outcome.solution.unplaced.size(), 2);
  EXPECT_EQ(outcome.solution.unplaced[0].reason, UnplacedReason::kOutOfTime);
}

TEST(Solve, RefusesToRunForEver) {
  NfpCache cache;
  Listener listener;
  InlineExecutor executor;
  EXPECT_EQ(Solve(RandomStars(1, 2, 2), {}, {}, listener, cache, executor).status().code(),
            absl::StatusCode::kInvalidArgument);
}

TEST(Solve, LargePlansGainInWindows) {
  Problem problem = RandomStars(5, 50, 9, {0, 180});
  problem.spacing = 0.3;
  for (const double sheet_length : {0.0, 200.0, 700.0}) {
    SCOPED_TRACE(sheet_length);
    if (sheet_length > 0) {
      problem.strip_width.reset();
      problem.sheets = {{"s", Plate(sheet_length, 40)}};
    }
    const auto used = [&](int64_t moves) {
      const Solution solution = Nest(problem, {.moves = moves}, {}, 2).solution;
      return (solution.layouts.size() - 1) * sheet_length + solution.layouts.back().length;
    };
    EXPECT_LT(used(150'000), 0.995 * used(1));
  }
}

TEST(WarmStart, NeverEndsWorseThoughTheOrderChanges) {
  Problem problem = RandomStars(6, 8, 3);
  problem.parts[0].free_rotation = true;
  const Solution earlier = Nest(problem, {.moves = 100'000}).solution;
  const double length = earlier.layouts[0].length;
  const auto resumed = [&](Algorithm algorithm) {
    return Nest(problem, {.generations = 0, .moves = 1},
                {.algorithm = algorithm, .warm_start = earlier})
        .solution;
  };
  ASSERT_GT(Nest(problem, {.generations = 0, .moves = 1}).solution.layouts[0].length,
            1.02 * length);
  EXPECT_LE(resumed(Algorithm::kAuto).layouts[0].length, length + 1e-9);
  EXPECT_LE(resumed(Algorithm::kIgaa).layouts[0].length, length + 1e-9);

  --problem.parts[1].quantity;
  EXPECT_LE(resumed(Algorithm::kAuto).layouts[0].length, length + 1e-9);
  problem.parts.push_back(Copies("new", 2, Plate(1, 1)));
  EXPECT_LE(resumed(Algorithm::kAuto).layouts[0].length, length + 1e-9);

  problem.spacing = 1;  // Most of the earlier placements no longer hold.
  EXPECT_TRUE(resumed(Algorithm::kAuto).unplaced.empty());
}

TEST(WarmStart, HoldsOnRandomJobs) {
  for (unsigned seed = 100; seed < 120; ++seed) {
    SCOPED_TRACE(seed);
    const Problem problem = RandomJob(seed);
    const Solution earlier = Nest(problem, {.generations = 0, .moves = 4000}).solution;
    const Solution later =
        Nest(problem, {.generations = 0, .moves = 1}, {.seed = 1, .warm_start = earlier}).solution;
    if (earlier.unplaced.empty()) {
      EXPECT_TRUE(later.unplaced.empty());
      EXPECT_LE(later.cost, earlier.cost * (1 + 1e-9));
    }
  }
}

// Counted work, so the figure is the same on every machine. The bar is about half a point below
// it, since any change to the search moves it a little by chance.
TEST(Density, HasNotDropped) {
  double total = 0;
  for (int seed = 0; seed < 8; ++seed) {
    total += Nest(RandomStars(seed, 10, 3), {.moves = 150'000}, {}, 2).solution.utilization;
  }
  RecordProperty("utilization", std::to_string(total / 8));
  EXPECT_GT(total / 8, 0.826);
}

}  // namespace
}  // namespace nestd
