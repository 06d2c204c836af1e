// The part of a layout that one search works on: a container, and the parts in it.

#pragma once

#include <vector>

#include "core/catalog/catalog.h"
#include "core/runtime/random.h"

namespace nestd {

struct SceneItem {
  int orientation = 0;
  Point at;
  // While a sheet is annealed, a few items hold no part, so that it can take more.
  bool is_vacant = false;
};

struct Scene {
  Box container;  // Where parts may lie. Its right end moves.
  // First those that move, then those that stay, then those that ride with the end.
  std::vector<SceneItem> items;
  int movable = 0;
  int riders = 0;
  double least_end = -kInfinity;  // The end never goes left of this.
  // Above 0, the scene repeats along x without end. Its container starts at 0 and is one period
  // long, and an item may be held this far beyond either end.
  double overhang = 0;
  double span = 0;  // In a periodic scene, the farthest apart along x that two items can touch.

  bool is_periodic() const { return overhang > 0; }
  // How many periods away, on either side, an item can meet the image of another. No item is longer
  // than a period, so none that touch are over two periods apart.
  int laps() const {
    return is_periodic() ? static_cast<int>(std::ceil((Min(span, 2 * end()) + overhang) / end()))
                         : 0;
  }
  // Where an orientation may be held. Empty if it does not fit.
  Box InnerFit(const Catalog& catalog, int orientation) const {
    Box room = container;
    if (is_periodic()) {
      // A longer one could run into its own image.
      if (catalog[orientation].reach.width() > room.width() + catalog.tolerance()) return {};
      room.low.x += catalog[orientation].box.low.x - overhang;
      room.high.x += catalog[orientation].box.high.x + overhang;
    }
    return catalog.InnerFit(orientation, room);
  }
  double end() const { return container.high.x; }
  double length() const { return container.width(); }
};

// Puts an item as near a point as the container allows, turning it only if it must. False if it
// does not fit.
bool Settle(const Catalog& catalog, const Scene& scene, Point near, Random& random,
            SceneItem& item);

bool CanBeNudged(const Catalog& catalog, int orientation);
// An orientation of the same wheel, a few degrees away.
int Nudged(const Catalog& catalog, int orientation, Random& random);

// Shortens the container at a random seam: what lies right of it moves up, and may then
// overlap. False if some part no longer fits.
bool Shorten(const Catalog& catalog, double by, Random& random, Scene& scene);

// Pulls the end in until it meets a part, unless there are riders or the scene repeats.
void Tighten(const Catalog& catalog, Scene& scene);

// Swaps two large parts of different shapes, each taking along the small parts inside its bounds.
// The first is one of those nearest to `near`.
void SwapLargeParts(const Catalog& catalog, const SceneItem& near, Random& random, Scene& scene);

}  // namespace nestd
