// The search on a coil. For each width it sweeps one or two blanks, lays a few in rows, and
// compacts many with their ends joined. Quantities with a common factor are also tried as a shorter
// repeat.

#pragma once

#include "core/planning/plan_search.h"

namespace nestd {

// Whether the sweep alone does it, which keeps parts to one axis by itself.
bool IsSwept(const Problem& problem);

absl::StatusOr<Outcome> SearchCoil(const Assignment& assignment, const Budget& budget,
                                   Listener& listener);

}  // namespace nestd
