// Finds what finished layouts leave of their sheets that is worth keeping.
//
// A remnant is made of empty rectangles that lie against the sheet's sides and keep their distance
// from the parts. Each is worth keeping by itself, so a remnant has no thin arms, and its crop line
// has few steps. docs/materials.md gives the rules. With a guillotine, the remnants are the offcuts
// that the layout's cuts leave.

#pragma once

#include "core/model/solution.h"

namespace nestd {

// Replaces each layout's remnants, and leaves them without ids. Layouts that share a pattern's
// number are looked at once. Every sheet and part named must exist, and every pose be finite.
void FindRemnants(const Problem& problem, Solution& solution);

// Whether no part lies in a remnant that the solution states, going by the parts' bounding boxes.
bool RemnantsAreClear(const Problem& problem, const Solution& solution);

// A remnant as stock: its bounds start at 0, 0, and its outline at its lowest vertex.
Shape AsStock(const Shape& remnant);

}  // namespace nestd
