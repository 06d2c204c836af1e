#pragma once

#include "absl/status/statusor.h"
#include "core/nfp/cache.h"
#include "core/planning/search/schedule.h"
#include "core/runtime/executor.h"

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

}  // namespace nestd
