#pragma once

#include <vector>

#include "core/geometry/polygon.h"

namespace nestd {

// Cuts a polygon, holes and all, into convex counter-clockwise pieces, largest first. The cuts are
// parallel to one axis and start at reflex vertices.
std::vector<Ring> ConvexPieces(const Polygon& polygon);

}  // namespace nestd
