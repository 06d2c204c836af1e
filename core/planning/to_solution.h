// Turns a plan into a solution: adds the fixed parts, what is left over and why, the figures and
// the remnant.

#pragma once

#include "core/catalog/plan.h"
#include "core/model/solution.h"

namespace nestd {

// `was_cut_short` says that the plan's maker ran out of time.
Solution ToSolution(const Catalog& catalog, const Plan& plan, bool was_cut_short);

// The stock right of a straight cut at `x`, largest piece first. Arcs come back as chords on the
// safe side.
std::vector<Shape> RemnantsOf(const Shape& sheet, double x);

}  // namespace nestd
