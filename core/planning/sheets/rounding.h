// From a cover in fractions of sheets to a plan with exact quantities.
//
// A cover is held as a plan of patterns alone, which may have too many copies or too few.

#pragma once

#include "core/planning/search/crew.h"
#include "core/planning/sheets/cover_program.h"

namespace nestd {

// The nodes that the integer program usually gets.
inline constexpr int kUsualNodes = 300;

// Adds each use's whole sheets to a cover. False if there are none.
bool AddWholeSheets(const SheetPool& pool, const std::vector<SheetUse>& uses, Plan& cover);
// Does that, or else adds one sheet of the largest use, and of each other large one that shares no
// last copies with it.
void FixSheets(const SheetPool& pool, std::vector<SheetUse> uses, Plan& cover);

// Takes out the copies that are too many: first from one sheet, which may then be short, and then
// so that few patterns split.
Plan WithoutSurplus(const Catalog& catalog, Plan cover);

// Offers a cover with exact quantities. The decoder adds what it lacks, and lays the emptiest sheet
// anew in case that makes it shorter.
void OfferCover(const Crew& crew, Plan cover);

// Completes a cover from the pool and offers it: by rounding one relaxation after another, and with
// `nodes` also by the integer program.
void OfferRoundings(const Crew& crew, const SheetPool& pool, Plan cover, int nodes);

}  // namespace nestd
