// Settles which parts share a sheet, by IGAA on whole plans.
//
// A plan is crossed with the others by their best sheets, and mutated by a pass. Plans survive by
// their incentive, so one that is much like another is the first to go. It begins with the large
// parts alone, where passes are quick and the population is largest, and lets in ever smaller ones.

#pragma once

#include "core/planning/search/crew.h"

namespace nestd {

// Offers one plan at once, whose sheets are only decoded.
void OfferQuickPass(const Crew& crew);

// Works until the schedule's progress. A job with a warm start goes on from the best plan. So
// does one that `keeps_patterns`, and it changes only the sheets that are cut once.
void EvolvePlans(const Crew& crew, const SolveOptions& options, bool keeps_patterns);

}  // namespace nestd
