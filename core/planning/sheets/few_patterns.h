// Plans for an order whose patterns have a price. They are made one pattern at a time, as by
// Haessler (1975): each is cut as often as the demand allows, and may leave out copies to be cut
// more often still.

#pragma once

#include "core/compaction/knapsack.h"
#include "core/planning/search/crew.h"
#include "core/planning/sheets/pool.h"

namespace nestd {

// Offers several such plans from the pool, to which it adds sheets that suit the demand.
void OfferFewPatterns(const Crew& crew, SheetPool& pool);

// One of a plan's layouts, to be made denser at the expense of the rarer ones. `wares` is set to
// what each of its sheets may then hold.
PlanLayout DrawRepeatedSheet(const Catalog& catalog, const Plan& plan, Random& random,
                             std::vector<Ware>& wares);

}  // namespace nestd
