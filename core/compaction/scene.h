// The part of a plan that one compaction works on: bins side by side, and the parts in them.

#pragma once

#include <vector>

#include "core/catalog/catalog.h"
#include "core/runtime/random.h"

namespace nestd {

struct Item {
  int orientation = 0;
  int bin = 0;
  Point at;
};

struct Scene {
  std::vector<Box> bins;  // Where parts may lie. Only the last changes: its right end moves.
  // First those that move, then those that stay, then those that ride with the last bin's end.
  std::vector<Item> items;
  int movable = 0;
  int riders = 0;
  double least_end = -kInfinity;  // The last bin's end never goes left of this.

  double end() const { return bins.back().high.x; }
  // Of all bins together.
  double length() const;
};

// Moves the last bin's end, and with it the riders and the parts right of `seam`. Parts may then
// overlap. False if some part no longer fits any bin.
bool MoveEnd(const Catalog& catalog, double end, double seam, Random& random, Scene& scene);

// Pulls the last bin's end in to its parts, unless it has riders.
void Tighten(const Catalog& catalog, Scene& scene);

// Puts an item as near a point as a bin allows, turning it only if it must. False if it cannot fit.
bool Settle(const Catalog& catalog, const Box& bin, Point near, Random& random, Item& item);

// Puts an item anywhere in any bin. False if it cannot fit.
bool Scatter(const Catalog& catalog, const std::vector<Box>& bins, Random& random, Item& item);

// Swaps two large parts of different shapes, each taking along the small parts inside its bounds.
void SwapLargeParts(const Catalog& catalog, Random& random, Scene& scene);

}  // namespace nestd
