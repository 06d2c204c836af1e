// A sheared layout is a sound layout for a laser too, and for rectangles often the denser one.

#pragma once

#include <functional>

#include "core/planning/search/assignment.h"

namespace nestd {

// Whether the assignment is a full search for rectangles, or nearly such, on plain sheets.
bool SuitsShearedStart(const Assignment& assignment);

// Gives the planner for shears the first share of the budget. `search` has the rest, and that
// planner's solution as its warm start.
using StockSearch =
    std::function<absl::StatusOr<Outcome>(const Assignment&, const Budget&, Listener&)>;
absl::StatusOr<Outcome> SearchFromShearedStart(const Assignment& assignment, const Budget& budget,
                                               Listener& listener, const StockSearch& search);

}  // namespace nestd
