// Where the middle of the beam must pass to cut one part: half a kerf from each edge, in the scrap.
// It is worked out edge by edge, and so owes nothing to the way in which tool paths are offset.

#pragma once

#include <optional>
#include <vector>

#include "core/checking/region.h"

namespace nestd::formats::gcode {

// In the coordinates of the part's Region.
struct NeededCut {
  // The part lies on their left. They leave out the inside corners that a round beam cannot reach,
  // and the way round outside corners.
  std::vector<exact::Edge> edges;
  // Two points on either side of the cut, which it must leave on different pieces of metal. There
  // are none where no scrap is left beside it.
  struct Sides {
    Point part;
    Point scrap;
  };
  std::optional<Sides> sides;
  std::optional<Point> swallowed;  // On a hole or a slot that is narrower than the kerf.
};

// One for each contour of the part, the outline first.
std::vector<NeededCut> NeededCutsOf(const exact::Region& part, double kerf, double tolerance);

}  // namespace nestd::formats::gcode
