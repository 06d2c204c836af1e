#include "core/planning/search/cooling.h"

#include "core/compaction/overlap_tracker.h"
#include "core/planning/search/demand.h"
#include "core/planning/solve_on_schedule.h"
#include "core/planning/strip/kit.h"
#include "tests/planning/counted_search.h"
#include "tests/planning/random_jobs.h"

namespace nestd {
namespace {

using namespace testing_support;

// Eight frames, whose windows take the smaller plates.
Problem FramesAndPlates() {
  Shape frame = Plate(40, 30);
  frame.holes = {Rectangle(22, 12)};
  for (Vertex& corner : frame.holes[0].points) {
    corner.x += 9;
    corner.y += 9;
  }
  return Valid({.parts = {Copies("frame", 8, frame), Copies("plate", 12, Plate(11, 10)),
                          Copies("tab", 24, Plate(5, 4))},
                .strip_width = 95});
}

Scene DecodedWithJoinedEnds(CountedSearch& search) {
  PlanLayout layout;
  std::vector<Run> runs =
      LargestFirst(search.catalog, DemandLeft(search.catalog, {}).copies, false);
  search.lanes.MakeDecoder(0, {}).Fill(layout, runs);
  return JoinEnds(search.catalog, layout);
}

std::vector<int> CopiesIn(const Catalog& catalog, const Scene& scene) {
  std::vector<int> copies(catalog.parts().size());
  for (const SceneItem& item : scene.items) ++copies[catalog[item.orientation].part];
  return copies;
}

TEST(Sifting, LetsWholeKindsInFromTheLargestAndLosesNoCopy) {
  CountedSearch search(FramesAndPlates(), 1000);
  const Sifting sifting(search.catalog, DecodedWithJoinedEnds(search), true);
  ASSERT_EQ(sifting.sieves(), (std::vector{8, 20, 44}));
  Scene scene = sifting.Coarsest();
  EXPECT_EQ(CopiesIn(search.catalog, scene), (std::vector{8, 0, 0}));
  scene = sifting.Admit(scene, 20, search.lanes.Pairs(0), {});
  EXPECT_EQ(CopiesIn(search.catalog, scene), (std::vector{8, 12, 0}));
  const double end = scene.end();
  scene = sifting.Admit(scene, 44, search.lanes.Pairs(0), {});
  EXPECT_EQ(CopiesIn(search.catalog, scene), (std::vector{8, 12, 24}));
  EXPECT_EQ(scene.end(), end);
  OverlapTracker tracker(search.lanes.Pairs(0));
  tracker.Load(scene);
  EXPECT_TRUE(tracker.is_clear());
}

TEST(Sifting, HoldsNothingBackAmongPartsOfLikeSize) {
  CountedSearch search(
      Valid({.parts = {Copies("a", 10, Plate(20, 15)), Copies("b", 30, Plate(15, 12))},
             .strip_width = 95}),
      1000);
  EXPECT_EQ(Sifting(search.catalog, DecodedWithJoinedEnds(search), true).sieves(), std::vector{40});
}

// The counts of most tests are too low for annealing, unless the schedule is changed.
Solution Annealed(const Problem& source, int threads, int64_t moves = 60'000,
                  Schedule schedule = {}) {
  schedule.annealing.least_hops = 1;
  const Problem problem = Valid(source);
  CheckingListener listener(problem);
  NfpCache cache;
  ThreadPool pool(threads);
  Outcome outcome =
      SolveOnSchedule(problem, {.seed = 3}, {.moves = moves}, schedule, listener, cache, pool)
          .value();
  listener.OnImprovement(outcome.solution, outcome.stats);
  EXPECT_EQ(outcome.stats.rejected, 0);
  return outcome.solution;
}

TEST(Annealing, RepeatsAtAnyThreadCountAndShapesTheResult) {
  const Problem problem = RandomStars(1, 6, 3);
  const auto placements = Annealed(problem, 1).layouts.at(0).placements;
  for (const int threads : {2, 5})
    EXPECT_EQ(Annealed(problem, threads).layouts.at(0).placements, placements);
  Schedule shorter;
  shorter.annealing.until /= 2;
  EXPECT_NE(Annealed(problem, 1, 60'000, shorter).layouts.at(0).placements, placements);
}

TEST(Annealing, WithSievesRepeatsAtAnyThreadCountAndPlacesAll) {
  Problem problem = RandomStars(1, 4, 3);
  problem.parts.push_back(Copies("tab", 40, Plate(2, 1.5)));
  const Solution solution = Annealed(problem, 1);
  EXPECT_TRUE(solution.unplaced.empty());
  EXPECT_EQ(Annealed(problem, 3).layouts.at(0).placements, solution.layouts.at(0).placements);
  Schedule unsifted;
  unsifted.annealing.sifted_share = 0;
  EXPECT_NE(Annealed(problem, 1, 60'000, unsifted).layouts.at(0).placements,
            solution.layouts.at(0).placements);
}

TEST(Annealing, CoolsAStripThatIsTooLongForOneWindowAndHasNoKit) {
  const Problem problem = RandomStars(5, 9, 47);
  Schedule schedule;
  schedule.kits.least_copies = kInfinity;
  const Solution cooled = Annealed(problem, 2, 100'000, schedule);
  EXPECT_TRUE(cooled.unplaced.empty());
  schedule.annealing.until = 0;
  EXPECT_NE(cooled.layouts[0].length, Annealed(problem, 2, 100'000, schedule).layouts[0].length);
}

TEST(Annealing, PassesTheCheckerWithFreeAnglesSpacingKitsAndOneSheet) {
  Problem turning = RandomStars(2, 2, 5);
  turning.spacing = 0.3;
  turning.parts[0].rotations = {};
  turning.parts[0].free_rotation = true;
  EXPECT_TRUE(Annealed(turning, 2).unplaced.empty());

  EXPECT_TRUE(Annealed(RandomStars(3, 4, 40), 2).unplaced.empty());

  Problem sheet = RandomStars(4, 4, 3);
  sheet.strip_width.reset();
  sheet.sheets = {{.id = "plate",
                   .shape = ToShape({{{0, 0}, {90, 0}, {90, 40}, {12, 40}, {0, 25}}}),
                   .quantity = 1}};
  EXPECT_TRUE(Annealed(sheet, 2).unplaced.empty());
}

TEST(Annealing, RandomJobsWithEveryFeaturePassTheChecker) {
  for (unsigned seed = 100; seed < 125; ++seed) {
    SCOPED_TRACE(seed);
    const Problem problem = RandomJob(seed);
    const Solution solution = Annealed(problem, 2, 16'000);
    for (const Unplaced& entry : solution.unplaced) {
      EXPECT_NE(entry.reason, UnplacedReason::kOutOfTime);
    }
  }
}

}  // namespace
}  // namespace nestd
