// The compaction's inner loops, in vector code chosen for the processor at run time. Every choice
// gives the same bits.

#pragma once

#include <array>
#include <vector>

#include "core/catalog/pair_table.h"

namespace nestd {

inline constexpr int kBatch = 16;
// A raster cannot tell a snug fit from a slight overlap, so it charges for contact in full only
// from this many levels deep.
inline constexpr float kContactLevels = 16;

struct FloatBox {
  float low_x = 0;
  float low_y = 0;
  float high_x = 0;
  float high_y = 0;
};

// The items of a scene, column by column. The boxes are padded to whole batches with empty ones.
struct ItemColumns {
  std::vector<float> low_x, low_y, high_x, high_y;
  std::vector<float> x, y;
  std::vector<float> size, root_size;
  std::vector<int> orientation;
  // Any overlap costs as much as this much more depth, as a share of the smaller part's size.
  float contact_share = 0;
};

// Offsets from a batch's centre, each from -1 to 1.
struct Stencil {
  alignas(64) std::array<float, kBatch> x;
  alignas(64) std::array<float, kBatch> y;
};

struct Sample {
  float cost = 0;
  float x = 0;
  float y = 0;
};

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

// Writes the indices of the items whose boxes meet a box, in order, and returns their number.
// Every move changes a box, so a scan serves where an R-tree would have to be updated.
int FindNeighbours(const ItemColumns& columns, const FloatBox& box, int* found);

// The position of least cost, read from the rasters: the sum, over the items that it overlaps, of
// weight x root of the item's size x (depth + the charge for contact). The first on a tie.
Sample BestOfBatch(const ItemColumns& columns, PairTable& pairs, const Batch& batch);

}  // namespace nestd
