#include "core/planning/shear/knapsack.h"

#include <algorithm>
#include <limits>

namespace nestd::shear {

void RowKnapsack::Reset(double capacity, int cells, bool holds_one) {
  capacity_ = capacity;
  holds_one_ = holds_one;
  rows_.assign(cells + 1, {});
  links_.assign(1, {.repeats = std::numeric_limits<int>::max()});
}

void RowKnapsack::Add(int thing, double length, double worth, int most) {
  const int last = rows_.size() - 1;
  const double cells_per_length = last / capacity_;
  const int reach =
      holds_one_ ? 0 : std::min<double>(last, (capacity_ - length) * cells_per_length + 1);
  double best = -1;
  for (int cell = 0; cell <= reach; ++cell) {
    const Row row = rows_[cell];
    // A longer row that is worth no more leads to nothing new.
    if (row.worth <= best) continue;
    best = row.worth;
    const double longer = row.length + length;
    if (longer > capacity_) break;
    // A thing that is shorter than a cell takes a whole one, or its row would replace itself.
    const double nearest = longer * cells_per_length + 0.5;
    const int next = std::min(last, std::max<int>(cell + 1, nearest));
    if (row.worth + worth <= rows_[next].worth) continue;
    const Link before = links_[row.link];
    const int copies = before.thing == thing ? before.copies + 1 : 1;
    if (copies > most) continue;
    rows_[next] = {longer, row.worth + worth, static_cast<int>(links_.size())};
    links_.push_back({row.link, thing, copies, std::min(before.repeats, most / copies)});
  }
  work_ += std::max(0, reach) + 1;
}

const RowKnapsack::Row& RowKnapsack::Best() const {
  return *std::ranges::max_element(rows_, {}, &Row::worth);
}

}  // namespace nestd::shear
