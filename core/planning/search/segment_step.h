// Shortens a plan's last layout, where that is too large to be one scene. In each round, the lanes
// compact its segments side by side.

#pragma once

#include <vector>

#include "core/planning/search/monitor.h"
#include "core/planning/search/window.h"

namespace nestd {

class SegmentStep {
 public:
  SegmentStep(Lanes& lanes, Monitor& monitor, Random& random)
      : lanes_(lanes), monitor_(monitor), random_(random) {}

  // False if there is nothing to do.
  bool Work(Quota quota);

 private:
  std::vector<Scene> Shrink(const std::vector<Window>& windows, const Quota& quota);

  Lanes& lanes_;
  Monitor& monitor_;
  Random& random_;
  double moves_per_item_ = 0;
};

}  // namespace nestd
