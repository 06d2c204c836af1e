#include "core/shearing/bands.h"

#include <utility>

namespace nestd {

std::vector<Band> BandsOf(std::span<const Box> boxes, std::span<int> members, int axis,
                          double least_gap) {
  std::ranges::sort(members, {}, [&](int i) { return std::pair(Along(boxes[i].low, axis), i); });
  std::vector<Band> bands;
  for (size_t i = 0; i < members.size(); ++i) {
    const Box& box = boxes[members[i]];
    if (i == 0 || Along(box.low, axis) - Along(bands.back().bounds.high, axis) >= least_gap) {
      bands.push_back({members.subspan(i, 0), box});
    }
    Band& band = bands.back();
    band.members = {band.members.data(), band.members.size() + 1};
    band.bounds.Add(box);
  }
  return bands;
}

}  // namespace nestd
