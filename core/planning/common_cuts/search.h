// The search for a machine that makes common cuts. It runs the stock's own planner in rounds, and
// closes the gaps of whatever that finds.
//
// 1. Short trials choose how to start: from the warm start's blocks, from the parts as they are, or
//    from boxes one kerf apart.
// 2. The best of them goes on for most of the budget.
// 3. The blocks that have formed are frozen, and the planner uses the room that they have freed.
//
// The solution with the least stock is kept, and among equals the one that shares the most.

#pragma once

#include "absl/functional/function_ref.h"
#include "core/planning/search/assignment.h"

namespace nestd {

using StockPlanner =
    absl::FunctionRef<absl::StatusOr<Outcome>(const Assignment&, const Budget&, Listener&)>;

// The problem must have one grade, and no part that keeps to one axis. Where no cut can be common,
// as on a coil or for a shear, this is the planner alone.
absl::StatusOr<Outcome> SearchWithCommonCuts(StockPlanner planner, const Assignment& assignment,
                                             const Budget& budget, Listener& listener);

}  // namespace nestd
