// The way that the middle of a disc takes as it rolls along the left of a closed chain. Arcs stay
// arcs, and outside corners become arcs. Clipper's offsets would turn both into short lines.

#pragma once

#include <optional>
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

// Where the lines before and after an arc would meet, if both run on from it smoothly, and it turns
// right by at most 100 degrees.
std::optional<Point> MitreOf(const Chain& closed, int arc);
// The chain with a sharp corner in place of each of these arcs, which all have a mitre.
Chain Mitred(const Chain& closed, std::span<const int> arcs);

}  // namespace nestd::cutting
