// Where two placed parts can share a cut: straight edges that face each other, one kerf apart.

#pragma once

#include <vector>

#include "core/checking/clash.h"

namespace nestd::exact {

// In kerfs. Parts that face each other for no longer than this meet at a tip, and are not joined.
inline constexpr double kLeastJoint = 5;

// The stretch along which one edge of each of two bodies faces the other.
struct Seam {
  int edge = 0;  // Among the edges of the first body's region.
  int other_edge = 0;
  Point from;  // On the first body's edge, in the stock's coordinates, as is `to`.
  Point to;
  Point across;  // From that edge to the other.

  double length() const { return Length(to - from); }
};

// The seams that join the bodies. There are none unless they are long enough together.
std::vector<Seam> SeamsBetween(const Body& a, const Body& b, double kerf, double tolerance);

}  // namespace nestd::exact
