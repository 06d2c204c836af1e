// The five baselines of the IGAA paper, on IGAA's decoder. The paper gives no parameters for them,
// so they have IGAA's population and operators where those apply, and textbook values elsewhere.

#pragma once

#include <string_view>

#include "core/igaa/evaluator.h"

namespace nestd {

// Runs "ga", "ia", "sa", "woa" or "csa" until the evaluator has made so many evaluations. False
// for any other name.
bool RunBaseline(std::string_view name, const Catalog& catalog, uint64_t seed, int64_t evaluations,
                 Evaluator& evaluator);

}  // namespace nestd
