// What a job has to show when it is stopped long before its limit.

#include "core/planning/search/construction.h"
#include "core/planning/search/scene_search.h"
#include "core/planning/search/window.h"
#include "tests/planning/counted_search.h"
#include "tests/planning/random_jobs.h"

namespace nestd {
namespace {

using namespace testing_support;

TEST(StoppedJob, KeepsItsLastCheckedPlanIfABetterOneFailsTheChecker) {
  CountedSearch search(Valid({.parts = {Copies("square", 2, Plate(10, 10))}, .strip_width = 15}),
                       1);
  Monitor& monitor = search.monitor;
  const auto offer_with_gap = [&](double gap) {
    const int square = search.catalog.parts()[0].orientations[0];
    const Point first = -search.catalog[square].box.low;
    monitor.Offer({{{0, {{square, first}, {square, first + Point{10 + gap, 0}}}}}});
  };
  offer_with_gap(8);
  EXPECT_TRUE(monitor.Continue());
  offer_with_gap(-3);
  EXPECT_NEAR(monitor.Finish().value().solution.layouts.at(0).length, 28, 1e-6);
  EXPECT_EQ(monitor.stats().rejected, 1);
  offer_with_gap(6);
  EXPECT_NEAR(monitor.Finish().value().solution.layouts.at(0).length, 26, 1e-6);
}

// The shortest scene that a watched search has shown within a share of its budget.
Scene ShownBy(double progress, CountedSearch& search) {
  OfferGreedyPlan(search.crew);
  Scene shown = WindowOn(search.catalog, search.monitor.best().layouts[0]).scene;
  const auto on_gain = [&](const Scene& scene) {
    const bool is_in_time = search.crew.progress() <= progress;
    if (is_in_time) shown = scene;
    return is_in_time;
  };
  ShortenScene(search.crew, Scene(shown), {.is_watched = true}, on_gain);
  return shown;
}

TEST(StoppedJob, HasBeenPressedIfThatTakesLittleOfItsTime) {
  const auto has_pressed_angles = [](double early_share) {
    Schedule schedule;
    schedule.press.early_share = early_share;
    CountedSearch search(Valid(Freed(RandomStars(1, 4, 2))), 1'000'000, 2, schedule);
    const int listed = search.catalog.orientation_count();
    return std::ranges::any_of(ShownBy(0.03, search).items,
                               [&](const SceneItem& item) { return item.orientation >= listed; });
  };
  EXPECT_TRUE(has_pressed_angles(Schedule().press.early_share));
  EXPECT_FALSE(has_pressed_angles(0.001));
}

TEST(StoppedJob, IsDenserForTheQuickCoolings) {
  const auto length_at_a_tenth = [](const Schedule& schedule) {
    double total = 0;
    for (unsigned seed = 1; seed <= 4; ++seed) {
      CountedSearch search(Valid(RandomStars(seed, 8, 3)), 800'000, 2, schedule);
      total += ShownBy(0.1, search).length();
    }
    return total;
  };
  Schedule without;
  without.annealing.quick_coolings = 0;
  const double gain = 1 - length_at_a_tenth({}) / length_at_a_tenth(without);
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
