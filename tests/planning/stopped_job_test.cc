// What a job has to show when it is stopped long before its limit.

#include "core/planning/search/construction.h"
#include "core/planning/search/last_layout_step.h"
#include "core/planning/search/press_step.h"
#include "tests/planning/counted_search.h"
#include "tests/planning/random_jobs.h"

namespace nestd {
namespace {

using namespace testing_support;

// Plans of two squares in a row.
class PlanSetAside : public testing::Test {
 protected:
  Plan WithGap(double gap) const {
    const int square = catalog_.parts()[0].orientations[0];
    const Point first = -catalog_[square].box.low;
    return {{{0, {{square, first}, {square, first + Point{10 + gap, 0}}}}}};
  }
  double ReportedLength() { return monitor_.Finish().value().solution.layouts.at(0).length; }

  CountedSearch search_{Valid({.parts = {Copies("square", 2, Plate(10, 10))}, .strip_width = 15}),
                        1};
  const Catalog& catalog_ = search_.catalog;
  Monitor& monitor_ = search_.monitor;
};

TEST_F(PlanSetAside, IsReportedUntilTheBestPlanPassesIt) {
  monitor_.Offer(WithGap(8));
  monitor_.OfferAside(WithGap(9));
  EXPECT_NEAR(ReportedLength(), 28, 1e-6);
  monitor_.OfferAside(WithGap(4));
  EXPECT_NEAR(ReportedLength(), 24, 1e-6);
  EXPECT_TRUE(monitor_.Offer(WithGap(6)));
  monitor_.OfferAside(WithGap(5));
  EXPECT_NEAR(ReportedLength(), 24, 1e-6);
  monitor_.Offer(WithGap(2));
  EXPECT_NEAR(ReportedLength(), 22, 1e-6);
  EXPECT_EQ(search_.listener.count, 3);
}

TEST_F(PlanSetAside, IsDroppedIfItFailsTheChecker) {
  monitor_.Offer(WithGap(8));
  EXPECT_TRUE(monitor_.Continue());
  monitor_.OfferAside(WithGap(-3));
  EXPECT_NEAR(ReportedLength(), 28, 1e-6);
  EXPECT_EQ(monitor_.stats().rejected, 1);
  monitor_.Offer(WithGap(6));
  EXPECT_NEAR(ReportedLength(), 26, 1e-6);
}

TEST(StoppedJob, HasBeenPressedWithoutDisturbingTheSearch) {
  CountedSearch search(Valid(Freed(RandomStars(1, 6, 3))), 100'000'000, 2);
  Monitor& monitor = search.monitor;
  OfferGreedyPlan(search.lanes, monitor);
  const double greedy = monitor.score().utilization;
  const int64_t revision = monitor.revision();
  PressStep press(search.catalog, search.lanes, monitor, search.random);

  monitor.stats().moves = 1000;
  EXPECT_FALSE(press.Work(1));
  EXPECT_EQ(monitor.stats().moves, 1000) << "A pressing would be most of the work so far.";

  monitor.stats().moves = 10'000'000;
  EXPECT_FALSE(press.Work(1));
  const int64_t moves = monitor.stats().moves;
  EXPECT_FALSE(press.Work(1));
  EXPECT_EQ(monitor.stats().moves, moves) << "The plan is the same.";
  EXPECT_EQ(monitor.revision(), revision);
  EXPECT_GT(monitor.Finish().value().solution.utilization, greedy + 0.01);
  EXPECT_EQ(monitor.stats().rejected, 0);
}

TEST(StoppedJob, IsDenserForTheQuickCoolings) {
  const auto at_a_tenth = [](const Schedule& schedule) {
    double total = 0;
    for (unsigned seed = 1; seed <= 4; ++seed) {
      CountedSearch search(Valid(RandomStars(seed, 8, 3)), 800'000, 2, schedule);
      OfferGreedyPlan(search.lanes, search.monitor);
      LastLayoutStep(search.lanes, search.monitor, search.random).Work({80'000});
      total += search.monitor.Finish().value().solution.utilization;
    }
    return total / 4;
  };
  Schedule without;
  without.annealing.quick_coolings = 0;
  const double gain = at_a_tenth({}) - at_a_tenth(without);
  RecordProperty("gain", std::to_string(gain));
  EXPECT_GT(gain, 0.006);
}

// The speck makes the search's tolerance smaller than the rounding of its coordinates.
TEST(StoppedJob, EndsThoughItsStockHasASpeck) {
  Problem problem{.sheets = {{"sheet", Plate(3000, 3000)}, {"speck", Plate(1e-4, 1e-4)}}};
  for (const double length : {900, 1000, 1100, 1200}) {
    const Shape wedge{{{{0, 0}, {length, 0}, {0.8 * length, 800}, {0, 800}}}};
    problem.parts.push_back(Copies(std::to_string(length), 300, wedge));
  }
  EXPECT_TRUE(Nest(problem, {.moves = 2000}).solution.unplaced.empty());
}

// The bar is shortest along the strip at its last angle, which there is no time to try.
TEST(StoppedJob, IsPlacedButNotCalledOptimalIfItsTimeEndsInItsPreparation) {
  const Part bar = Copies("bar", 1, Plate(90, 5), {0, 1, 2, 3, 4, 5, 6, 7, 8, 90});
  const Outcome outcome = Nest({.parts = {bar}, .strip_width = 100}, {.deadline = Clock::now()});
  EXPECT_GT(outcome.solution.layouts.at(0).length, 80);
  EXPECT_EQ(outcome.stop_reason, StopReason::kTimeLimit);
}

TEST(Preparation, StopsAtTheFirstRangeThatFitsOnceTheAlarmHasRung) {
  Part bar = Copies("bar", 1, Plate(90, 5));
  bar.rotation_ranges = {{80, 100}, {-10, 10}, {170, 190}};
  bar.allow_mirror = true;
  const Problem problem = Valid({.parts = {bar}, .strip_width = 20});
  const Catalog catalog(problem, {}, {Clock::now()});
  ASSERT_EQ(catalog.parts()[0].orientations.size(), 1);
  EXPECT_EQ(catalog[catalog.parts()[0].orientations[0]].degrees, 0);
}

TEST(Preparation, TurnsAFinelyTracedBarToFitExactly) {
  Shape oval;
  for (int i = 0; i < 5000; ++i) {
    const Point p = Rotation::Degrees(i * 360.0 / 5000)({1, 0});
    const Point turned = Rotation::Degrees(37)({500 * p.x, 20 * p.y});
    oval.outer.points.push_back({turned.x, turned.y});
  }
  const Problem problem = Freed({.parts = {Copies("oval", 1, oval)}, .strip_width = 40.001});
  EXPECT_TRUE(Nest(problem, {.moves = 1}).solution.unplaced.empty());
}

}  // namespace
}  // namespace nestd
