#include "core/planning/search/last_layout.h"

#include "core/planning/search/construction.h"
#include "tests/planning/counted_search.h"
#include "tests/planning/random_jobs.h"

namespace nestd {
namespace {

using namespace testing_support;

struct Pressing {
  double gain = 0;  // A share of the last layout's length.
  std::vector<Placement> placements;
  bool has_new_angles = false;  // Only the press makes those.
};

// Shortens the first plan, starting with the press, and holds every result against the checker.
Pressing PressGreedyPlan(const Problem& source, int64_t moves, int threads = 1) {
  Schedule schedule;
  schedule.press = {1, 1, 1, 0};
  CountedSearch search(source, moves, threads, schedule);
  Monitor& monitor = search.monitor;
  OfferGreedyPlan(search.crew);
  const double before = monitor.score().length;
  const int listed = search.catalog.orientation_count();
  ShortenLastLayout(search.crew);
  const Outcome outcome = monitor.Finish().value();
  EXPECT_EQ(outcome.stats.rejected, 0);
  if (outcome.solution.layouts.empty()) return {};
  return {1 - monitor.score().length / before, outcome.solution.layouts.back().placements,
          search.catalog.orientation_count() > listed};
}

TEST(Pressing, RandomJobsWithEveryFeatureGetShorterAndPassTheChecker) {
  int shortened = 0;
  for (unsigned seed = 0; seed < 40; ++seed) {
    SCOPED_TRACE(seed);
    const Problem job = RandomJob(seed);
    shortened += PressGreedyPlan(Valid(seed % 2 == 0 ? Freed(job) : job), 30'000).gain > 0 ? 1 : 0;
  }
  EXPECT_GE(shortened, 15);
}

TEST(Pressing, ASeedRepeatsAtAnyThreadCount) {
  const Problem problem = Freed(RandomStars(1, 6, 3));
  const Pressing alone = PressGreedyPlan(problem, 60'000);
  EXPECT_GT(alone.gain, 0.03);
  EXPECT_TRUE(alone.has_new_angles);
  EXPECT_EQ(PressGreedyPlan(problem, 60'000, 3).placements, alone.placements);
}

TEST(Pressing, ALongStripIsPressedSegmentBySegment) {
  Problem problem = Freed(RandomStars(2, 5, 90));
  problem.spacing = 0.5;
  const Pressing pressing = PressGreedyPlan(problem, 900'000, 2);
  EXPECT_EQ(pressing.placements.size(), 450);
  EXPECT_GT(pressing.gain, 0.01);
  EXPECT_TRUE(pressing.has_new_angles);
}

TEST(LastLayout, StallsLongBeforeItsLimitIfItCanGetNoShorter) {
  // With a choice of sizes, no bound ends the search.
  CountedSearch search(Valid({.parts = {Copies("disc", 1, {Circle(10)})},
                              .sheets = {{"large", Plate(100, 30)}, {"larger", Plate(200, 30)}}}),
                       100'000'000);
  OfferGreedyPlan(search.crew);
  ShortenLastLayout(search.crew);
  const Outcome outcome = search.monitor.Finish().value();
  EXPECT_EQ(outcome.stop_reason, StopReason::kStalled);
  EXPECT_LT(outcome.stats.moves, 1'000'000);
}

TEST(LastLayout, GoesOnFromAPlanThatAnotherStepOffers) {
  Problem problem = RandomStars(1, 6, 3);
  const double width = *std::exchange(problem.strip_width, std::nullopt);
  problem.sheets = {{.id = "dear", .shape = Plate(400, width), .cost = 2},
                    {.id = "cheap", .shape = Plate(400, width), .cost = 1}};
  CountedSearch search(Valid(problem), 60'000);
  Monitor& monitor = search.monitor;
  auto runs = LargestFirst(search.catalog, MissingCopies(search.catalog, {}), false);
  Plan loose{{{0}}};
  search.crew.MakeDecoder().Fill(loose.layouts[0], runs);
  monitor.Offer(loose);
  const double length = monitor.score().length;
  loose.layouts[0].stock = 1;
  ShortenLastLayout(search.crew, [&] { monitor.Offer(loose); });
  const Layout result = monitor.Finish().value().solution.layouts.at(0);
  EXPECT_EQ(result.sheet, 1);
  EXPECT_LT(result.length, 0.98 * length);
}

}  // namespace
}  // namespace nestd
