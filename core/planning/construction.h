// The steps that make plans from nothing, before any compaction.

#pragma once

#include <optional>

#include "core/planning/crew.h"
#include "core/planning/referee.h"

namespace nestd {

// Settles which parts fit an irregular sheet at all, and at which angle if they turn freely.
void FitToIrregularStock(Catalog& catalog, PairTable& pairs, const Alarm& alarm);

// Offers largest-first plans, with each of a few kinds of sheet preferred in turn.
void OfferGreedyPlans(Crew& crew, Referee& referee);

// Runs IGAA for some generations, or until the alarm rings or the search must end.
void RunIgaa(Crew& crew, Referee& referee, const SolveOptions& options, int generations,
             const Alarm& alarm);

}  // namespace nestd
