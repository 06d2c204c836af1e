// Nests boxes one kerf apart, so that the planner counts on the room that common cuts save.
//
// A box is a part that nearly fills its bounds, or two copies that do so when they are joined, as
// triangles do. Boxes meet flush, so closing the gaps of such a layout joins nearly all of them.
// But it is a guess: what stays too near to another block has to be taken out again.

#pragma once

#include <optional>

#include "core/planning/common_cuts/units.h"

namespace nestd::common_cuts {

// Other parts keep the spacing from the boxes, and so nearly twice that from each other. Nothing is
// returned if that would lose more room than the boxes gain.
std::optional<Units> Boxed(const TrueParts& parts);

}  // namespace nestd::common_cuts
