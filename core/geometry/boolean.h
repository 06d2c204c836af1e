// Boolean operations, done on integers by Clipper. Results are exact to about a millionth of a
// millionth of the input's extent. Regions without area are dropped. Boost.Geometry's
// are not used: they can fail on nearly coincident edges (boostorg/geometry 1179, 1294, 1414).

#pragma once

#include <vector>

#include "core/geometry/polygon.h"

namespace nestd {

// The region around which the rings wind at least once counter-clockwise. They may cross.
Polygon Union(const Polygon& rings);

// The connected pieces of `a` less `b`. Each starts with its outer ring.
std::vector<Polygon> Difference(const Polygon& a, const Polygon& b);

}  // namespace nestd
