// Outward simplification: the result contains the polygon and has the same bounding box.
//
// Vertices go in the order of the area that their removal adds, as in Visvalingam and Whyatt
// (1993), but only by steps that add material.

#pragma once

#include "core/geometry/polygon.h"

namespace nestd {

struct Simplification {
  double added_area = 0;  // What may be added, as a share of the polygon's area.
  int enough = 0;         // A polygon of this many vertices is left alone.
  int most = 0;           // Above this many, `added_area` does not stop the work.
};

Polygon Simplify(const Polygon& polygon, const Simplification& limits);

}  // namespace nestd
