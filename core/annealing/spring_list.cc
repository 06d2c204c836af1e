#include "core/annealing/spring_list.h"

#include <algorithm>

namespace nestd {
namespace {

constexpr float kStale = 1e15;  // As an offset, from which any other is beyond the leeway.

}  // namespace

void SpringList::Block::Copy(int lane, const Block& from, int from_lane) {
  a[lane] = from.a[from_lane];
  b[lane] = from.b[from_lane];
  for (Quad Block::* field : {&Block::x, &Block::y, &Block::squared_leeway, &Block::depth,
                              &Block::out_x, &Block::out_y, &Block::cornered}) {
    (this->*field)[lane] = (from.*field)[from_lane];
  }
}

void SpringList::Reset(size_t slots, int movable) {
  blocks_.clear();
  count_ = 0;
  movable_ = movable;
  boxes_.Reset(slots);
  neighbours_.resize(slots);
}

void SpringList::Remove(size_t spring) {
  Block& last = blocks_[--count_ / 4];
  blocks_[spring / 4].Copy(spring % 4, last, count_ % 4);
  last.Copy(count_ % 4, Block{}, 0);
}

void SpringList::Relist(int slot, const FloatBox& box, bool has_jumped) {
  boxes_.Empty(slot);
  const auto first = neighbours_.begin();
  auto last = first + FindNeighbours(boxes_, box, neighbours_.data());
  if (slot >= movable_) last = std::lower_bound(first, last, movable_);
  boxes_.Set(slot, box);

  // Backwards, since the last spring takes the place of one that goes.
  using Ends [[gnu::vector_size(sizeof(Slots))]] = uint16_t;
  const auto own = static_cast<uint16_t>(slot);
  for (size_t index = blocks_.size(); index-- > 0;) {
    Block& block = blocks_[index];
    const auto is_own =
        (std::bit_cast<Ends>(block.a) == own) | (std::bit_cast<Ends>(block.b) == own);
    if (std::bit_cast<uint64_t>(is_own) == 0) continue;
    for (int lane = std::min<size_t>(4, count_ - 4 * index); lane-- > 0;) {
      if (is_own[lane] == 0) continue;
      const auto kept = std::find(first, last, block.a[lane] + block.b[lane] - slot);
      if (kept == last) {
        Remove(4 * index + lane);
        continue;
      }
      *kept = *--last;
      if (has_jumped) block.x[lane] = kStale;
    }
  }
  blocks_.resize((count_ + (last - first) + 3) / 4);
  for (const int other : std::span(first, last)) {
    Block& block = blocks_[count_ / 4];
    const int lane = count_++ % 4;
    block.a[lane] = slot;
    block.b[lane] = other;
    block.x[lane] = kStale;
    block.squared_leeway[lane] = 0;
  }
}

void SpringList::AddLoads(std::span<const float> points, std::span<float> loads) const {
  for (const Block& block : blocks_) {
    const auto [x, y] = Offsets(block, points);
    const Quad depth =
        Larger(block.depth - block.out_x * (x - block.x) - block.out_y * (y - block.y), Quad{});
    for (int lane = 0; lane < 4; ++lane) {
      if (block.a[lane] < movable_) loads[block.a[lane]] += depth[lane];
      if (block.b[lane] < movable_) loads[block.b[lane]] += depth[lane];
    }
  }
}

}  // namespace nestd
