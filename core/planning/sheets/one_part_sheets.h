#pragma once

#include "core/planning/search/crew.h"
#include "core/planning/sheets/pool.h"

namespace nestd {

// For each part that could fill a sheet by itself, pools the lattice and the blocks that hold most
// of it, with the other parts in their gaps. No search from a mixed sheet would find these.
void PoolOnePartSheets(const Crew& crew, SheetPool& pool);

}  // namespace nestd
