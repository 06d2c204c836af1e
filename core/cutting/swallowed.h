// Finds what a beam is too wide to cut in one part, wherever that part is placed.

#pragma once

#include <string>
#include <vector>

#include "core/geometry/shape.h"
#include "core/model/length_unit.h"

namespace nestd::cutting {

enum class SwallowedKind {
  kHole,    // The beam does not fit in the hole.
  kPierce,  // It fits, but no point of the hole is a whole kerf from the part, as a pierce must be.
  kSlot,    // It cannot enter a slot or a notch, or pass a neck.
};

struct Swallowed {
  SwallowedKind kind = SwallowedKind::kHole;
  int hole = -1;  // Index into Shape::holes, or -1 on the outline.
  Point where;    // In the part's own coordinates.
};

// `shape` is validated, and it and `kerf` are in `unit`. Gives the first place on each contour. An
// inside corner, which any round beam leaves rounded, does not count.
std::vector<Swallowed> FindSwallowed(const Shape& shape, double kerf, const LengthUnit& unit);

// "a kerf of 1 would swallow the hole at (40, 60)"
std::string Describe(const Swallowed& swallowed, double kerf);

}  // namespace nestd::cutting
