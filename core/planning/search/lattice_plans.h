// Plans that lay the parts with many copies as blocks of a lattice, and finish the ends and the
// other parts by the bottom-left rule.

#pragma once

#include "core/planning/search/crew.h"

namespace nestd {

// The lattices that a search tries in all. The parts share them by their area.
inline constexpr double kLatticeTrials = 2400;

// Offers such plans, if any part has enough copies. With `only_pure`, none that mix blocks of many
// kinds.
void OfferLatticePlans(const Crew& crew, bool only_pure);

}  // namespace nestd
