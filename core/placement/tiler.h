// Finds sheets that straight-edged parts fill with no waste at all.
//
// Each corner of the free region must then take a corner of some part, with one edge along it. The
// search always fills the corner that fewest parts fit, so a wrong part is soon found out.

#pragma once

#include <optional>
#include <vector>

#include "core/catalog/pair_table.h"
#include "core/catalog/plan.h"
#include "core/runtime/random.h"

namespace nestd {

// Whether a part could tile: its edges are few and straight, and it has no holes.
bool CanTile(const Catalog& catalog, int part);

class Tiler {
 public:
  // The stock must be plain, and the job without spacing.
  Tiler(PairTable& pairs, int stock);

  // From so many copies of each part, in a random order. It takes the parts that it lays off
  // `tries`, and gives up when they run out. If some are left, no tiling exists.
  std::optional<PlanLayout> Tile(std::vector<int> copies, int64_t& tries, Random& random);

 private:
  // The directions from a point, counter-clockwise, in radians.
  struct Wedge {
    Point at;
    double from = 0;
    double span = 0;
  };
  struct Corner {
    Wedge wedge;  // From the part's position.
    int orientation = 0;
  };

  void AddGapsAt(Point point, std::vector<Wedge>& gaps) const;
  bool IsFree(const Item& item) const;
  std::vector<Item> Fillers(const Wedge& gap, size_t most) const;
  bool Search(const std::vector<Point>& points, int64_t& tries, Random& random);

  PairTable& pairs_;
  const Catalog& catalog_;
  Box room_;
  double slack_;
  std::vector<std::vector<Wedge>> outlines_;  // Of each orientation, counter-clockwise.
  std::vector<Corner> corners_;               // Convex ones, by their first direction.
  std::vector<int> copies_;
  PlanLayout layout_;
};

}  // namespace nestd
