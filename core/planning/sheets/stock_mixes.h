// Chooses among sizes of sheet by what each really holds.

#pragma once

#include "core/planning/search/crew.h"
#include "core/planning/sheets/pool.h"

namespace nestd {

// Decodes sheets of every size into the pool: first whole plans that prefer one size, and then
// single sheets at the cover's prices. Offers those plans, and the cheapest cover of the pool.
void OfferStockMixes(const Crew& crew, SheetPool& pool);

}  // namespace nestd
