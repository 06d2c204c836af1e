#pragma once

#include "core/catalog/plan.h"

namespace nestd {

// Whether simple bounds show that no plan is better for the required parts that have orientations:
// their area fills the stock used, or the length is that of one part that cannot lie any narrower.
bool MeetsBounds(const Catalog& catalog, const Plan& plan);

// Whether a solution that meets the bounds is proven optimal: every part that the bounds pass over
// is proven too large, and no filler is left that a better layout might hold.
bool LeavesNoDoubt(const Catalog& catalog, const Solution& solution);

// The least right end that the area of the layout's parts allows.
double LeastRightEnd(const Catalog& catalog, const PlanLayout& layout);

}  // namespace nestd
