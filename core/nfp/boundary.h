// The boundary of a no-fit polygon: every offset at which two outlines touch without overlapping.
//
// The candidates are the reduced convolution of Behar and Lien (2011): each edge of one outline
// slid along each convex vertex of the other that can touch it. Where they trace loops, this clips
// each candidate against the sums of the outlines' convex pieces instead. That needs no topology,
// so inner loops and exact fits come out with everything else.

#pragma once

#include <vector>

#include "core/geometry/rotation.h"
#include "core/nfp/outline.h"

namespace nestd {

struct Segment {
  Point start;
  Point direction;  // A unit vector. The overlapping side is on its left.
  double length = 0;
  // Whether the free side has a corner there, so that what lies beyond that end overlaps.
  bool blocked_before = false;
  bool blocked_after = false;

  Point At(double distance) const { return start + direction * distance; }
  Point end() const { return At(length); }
};

struct Boundary {
  std::vector<Segment> walls;  // Free on their right.
  std::vector<Segment> seams;  // Exact fits: overlap on both sides. A length of 0 is a point.
  double tolerance = 0;        // Overlaps this shallow count as contact.
};

// The offsets of `moving`, turned by `turn`, from `fixed`. The tolerance is 2e-8 of the smaller
// outline's size.
Boundary TraceBoundary(const Outline& fixed, const Outline& moving, Rotation turn);

}  // namespace nestd
