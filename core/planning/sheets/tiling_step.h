// Looks for sheets with no waste at all, which moving parts about seldom hits upon, and covers the
// order with them as far as they go.

#pragma once

#include "core/planning/search/crew.h"
#include "core/planning/sheets/pool.h"

namespace nestd {

// It ends soon unless it finds some.
void OfferTilings(const Crew& crew, SheetPool& pool);

}  // namespace nestd
