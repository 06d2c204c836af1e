// Refuses, before any search, a job whose parts its machine cannot cut.

#pragma once

#include "absl/status/status.h"
#include "core/model/problem.h"

namespace nestd::cutting {

// `problem` is validated. It refuses as Validate does, with the part and the place of each hole and
// slot that the kerf would swallow. A job without a machine always passes.
absl::Status RefuseSwallowed(const Problem& problem);

}  // namespace nestd::cutting
