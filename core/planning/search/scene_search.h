// Makes one scene as short as it can: a strip, a sheet, a segment, or a kit with its ends joined.
//
// Compaction soon settles in a valley that it cannot leave, and annealing then looks for a better
// one. Last, the press moves all parts at once, and gives freely rotating ones any angle.

#pragma once

#include <functional>

#include "core/compaction/scene.h"
#include "core/planning/search/crew.h"

namespace nestd {

// Offering a plan takes time in proportion to its items. So a gain is passed on at most once in so
// many moves for each of them.
inline constexpr int64_t kMovesPerItemShown = 50;

struct SceneSearch {
  double until = 1;  // As the monitor's progress.
  // The scene is the result of another search, and so lies on the finer outlines.
  bool is_dense = false;
  // The job may be stopped at any moment, so dense scenes along the way are worth some time.
  bool is_watched = false;
  bool starts_with_press = false;  // The other searches get only the time that it leaves.
};

// `on_gain` hears of shorter scenes, now and then and at the end, and says whether to go on. The
// search ends early if the scene can get no shorter.
void ShortenScene(const Crew& crew, const Scene& scene, const SceneSearch& search,
                  const std::function<bool(const Scene&)>& on_gain);

}  // namespace nestd
