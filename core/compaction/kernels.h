// The compaction's inner loops, in vector code chosen for the processor at run time. Every choice
// gives the same bits.

#pragma once

#include <array>
#include <vector>

#include "core/catalog/pair_table.h"
#include "core/compaction/item_columns.h"

namespace nestd {

// A raster cannot tell a snug fit from a slight overlap, so it charges for contact in full only
// from this many levels deep.
inline constexpr float kContactLevels = 16;

// Offsets from a batch's centre, each from -1 to 1.
struct Stencil {
  alignas(64) std::array<float, kBatch> x;
  alignas(64) std::array<float, kBatch> y;
};

// Each has one random point in every cell of a 4 by 4 grid.
std::vector<Stencil> JitteredGrids(Random& random);

struct Sample {
  float cost = 0;
  float x = 0;
  float y = 0;
};

// Closes in on the best sample of a batch. `improve(spread)` tries a tighter batch about it, and
// replaces it with any that is cheaper.
template <typename Improve>
void NarrowDown(const Sample& best, float spread, Improve improve) {
  constexpr int kNarrowings = 2;
  constexpr float kNarrowing = 0.4;
  for (int round = 0; round < kNarrowings && best.cost > 0; ++round) improve(spread *= kNarrowing);
}

// Positions of one orientation: a stencil spread about a centre and clamped to where it fits.
struct Batch {
  int orientation = 0;
  float size = 0;
  FloatBox reach;  // About its position.
  FloatBox fit;
  const float* weights = nullptr;  // Against each item.
  const Stencil* stencil = nullptr;
  float x = 0;
  float y = 0;
  float spread = 0;
  float bound = 0;  // A batch with no cost below this may be cut short.
};

// A second part that goes along with the batch's.
struct Mate {
  int orientation = 0;
  float x = 0;  // From the first.
  float y = 0;
  FloatBox reach;  // About the first's position.
};

// Writes the indices of the items whose boxes meet a box, in order, and returns their number.
// Every move changes a box, so a scan serves where an R-tree would have to be updated.
int FindNeighbours(const BoxColumns& columns, const FloatBox& box, int* found);

// The position of least cost, read from the rasters: the sum, over the items that it overlaps, of
// weight x root of the item's size x (depth + the charge for contact). The first on a tie.
Sample BestOfBatch(const ItemColumns& columns, PairTable& pairs, const Batch& batch);

// As BestOfBatch, but the cost is the sum of squared depths, without weights. A depth in a smaller
// item is scaled by their sizes, since that item can give way. `mate` may be null.
Sample SoftestOfBatch(const ItemColumns& columns, PairTable& pairs, const Batch& batch,
                      const Mate* mate);

}  // namespace nestd
