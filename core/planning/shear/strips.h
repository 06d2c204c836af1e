// Plans at once, for an order of any size: each strip starts with the widest blank that is left,
// and each gap takes the widest that fits.

#pragma once

#include "core/planning/shear/blanks.h"

namespace nestd::shear {

// Adds sheets for the copies that the plan lacks, as far as the stock goes. The plan then has every
// sheet with fixed parts too.
Plan CompleteInStrips(const Blanks& blanks, Plan plan);

}  // namespace nestd::shear
