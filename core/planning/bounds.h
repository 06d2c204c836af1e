#pragma once

#include "core/catalog/plan.h"

namespace nestd {

// Whether simple bounds show that no plan is better: the parts' area fills the stock used, or the
// length is that of one part that cannot lie any narrower.
bool IsProvenOptimal(const Catalog& catalog, const Plan& plan);

// The least right end that the area of the plan's parts allows its last layout, while its patterns
// stay.
double LeastRightEnd(const Catalog& catalog, const Plan& plan);

}  // namespace nestd
