// PlanToolPath with the order of the cuts left to the caller, so that orders can be compared.

#pragma once

#include "core/cutting/part_cuts.h"

namespace nestd::cutting {

absl::StatusOr<ToolPath> PlanToolPath(const Problem& problem, const Layout& layout,
                                      const PathSettings& settings, Router router);

}  // namespace nestd::cutting
