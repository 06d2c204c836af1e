// The cuts along marks and slits, which follow the middle of the line that was drawn.

#pragma once

#include <optional>

#include "core/cutting/leads.h"
#include "core/cutting/tour.h"

namespace nestd::cutting {

// An open line may be started at either end, and a closed one at even steps along it.
Stop StopFor(const Chain& line);
Cut CutAlong(const PlacedLine& line, int entry, CutKind kind);

// A slit that ends on its part's edge is pierced in the scrap there, if a lead has room, and so
// leaves no crater in the part.
std::optional<Cut> SlitFromScrap(const Bed& bed, const PlacedLine& slit, Leads& leads);

}  // namespace nestd::cutting
