#include "core/planning/search/scene_search.h"

#include "core/model/rules.h"
#include "core/planning/search/pressings.h"
#include "core/planning/search/valley_search.h"

namespace nestd {
namespace {

// Shares of the search's own time.
constexpr double kPressShare = 0.06;
constexpr double kRetryShare = 0.7;  // Of the time that the press leaves, for compacting again.

void CompactUntil(double until, const SceneSearch& search, ValleySearch& valleys,
                  Monitor& monitor) {
  const double from = monitor.time().progress();
  while (!valleys.is_done() && monitor.Continue({.until = until})) {
    const double done = Clamp((monitor.time().progress() - from) / (until - from), 0, 1);
    const double end = valleys.record().end();
    valleys.Work(done);
    if (valleys.record().end() < end) search.on_gain(valleys.record());
  }
}

Scene Pressed(Scene best, const SceneSearch& search, Catalog& catalog, Lanes& lanes,
              Monitor& monitor, Random& random) {
  Pressings pressings(catalog, lanes, monitor, random);
  if (best.movable == 0 || best.end() <= best.least_end || !pressings.Prepare({&best})) return best;
  for (int lane = 0; lane < lanes.count(); ++lane) pressings.Start(lane, best);
  for (int failures = 0; failures < 2 * Pressings::kMostFailures && !pressings.is_full() &&
                         monitor.Continue({.until = search.until});) {
    pressings.Work(best.movable);
    for (int lane = 0; lane < lanes.count(); ++lane) {
      if (!pressings.HasEnded(lane)) continue;
      std::optional<Scene> shorter = pressings.Collect(lane, best.end());
      failures = shorter ? 0 : failures + 1;
      if (shorter) search.on_gain(best = *std::move(shorter));
      pressings.Start(lane, best);
    }
  }
  return best;
}

}  // namespace

Scene Shortest(const SceneSearch& search, Catalog& catalog, Lanes& lanes, Monitor& monitor,
               Random& random) {
  const Schedule& schedule = monitor.schedule();
  const bool turns = std::ranges::any_of(catalog.problem().parts, TurnsSmoothly);
  ValleySearch valleys(lanes, monitor, search.loose, /*quick_coolings=*/0, random);
  if (search.dense != nullptr) valleys.Resume(*search.dense);
  const double press_share = turns ? schedule.press.most_share_if_turning : kPressShare;
  for (double share = 1 - press_share;; share = kRetryShare) {
    CompactUntil(std::lerp(monitor.time().progress(), search.until, share), search, valleys,
                 monitor);
    Scene best = Pressed(valleys.record(), search, catalog, lanes, monitor, random);
    if (valleys.is_done() || !monitor.Continue({.until = search.until})) return best;
    valleys.Resume(best);
  }
}

}  // namespace nestd
