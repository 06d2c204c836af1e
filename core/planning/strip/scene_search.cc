#include "core/planning/strip/scene_search.h"

#include "core/model/rules.h"
#include "core/planning/pressings.h"
#include "core/planning/valley_search.h"

namespace nestd {

Scene Shortest(const SceneSearch& search, Catalog& catalog, Lanes& lanes, Monitor& monitor,
               Random& random) {
  const Schedule& schedule = monitor.schedule();
  const double from = monitor.progress();
  const bool turns = std::ranges::any_of(catalog.problem().parts, TurnsSmoothly);
  const double press_from = std::lerp(
      search.until, from, turns ? schedule.press.most_share_if_turning : schedule.kits.press_share);
  ValleySearch valleys(lanes, monitor, search.loose, random);
  if (search.dense != nullptr) valleys.Resume(*search.dense);
  const auto compact = [&](double progress) {
    const double end = valleys.record().end();
    valleys.Work(progress);
    if (valleys.record().end() < end) search.on_gain(valleys.record());
  };
  while (!valleys.is_done() && monitor.Continue({.until = press_from})) {
    const double done = Clamp((monitor.progress() - from) / (press_from - from), 0, 1);
    const double polish = schedule.compaction.polish_from;
    const double late = (done - schedule.kits.polish_from) / (1 - schedule.kits.polish_from);
    compact(late < 0 ? polish * done / schedule.kits.polish_from : std::lerp(polish, 1, late));
  }

  Scene best = valleys.record();
  Pressings pressings(catalog, lanes, monitor, random);
  if (best.movable == 0 || best.end() <= best.least_end || !pressings.Prepare({&best})) return best;
  for (int lane = 0; lane < lanes.count(); ++lane) pressings.Start(lane, best);
  for (int failures = 0; failures < 2 * schedule.press.most_failures && !pressings.is_full() &&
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

}  // namespace nestd
