// Lays a path over a region, on the true arcs.

#pragma once

#include <vector>

#include "core/checking/region.h"
#include "core/formats/drawing/drawing.h"

namespace nestd::formats {

// Where a path lies. Whatever is within the tolerance of the region's edges is on them.
struct Overlay {
  bool inside = false;
  bool outside = false;
  int contacts = 0;  // Separate places where it is on an edge.
  bool shares_edge = false;
  Point contact;  // One of them.

  bool is_along() const { return !inside && !outside; }
};

Overlay LayOver(const Path& path, const exact::Region& region, double tolerance, Effort& effort);

// The pieces of the path that are inside the region.
std::vector<Path> Clip(const Path& path, const exact::Region& region, Effort& effort);

Box BoundsOf(const Path& path);
double LengthOf(const Path& path);

// The start of the piece of `edge` from `from` to `to`, which lie on it.
Vertex PieceOf(const exact::Edge& edge, Point from, Point to);

}  // namespace nestd::formats
