// The way that the middle of a disc takes as it rolls along the left of a closed chain. Arcs stay
// arcs, and outside corners become arcs. Clipper's offsets would turn both into short lines.

#pragma once

#include <span>
#include <vector>

#include "core/cutting/curves/chain.h"

namespace nestd::cutting {

struct OffsetPiece {
  Curve curve;
  // The places on the chain that the disc touches at the two ends. They are equal at a corner.
  double touches_from = 0;
  double touches_to = 0;
};
using OffsetLoop = std::vector<OffsetPiece>;

// There is no loop if the disc fits nowhere, and several if it cannot pass between the places where
// it does fit. The one with the largest bounds is first. A disc passes a gap of just its own width.
std::vector<OffsetLoop> Offset(const Chain& closed, double radius);

// The loop as few moves: none is shorter than a hair, and the arcs at slight corners are gone.
Chain Tidied(const OffsetLoop& loop);

// Whether a curve is an arc that turns right, well short of a half turn, between two lines that run
// on from it smoothly.
bool IsRoundCorner(const Chain& closed, int curve);
// Where the tangents at the two ends of such an arc meet.
Point TipOf(const Curve& arc);

// A round corner, and the points that are to take its place, in order.
struct SharpCorner {
  int arc = 0;
  std::vector<Point> tips;
};
// The corners are in the chain's order.
Chain Sharpened(const Chain& closed, std::span<const SharpCorner> corners);

}  // namespace nestd::cutting
