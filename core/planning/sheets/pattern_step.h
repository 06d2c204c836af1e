// Cuts a large order from a few dense sheets, each many times.
//
// It is column generation (Gilmore and Gomory, 1961; for irregular parts, Song and Bennell, 2014):
// the cover's relaxation prices each part, and the search looks for sheets that are worth more than
// they cost. Late in the budget it fixes the whole sheets, and prices what remains.

#pragma once

#include "core/planning/search/crew.h"
#include "core/planning/sheets/pool.h"

namespace nestd {

// Works from the present progress until the schedule's.
void GenerateColumns(const Crew& crew, SheetPool& pool);

}  // namespace nestd
