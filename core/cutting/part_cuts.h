// Puts the marks and cuts of all parts in order: marks first, and whatever lies on a piece before
// the cut that frees it.

#pragma once

#include <span>
#include <vector>

#include "absl/functional/function_ref.h"
#include "core/cutting/leads.h"
#include "core/cutting/tour.h"

namespace nestd::cutting {

// ShortTour, or another way to order stops that it is to be compared with.
using Router = absl::FunctionRef<std::vector<Visit>(std::span<const Stop>, Point start)>;

// In millimetres, and without Cut::lifted.
absl::StatusOr<ToolPath> CutParts(const Bed& bed, Leads& leads, Router router);

}  // namespace nestd::cutting
