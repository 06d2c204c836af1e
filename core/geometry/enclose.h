// Polygons that contain a curved or grown region and exceed it by at most a given tolerance.
//
// Convex curves are replaced by tangents, among them those at every multiple of 30 degrees. So the
// bounding box does not grow, and rows and honeycombs of round parts still touch exactly.

#pragma once

#include "core/geometry/polygon.h"
#include "core/geometry/shape.h"

namespace nestd {

// Counter-clockwise rings around and within a contour of either winding. They may cross themselves
// where the contour nearly does; a boolean operation mends that.
Ring Circumscribe(const Contour& contour, double tolerance);
Ring Inscribe(const Contour& contour, double tolerance);

// Contains every point within `distance` of the polygon.
Polygon Grow(const Polygon& polygon, double distance, double tolerance);

}  // namespace nestd
