// Goes on from a solution whose parts share cuts. Each of its blocks becomes one rigid unit, so the
// planner keeps those cuts, and can use the room that they have freed.

#pragma once

#include "core/planning/common_cuts/units.h"

namespace nestd::common_cuts {

// `start` must have no fault, no fillers but fixed ones, and its patterns numbered. All copies that
// are in no block of it are lone units, so without layouts this gives the problem as it is.
Units Frozen(const TrueParts& parts, const Solution& start);

}  // namespace nestd::common_cuts
