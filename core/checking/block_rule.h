// The rule for common cuts. Parts that share a cut are joined, and joined parts form a block.
// Within a block one kerf between two parts is enough; all others keep the spacing.

#pragma once

#include <utility>
#include <vector>

#include "core/checking/clash.h"

namespace nestd::exact {

// Judges the pairs of one layout that are nearer than the spacing. A block is known only when all
// pairs have been seen, so the verdict on most of them comes last.
class BlockRule {
 public:
  using Pair = std::pair<int, int>;

  BlockRule(double kerf, double tolerance)
      : kerf_(kerf), tolerance_(tolerance), finder_(tolerance) {}

  double kerf() const { return kerf_; }
  // Notes two bodies with their numbers. False if they are too near even for one block.
  bool Admit(Pair pair, const Body& a, const Body& b);
  // The admitted pairs that are not of one block. All numbers must be below `bodies`.
  std::vector<Pair> Strangers(size_t bodies) const;

 private:
  double kerf_;
  double tolerance_;
  ClashFinder finder_;
  std::vector<Pair> joined_;
  std::vector<Pair> near_;
};

// For each of `count` things, the lowest number among those that the pairs connect it with.
std::vector<int> FirstsOfBlocks(size_t count, const std::vector<BlockRule::Pair>& joined);

}  // namespace nestd::exact
