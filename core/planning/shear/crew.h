// What every step of the planner for shears works with.

#pragma once

#include "core/planning/search/crew.h"
#include "core/planning/shear/blanks.h"
#include "core/planning/shear/repacker.h"

namespace nestd::shear {

// What a lane does before the monitor has its turn.
inline constexpr int64_t kSliceWork = 1000 * kWorkPerMove;

struct Crew : nestd::Crew {
  const Blanks& blanks;

  // Whether the best plan leaves out copies that would fit. Priorities and values then decide.
  bool is_short() const { return !monitor.score().places_all_that_fit; }
  // About the work that all lanes will do until the search has made this progress.
  double WorkUntil(double until) const { return monitor.time().MovesUntil(until) * kWorkPerMove; }

  // Calls task(lane, index) for each index below `tasks`, and books the work that each returns.
  void Run(int tasks, const std::function<int64_t(int, int)>& task) const {
    std::vector<int64_t> work(tasks);
    lanes.ForEach(tasks, alarm(), [&](int lane, int i) { work[i] = task(lane, i); });
    for (const int64_t each : work) monitor.stats().moves += 1 + each / kWorkPerMove;
  }
};

}  // namespace nestd::shear
