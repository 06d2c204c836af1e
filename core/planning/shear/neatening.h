// Lays each sheet's parts anew, for fewer cuts and one large offcut.

#pragma once

#include "core/planning/shear/crew.h"

namespace nestd::shear {

// Offers the best plan with the same parts on the same sheets, and a last sheet that is no longer.
// It takes about so much work in all.
void OfferNeaterPlan(const Crew& crew, double work);

}  // namespace nestd::shear
