// The benchmark's inputs and outputs.

#pragma once

#include <string>

#include "absl/status/statusor.h"
#include "core/model/solution.h"

namespace nestd {

// A path to a job file or a strip instance, or "mixed:COPIES" for an order of 50 generated curved
// shapes.
absl::StatusOr<Problem> LoadProblem(const std::string& name);

// As a result file, for checkers outside the project.
std::string ResultJson(const Problem& problem, const Solution& solution);

}  // namespace nestd
