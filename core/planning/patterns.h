// Plans that lay the parts with many copies as repeating patterns, and finish the ends and the
// other parts by the bottom-left rule.

#pragma once

#include "core/planning/crew.h"
#include "core/planning/referee.h"

namespace nestd {

// Offers such plans, if any part has enough copies.
void OfferPatterns(Crew& crew, Referee& referee);

}  // namespace nestd
