#include "core/planning/search/last_layout.h"

#include "core/planning/search/segments.h"

namespace nestd {
namespace {

// A segment gains nothing in fewer moves. So with little time, only the last ones have a turn.
constexpr double kLeastMovesPerItem = 200;

}  // namespace

bool ShortenWindow(const Crew& crew, const Window& window, const SceneSearch& search, Plan& plan,
                   const std::function<void()>& after_gain) {
  Monitor& monitor = crew.monitor;
  const PlanLayout before = plan.layouts.back();
  const int64_t rejected = monitor.stats().rejected;
  bool is_last = true;
  ShortenScene(crew, window.scene, search, [&](const Scene& scene) {
    // The checker may have refused the plan that this search began from.
    is_last = monitor.stats().rejected == rejected;
    if (!is_last) return false;
    plan.layouts.back() = before;
    Apply(window, scene, plan.layouts.back());
    if (!monitor.Offer(plan)) return true;
    after_gain();
    is_last = monitor.best().layouts.back() == plan.layouts.back();
    return is_last;
  });
  return is_last;
}

void ShortenLastLayout(const Crew& crew, const std::function<void()>& after_gain) {
  Monitor& monitor = crew.monitor;
  while (monitor.Continue() && !monitor.best().layouts.empty()) {
    const int64_t revision = monitor.revision();
    Plan plan = monitor.best();
    PlanLayout& last = plan.layouts.back();
    const bool is_whole = last.items.size() <= kMostInWindow;
    // A planner that took most of the budget has left little to gain, except for the press.
    const bool is_late = crew.progress() >= crew.schedule().compaction.finer_from;
    const std::vector<Window> windows = is_whole ? std::vector{WindowOn(crew.catalog, last)}
                                                 : SegmentsOf(crew.catalog, last, crew.random);
    for (size_t i = 0; i < windows.size() && monitor.Continue(); ++i) {
      const double least_share =
          kLeastMovesPerItem * windows[i].scene.movable / (1 + monitor.time().MovesUntil(1));
      const double share = Min(1, Max(least_share, 1.0 / (windows.size() - i)));
      const SceneSearch search{.until = crew.After(share, 1),
                               .is_dense = is_late,
                               .is_watched = is_whole && !is_late,
                               .starts_with_press = is_late};
      if (!ShortenWindow(crew, windows[i], search, plan, after_gain)) break;
    }
    if (monitor.revision() == revision) break;
  }
  monitor.Stop(StopReason::kStalled);
}

}  // namespace nestd
