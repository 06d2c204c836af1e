#include "core/model/ranking.h"
#include "core/planning/common_cuts/blocks.h"
#include "core/planning/common_cuts/finishing.h"
#include "tests/planning/random_jobs.h"

namespace nestd::common_cuts {
namespace {

using namespace testing_support;

const std::vector<double> kQuarters{0, 90, 180, 270};
const Budget kFewMoves{.moves = 4000};

Problem WithCommonCuts(Problem problem, double kerf = 1) {
  problem.machine = Machine{.settings = {.kerf = kerf}, .common_cuts = true};
  return problem;
}

Problem OnSheets(std::vector<Part> parts, double length, double width, int sheets = 0) {
  return WithCommonCuts({.parts = std::move(parts),
                         .sheets = {{"s", Plate(length, width), sheets}},
                         .spacing = 8,
                         .margin = 10});
}

// Twenty plates fill its sheet only when all share their cuts.
Problem GridJob(int copies = 20, int sheets = 0) {
  return OnSheets({Copies("plate", copies, Plate(70, 40), kQuarters)}, 20 + 5 * 70 + 4,
                  20 + 4 * 40 + 3, sheets);
}

constexpr double kSharedInGrid = 4 * 4 * 40 + 3 * 5 * 70;

double SharedIn(const Problem& source, const Solution& solution) {
  const Problem problem = Valid(source);
  const TrueParts parts(problem);
  return Finisher(parts).SharedLength(solution);
}

Solution ClosedUp(const Problem& source, const Layout& layout) {
  const Problem problem = Valid(source);
  const TrueParts parts(problem);
  Solution closed = Finisher(parts).Closed({{layout}}, {});
  for (const Fault& fault : Check(problem, closed)) ADD_FAILURE() << fault.message;
  return closed;
}

TEST(ClosingGaps, DrawsAGridTogether) {
  Layout layout{0};
  for (int column = 0; column < 5; ++column) {
    for (int row = 0; row < 4; ++row)
      layout.placements.push_back({0, {10.0 + 78 * column, 10.0 + 48 * row}});
  }
  const Problem problem = OnSheets(GridJob().parts, 500, 300);
  const Solution closed = ClosedUp(problem, layout);
  EXPECT_NEAR(SharedIn(problem, closed), kSharedInGrid, 1e-6);
  EXPECT_NEAR(closed.layouts[0].length, 20 + 5 * 70 + 4, 1e-6);
}

TEST(ClosingGaps, TurnsAPartOnlyIfItMay) {
  Problem problem = OnSheets({Copies("plate", 2, Plate(70, 40), {0, 1})}, 500, 300);
  const Layout askew{0, {{0, {10, 10}}, {0, {12, 59, 1}}}};
  EXPECT_EQ(SharedIn(problem, ClosedUp(problem, askew)), 0);
  problem = Freed(problem);
  EXPECT_NEAR(SharedIn(problem, ClosedUp(problem, askew)), 70, 1e-6);
}

TEST(ClosingGaps, LeavesAPartItsClearance) {
  Problem problem = OnSheets({Copies("plate", 2, Plate(70, 40))}, 500, 300);
  problem.parts[0].clearance = 1;
  EXPECT_EQ(SharedIn(problem, ClosedUp(problem, {0, {{0, {10, 10}}, {0, {10, 60}}}})), 0);
}

TEST(BlockOutline, HoldsThePartsTheirArcsAndTheKerfBetween) {
  const Shape lug{{{{0, 0}, {50, 0, 1}, {50, 30}, {0, 30}}}, {Circle(5, {40, 15})}};
  Problem source = OnSheets({Copies("lug", 2, lug)}, 500, 300);
  source.parts[0].allow_mirror = true;
  const Problem problem = Valid(source);
  const TrueParts parts(problem);
  const std::vector<Placement> backs{{0, {101, 20}}, {0, {100, 30, 0, true}}};
  const std::vector<Block> blocks = BlocksOf(parts, backs);
  ASSERT_EQ(blocks.size(), 1);
  const Shape outline = OutlineOf(parts, backs, blocks[0], 1).value();
  EXPECT_EQ(outline.holes.size(), 2);
  EXPECT_NEAR(Area(outline), 2 * Area(lug) + 20, 1e-6);
  EXPECT_TRUE(Validate(OnStrip({outline})).ok());
}

TEST(CommonCuts, FillSheetsWithGrids) {
  const Solution solution = Nest(GridJob(60), kFewMoves).solution;
  ASSERT_EQ(solution.layouts.size(), 3);
  EXPECT_EQ(solution.layouts.back().pattern, 1);
  EXPECT_EQ(solution.least_sheets, 3);
  EXPECT_NEAR(SharedIn(GridJob(), solution), 3 * kSharedInGrid, 0.1);
}

TEST(CommonCuts, TryBoxesHoweverFewTheMoves) {
  EXPECT_EQ(Nest(GridJob(), {.moves = 1}).solution.layouts.size(), 1);
}

TEST(CommonCuts, LeaveAPlaceToPierceOnASheetWithoutMargin) {
  for (const double spare : {0, 1}) {
    Problem problem = OnSheets(GridJob().parts, 5 * 70 + 4 + spare, 4 * 40 + 3);
    problem.margin = 0;
    EXPECT_EQ(Nest(problem, kFewMoves).solution.layouts.size(), 2 - spare);
  }
}

TEST(CommonCuts, PairTrianglesInTheWayThatFitsTheSheet) {
  const Shape gusset{{{{0, 0}, {80, 0}, {0, 40}}}};
  const double root5 = std::sqrt(5.0);
  for (const Point pair : {Point{80 + root5, 40}, Point{80, 40 + root5 / 2}}) {
    const Problem problem =
        OnSheets({Copies("gusset", 12, gusset, kQuarters)}, 22 + 3 * pair.x, 21 + 2 * pair.y);
    EXPECT_EQ(Nest(problem, kFewMoves).solution.layouts.size(), 1);
  }
}

TEST(CommonCuts, JoinUnlikePlatesOnAStrip) {
  Problem problem{.strip_width = 203, .spacing = 8};
  for (int i = 0; i < 6; ++i)
    problem.parts.push_back(Copies(std::to_string(i), 4, Plate(40 + 9 * i, 60 - 7 * i), kQuarters));
  const Solution apart = Nest(problem, kFewMoves).solution;
  const Solution joined = Nest(WithCommonCuts(problem), kFewMoves).solution;
  EXPECT_LT(joined.layouts[0].length, 0.88 * apart.layouts[0].length);
}

TEST(CommonCuts, PlaceMoreWhenStockIsShortAndTheUrgentFirst) {
  Problem problem = GridJob(30, 1);
  problem.parts.push_back(Copies("urgent", 3, Plate(70, 40), kQuarters));
  problem.parts[1].priority = 1;
  const Solution solution = Nest(problem, kFewMoves).solution;
  EXPECT_EQ(CountPlaced(solution, 1), 3);
  ASSERT_EQ(solution.unplaced.size(), 1);
  EXPECT_EQ(solution.unplaced[0].quantity, 13);
  EXPECT_EQ(solution.unplaced[0].reason, UnplacedReason::kStockUsedUp);
}

TEST(CommonCuts, GiveFillersNoStockOfTheirOwn) {
  Problem problem = GridJob(25);
  problem.parts[0].filler_quantity = 100;
  const Solution filled = Nest(problem, kFewMoves).solution;
  EXPECT_EQ(filled.layouts.size(), 2);
  EXPECT_GT(CountPlaced(filled, 0), 32);
  problem.parts[0].quantity = 20;
  EXPECT_EQ(Nest(problem, kFewMoves, {.warm_start = filled}).solution.layouts.size(), 1);
}

TEST(CommonCuts, BuildOnPinnedPartsThatAreJoined) {
  Problem problem = GridJob();
  problem.pins = {{0, {{0, {10, 10}}, {0, {81, 10}}, {0, {81, 51}}}}};
  EXPECT_EQ(Nest(problem, kFewMoves).solution.layouts.size(), 1);
}

TEST(CommonCuts, SurviveAWarmStartWithNoWorkOrAChangedOrder) {
  const Solution first = Nest(GridJob(), kFewMoves).solution;
  for (const Algorithm algorithm : {Algorithm::kAuto, Algorithm::kIgaa}) {
    const SolveOptions again{.algorithm = algorithm, .warm_start = first};
    const Budget none{.generations = 1, .moves = 1};
    EXPECT_NEAR(SharedIn(GridJob(), Nest(GridJob(), none, again).solution), kSharedInGrid, 0.1);
    const Solution more = Nest(GridJob(22), none, again).solution;
    EXPECT_EQ(more.layouts[0].placements.size(), 20);
    EXPECT_TRUE(more.unplaced.empty());
    EXPECT_EQ(Nest(GridJob(17), none, again).solution.layouts.size(), 1);
  }
  Problem without = GridJob();
  without.machine->common_cuts = false;
  EXPECT_EQ(Nest(without, kFewMoves, {.warm_start = first}).solution.layouts.size(), 2);
}

TEST(CommonCuts, PlaceEveryCopyWhenStoppedAtOnce) {
  std::stop_source stop;
  stop.request_stop();
  const Outcome outcome = Nest(GridJob(60), {.moves = 4000, .cancellation = stop.get_token()});
  EXPECT_EQ(outcome.stop_reason, StopReason::kCancelled);
  EXPECT_TRUE(outcome.solution.unplaced.empty());
  EXPECT_GT(SharedIn(GridJob(), outcome.solution), 0);
}

Problem RandomJobWithCommonCuts(unsigned seed) {
  std::mt19937 random(seed);
  while (true) {
    Problem problem = (seed % 2 == 0 ? RandomJob : RandomPlantJob)(8 * (random() / 8));
    for (size_t i = 1; i < problem.parts.size(); ++i) {
      const double length = Uniform(random, 12, 50);
      const double width = Uniform(random, 12, 30);
      const Shape shapes[] = {
          problem.parts[i].shape, Plate(length, width), {{{{0, 0}, {length, 0}, {0, width}}}}};
      problem.parts[i].shape = shapes[random() % 3];
    }
    const double kerf = Uniform(random, 0.1, 1);
    problem.spacing = Max(problem.spacing, kerf);
    problem = WithCommonCuts(problem, kerf);
    if (Validate(problem).ok()) return problem;
  }
}

TEST(CommonCuts, HoldOnRandomJobsAndTheirWarmStarts) {
  int joined = 0;
  for (unsigned seed = 0; seed < 24; ++seed) {
    SCOPED_TRACE(seed);
    const Problem problem = Valid(RandomJobWithCommonCuts(seed));
    const Solution first = Nest(problem, {.moves = 600}).solution;
    const Solution second = Nest(problem, {.moves = 100}, {.warm_start = first}).solution;
    if (std::ranges::none_of(problem.parts, &Part::filler_quantity)) {
      EXPECT_FALSE(IsWorse(second, first, problem));
    }
    if (SharedIn(problem, first) > 0) ++joined;
  }
  EXPECT_GT(joined, 12);
}

TEST(CommonCuts, RepeatAtAnyThreadCount) {
  const Problem problem = RandomJobWithCommonCuts(4);
  const Solution one = Nest(problem, kFewMoves).solution;
  const Solution three = Nest(problem, kFewMoves, {}, 3).solution;
  ASSERT_EQ(one.layouts.size(), three.layouts.size());
  for (size_t i = 0; i < one.layouts.size(); ++i)
    EXPECT_EQ(one.layouts[i].placements, three.layouts[i].placements);
}

}  // namespace
}  // namespace nestd::common_cuts
