// Picks up from an earlier solution, though the order or the stock may have changed since.

#pragma once

#include "core/model/checker.h"
#include "core/planning/search/crew.h"

namespace nestd {

// What of an earlier solution still holds: the layouts that the stock allows, without their fixed
// parts and without any placement that has a fault. It may have too many copies of a part.
std::vector<Layout> Salvage(const Problem& problem, const Checker& checker,
                            const Solution& earlier);

std::vector<Placement> PlacementsOf(const std::vector<Layout>& layouts);

// Offers those layouts less their surplus copies, and returns that plan. The catalog must know
// their placements.
Plan OfferSalvaged(const Crew& crew, const std::vector<Layout>& layouts);
// As above, and then again with the missing copies added by the decoder.
void OfferWarmStart(const Crew& crew, const std::vector<Layout>& layouts);

}  // namespace nestd
