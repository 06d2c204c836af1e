// The blanks that a shear could cut in place of a die: the yardstick of a coil layout.

#pragma once

#include "core/planning/coil/blanks.h"

namespace nestd {

// The best that holds the part at an allowed angle, with half the bridge at each cut. The shear
// swings up to `most_swing` degrees: at 0 it cuts rectangles, and otherwise trapezoids that face
// either way by turns.
Blanking BestSheared(const Blanks& blanks, int part, double most_swing);

}  // namespace nestd
