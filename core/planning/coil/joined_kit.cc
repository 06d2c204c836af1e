#include "core/planning/coil/joined_kit.h"

#include <numeric>

#include "core/planning/search/scene_search.h"
#include "core/planning/strip/kit.h"

namespace nestd {

Outcome SearchJoinedKit(const Assignment& assignment, const std::vector<int>& copies,
                        const Layout& start, const Budget& budget, Listener& listener,
                        const std::function<void(const Layout&)>& found) {
  Problem strip = assignment.problem;
  strip.outer_short_side = ShortSide(strip);
  strip.coil.reset();
  strip.strip_width = start.width;
  for (size_t part = 0; part < copies.size(); ++part) strip.parts[part].quantity = copies[part];
  const Checker checker(strip);
  Catalog catalog(strip, start.placements, AlarmOf(budget));
  Lanes lanes(catalog, assignment.cache, assignment.executor,
              CountedLanes(budget, assignment.schedule), AlarmOf(budget));
  // It only keeps the time, as it is offered no plan.
  Monitor monitor(lanes, checker, budget, assignment.schedule, listener);
  const auto ended = [&] {
    return Outcome{{}, monitor.stop_reason().value_or(StopReason::kStalled), monitor.stats()};
  };

  const auto show = [&](const Scene& scene) {
    Layout layout{.pitch = scene.end(), .width = start.width};
    std::vector<int> owed = copies;
    for (const SceneItem& item : scene.items) {
      int twin = catalog[item.orientation].part;
      while (owed[twin] == 0 || catalog.parts()[twin].first_twin != catalog[item.orientation].part)
        ++twin;
      --owed[twin];
      layout.placements.push_back(catalog.ToPlacement({item.orientation, item.at}, twin));
    }
    monitor.time().NoteGain();
    found(layout);
    return true;
  };
  lanes.BuildTables(monitor.time().AlarmAfter(assignment.schedule.construction.tables_share));
  PlanLayout decoded;
  std::vector<Run> runs = LargestFirst(catalog, MissingCopies(catalog, {}), false);
  lanes.MakeDecoder(0, monitor.time().alarm()).Fill(decoded, runs);
  if (!runs.empty() || std::ssize(decoded.items) != std::reduce(copies.begin(), copies.end()))
    return ended();
  const Scene loose = JoinEnds(catalog, decoded);
  show(loose);

  PlanLayout earlier;
  for (const Placement& placement : start.placements)
    earlier.items.push_back(catalog.ToItem(placement));
  Scene dense = JoinEnds(catalog, earlier);
  dense.container.high.x = start.pitch;
  for (SceneItem& item : dense.items)
    item.at.x -= start.pitch * std::floor(item.at.x / start.pitch);
  const bool goes_on =
      !earlier.items.empty() && dense.least_end < dense.end() && dense.end() < loose.end();
  Random random(assignment.options.seed);
  ShortenScene({catalog, lanes, monitor, random}, goes_on ? dense : loose, {.is_dense = goes_on},
               show);
  return ended();
}

}  // namespace nestd
