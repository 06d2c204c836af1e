// A request, checked and in the core's terms.

#pragma once

#include <optional>

#include "absl/status/statusor.h"
#include "core/planning/solve.h"
#include "nesting/v1/request.pb.h"
#include "proto/wire/namespace.h"

namespace nestd {

struct JobSpec {
  Problem problem;
  SolveOptions options;
  Budget budget;  // All but the deadline and the cancellation, which belong to one attempt.
  std::optional<Clock::duration> time_limit;
  int threads = 0;
};

// INVALID_ARGUMENT names each field that is wrong. Fills in the default limits.
absl::StatusOr<JobSpec> ToJobSpec(const pb::NestRequest& request);

// The result of a job whose search never began: the fixed parts, and the rest unplaced.
Solution Unstarted(const Problem& problem);

// Whether `a` is worse than `b` by the aims of request.proto, however left-over parts are weighed.
bool IsWorse(const Solution& a, const Solution& b, const Problem& problem);

}  // namespace nestd
