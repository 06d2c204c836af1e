// Finds the pairs of boxes that lie near each other, without looking at all pairs.

#pragma once

#include <cstdint>
#include <vector>

#include "core/geometry/point.h"

namespace nestd::exact {

// Calls `visit` once for each pair of boxes within `gap`, until it returns false. It sweeps along x
// within bands of y, which stays near-linear on long strips and on wide sheets alike.
template <typename Visit>
void ForEachNearPair(const std::vector<Box>& boxes, double gap, Visit visit) {
  struct Entry {
    int64_t band;
    int64_t first_band;
    Box box;
    int index;
  };
  double band_height = 0;
  for (const Box& box : boxes) band_height += box.height() + gap;
  band_height *= 4 / static_cast<double>(boxes.size());
  const auto band_of = [&](double y) { return static_cast<int64_t>(std::floor(y / band_height)); };

  std::vector<Entry> entries;
  entries.reserve(2 * boxes.size());
  for (int i = 0; i < boxes.size(); ++i) {
    const Box box = boxes[i].Grown(gap / 2);
    const int64_t first = band_of(box.low.y);
    for (int64_t band = band_of(box.high.y); band >= first; --band) {
      entries.push_back({band, first, box, i});
    }
  }
  std::ranges::sort(entries, [](const Entry& a, const Entry& b) {
    return a.band != b.band ? a.band < b.band : a.box.low.x < b.box.low.x;
  });
  for (auto a = entries.begin(); a != entries.end(); ++a) {
    for (auto b = a + 1; b != entries.end() && b->band == a->band && b->box.low.x <= a->box.high.x;
         ++b) {
      if (std::max(a->first_band, b->first_band) != a->band || !a->box.Meets(b->box)) continue;
      if (!visit(std::min(a->index, b->index), std::max(a->index, b->index))) return;
    }
  }
}

}  // namespace nestd::exact
