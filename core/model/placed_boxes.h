// The bounding boxes of placed parts.

#pragma once

#include <map>
#include <tuple>
#include <vector>

#include "core/model/solution.h"

namespace nestd {

// Measures a part once for each way in which it is turned.
class PlacedBoxes {
 public:
  explicit PlacedBoxes(const Problem& problem) : problem_(problem) {}

  Box Of(const Placement& placement) {
    const auto& [part, pose] = placement;
    const auto [entry, is_new] = boxes_.try_emplace({part, pose.rotation, pose.mirrored});
    if (is_new) {
      const Transform turn({0, 0, pose.rotation, pose.mirrored});
      entry->second = Bounds(turn(problem_.parts[part].shape.outer));
    }
    return entry->second.Moved({pose.x, pose.y});
  }

  std::vector<Box> Of(const std::vector<Placement>& placements) {
    std::vector<Box> boxes;
    boxes.reserve(placements.size());
    for (const Placement& placement : placements) boxes.push_back(Of(placement));
    return boxes;
  }

 private:
  const Problem& problem_;
  std::map<std::tuple<int, double, bool>, Box> boxes_;
};

}  // namespace nestd
