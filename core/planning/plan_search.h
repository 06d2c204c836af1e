// The search on a strip or on sheets of one grade, step by step.

#pragma once

#include "core/planning/schedule.h"

namespace nestd {

enum class Depth { kRough, kConstructed, kFull };

// What one search is given, apart from its budget.
struct Assignment {
  const Problem& problem;
  const SolveOptions& options;
  const Schedule& schedule;
  NfpCache& cache;
  Executor& executor;
  Depth depth = Depth::kFull;

  Assignment For(const Problem& other, const SolveOptions& other_options, Depth other_depth) const {
    return {other, other_options, schedule, cache, executor, other_depth};
  }
};

// No part may have to keep to one axis.
absl::StatusOr<Outcome> SearchPlans(const Assignment& assignment, const Budget& budget,
                                    Listener& listener);

}  // namespace nestd
