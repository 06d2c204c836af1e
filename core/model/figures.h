// The figures that a solution reports about itself.

#pragma once

#include "core/model/problem.h"
#include "core/model/solution.h"

namespace nestd {

// Computes each layout's length, utilization and pattern, and the solution's own figures, from the
// placements. Patterns count from 1 in order of appearance; layouts share one when they
// put the same parts in the same poses on the same kind of sheet, in any order.
//
// Every sheet and part named must exist, and every pose be finite. Remnants are left alone.
void FillFigures(const Problem& problem, Solution& solution);

}  // namespace nestd
