// The beam's path round one contour of a part, in the part's own coordinates and in millimetres.

#pragma once

#include <optional>
#include <vector>

#include "core/cutting/curves/chain.h"
#include "core/cutting/swallowed.h"

namespace nestd::cutting {

struct ContourPath {
  // Both have the part on their right and the scrap on their left.
  Chain edge;
  Chain path;
  // In a hole, some points that are a kerf from the edge, and so may be pierced.
  std::vector<Point> pierce_points;
  // Bays of an outline whose mouth is so narrow that they drop out as the beam passes it.
  std::vector<Chain> pockets;
  // If there is any, the rest is not filled in.
  std::optional<Swallowed> swallowed;
};

// `hole` is an index into the shape's holes, or -1 for its outline. The shape and the place of what
// is swallowed are in a unit of `scale` millimetres.
ContourPath PathRound(const Shape& shape, int hole, double scale, double kerf_in_millimetres);

}  // namespace nestd::cutting
