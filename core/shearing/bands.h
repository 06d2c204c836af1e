// Where cuts from edge to edge can pass between boxes.

#pragma once

#include <span>
#include <vector>

#include "core/geometry/point.h"

namespace nestd {

// Axis 0 is x, and axis 1 is y. Cuts "on" an axis stand at right angles to it.
inline double& Along(Point& point, int axis) { return axis == 0 ? point.x : point.y; }
inline double Along(const Point& point, int axis) { return axis == 0 ? point.x : point.y; }
inline double Extent(const Box& box, int axis) { return axis == 0 ? box.width() : box.height(); }

// Boxes that no cut on one axis can part from each other.
struct Band {
  std::span<int> members;
  Box bounds;
};

// Sorts `members`, which index `boxes`, along the axis, and splits them wherever a gap of at least
// `least_gap` runs through.
std::vector<Band> BandsOf(std::span<const Box> boxes, std::span<int> members, int axis,
                          double least_gap);

}  // namespace nestd
