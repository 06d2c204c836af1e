// The steps that make plans from nothing, before any compaction.

#pragma once

#include <functional>

#include "core/planning/search/crew.h"

namespace nestd {

// Decodes `count` plans side by side and offers them in order. It starts none after `share` of the
// time that is left. `on_plan` sees each before it is offered.
void OfferDecodings(const Crew& crew, int count, double share,
                    const std::function<Plan(const Decoder&, int)>& decode,
                    const std::function<void(const Plan&)>& on_plan = {});

// Offers the largest-first plan.
void OfferGreedyPlan(const Crew& crew);

// Runs IGAA for some generations, or until the alarm rings or the search must end.
void RunIgaa(const Crew& crew, const SolveOptions& options, int generations, const Alarm& alarm);

}  // namespace nestd
