// The springs between parts that lie near each other.
//
// Each remembers the wall of its no-fit polygon as a straight line, and looks the wall up again
// only once the pair has moved beyond its leeway. That spares over nine look-ups in ten.

#pragma once

#include <array>
#include <bit>
#include <vector>

#include "core/annealing/quad.h"
#include "core/compaction/kernels.h"

namespace nestd {

// The sums of the depths of some overlaps, and of their squares.
struct Strain {
  float depths = 0;
  float squares = 0;
};

// A pair's depth and way out, both times the root of its stiffness.
struct Spring {
  float depth = 0;
  float out_x = 0;
  float out_y = 0;
  float leeway = 0;
  bool is_cornered = false;
};

class SpringList {
 public:
  // Slots from `movable` on have no springs among themselves.
  void Reset(size_t slots, int movable);
  // From now on a slot has a spring to each whose box meets this one.
  void Relist(int slot, const FloatBox& box, bool has_jumped);

  // Adds to the gradient of half the squared depths. Points are x and y in turn, and
  // look_up(a, b, x, y) gives the spring of two slots at an offset. A spring is kept while its
  // pair moves less than `least_leeway`, even where another wall has come nearer.
  template <typename LookUp>
  Strain Push(std::span<const float> points, std::span<float> gradient, float least_leeway,
              LookUp look_up);

  // Adds each spring's depth to the load of its movable ends.
  void AddLoads(std::span<const float> points, std::span<float> loads) const;

 private:
  using Pair [[gnu::vector_size(2 * sizeof(float))]] = float;
  using Slots = std::array<uint16_t, 4>;

  // Four springs. Unused ones join slot 0 to itself, and never push.
  struct Block {
    Slots a{};
    Slots b{};
    Quad x{};  // The offset at which each was looked up.
    Quad y{};
    Quad squared_leeway = Quad{} + BoxColumns::kNowhere;
    Quad depth{};
    Quad out_x{};
    Quad out_y{};
    Quad cornered{};  // 1 where a spring also pushes sideways.

    void Set(int lane, float at_x, float at_y, const Spring& spring);
    void Copy(int lane, const Block& from, int from_lane);
  };

  static Pair PairAt(std::span<const float> points, size_t slot) {
    Pair pair;
    std::memcpy(&pair, &points[2 * slot], sizeof pair);
    return pair;
  }
  static void Add(std::span<float> points, size_t slot, Pair change) {
    change += PairAt(points, slot);
    std::memcpy(&points[2 * slot], &change, sizeof change);
  }
  // The x and the y of each spring's first end, from its second.
  static std::array<Quad, 2> Offsets(const Block& block, std::span<const float> points) {
    const auto two = [points](const Slots& slots, int first) {
      return __builtin_shufflevector(PairAt(points, slots[first]), PairAt(points, slots[first + 1]),
                                     0, 1, 2, 3);
    };
    const Quad low = two(block.a, 0) - two(block.b, 0);
    const Quad high = two(block.a, 2) - two(block.b, 2);
    return {__builtin_shufflevector(low, high, 0, 2, 4, 6),
            __builtin_shufflevector(low, high, 1, 3, 5, 7)};
  }
  void Remove(size_t spring);

  std::vector<Block> blocks_;
  size_t count_ = 0;
  int movable_ = 0;
  BoxColumns boxes_;
  std::vector<int> neighbours_;
};

inline void SpringList::Block::Set(int lane, float at_x, float at_y, const Spring& spring) {
  x[lane] = at_x;
  y[lane] = at_y;
  squared_leeway[lane] = spring.leeway * spring.leeway;
  depth[lane] = spring.depth;
  out_x[lane] = spring.out_x;
  out_y[lane] = spring.out_y;
  cornered[lane] = spring.is_cornered ? 1 : 0;
}

template <typename LookUp>
Strain SpringList::Push(std::span<const float> points, std::span<float> gradient,
                        float least_leeway, LookUp look_up) {
  const Quad least = Quad{} + least_leeway * least_leeway;
  Quad depths{};
  Quad squares{};
  for (Block& block : blocks_) {
    const auto [x, y] = Offsets(block, points);
    Quad moved_x = x - block.x;
    Quad moved_y = y - block.y;
    const auto is_stale =
        moved_x * moved_x + moved_y * moved_y > Larger(block.squared_leeway, least);
    if (const auto halves = std::bit_cast<std::array<uint64_t, 2>>(is_stale);
        (halves[0] | halves[1]) != 0) [[unlikely]] {
      unsigned lanes =
          (is_stale[0] & 1) | (is_stale[1] & 2) | (is_stale[2] & 4) | (is_stale[3] & 8);
      for (; lanes != 0; lanes &= lanes - 1) {
        const int i = std::countr_zero(lanes);
        block.Set(i, x[i], y[i], look_up(block.a[i], block.b[i], x[i], y[i]));
      }
      moved_x = x - block.x;
      moved_y = y - block.y;
    }
    const Quad depth = Larger(block.depth - block.out_x * moved_x - block.out_y * moved_y, Quad{});
    const Quad aside =
        depth > 0 ? block.cornered * (block.out_y * moved_x - block.out_x * moved_y) : Quad{};
    depths += depth;
    squares += depth * depth + aside * aside;
    const Quad force_x = depth * block.out_x - aside * block.out_y;
    const Quad force_y = depth * block.out_y + aside * block.out_x;
    const Quad low = __builtin_shufflevector(force_x, force_y, 0, 4, 1, 5);
    const Quad high = __builtin_shufflevector(force_x, force_y, 2, 6, 3, 7);
    const auto apply = [&](int lane, Pair force) {
      Add(gradient, block.a[lane], -force);
      Add(gradient, block.b[lane], force);
    };
    apply(0, __builtin_shufflevector(low, low, 0, 1));
    apply(1, __builtin_shufflevector(low, low, 2, 3));
    apply(2, __builtin_shufflevector(high, high, 0, 1));
    apply(3, __builtin_shufflevector(high, high, 2, 3));
  }
  return {Sum(depths), Sum(squares)};
}

}  // namespace nestd
