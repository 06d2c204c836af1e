// The planner for sheets that a shear or a saw will cut. docs/shear.md describes its steps.

#pragma once

#include "core/planning/search/assignment.h"

namespace nestd {

// Requires a problem with a guillotine. No part may have to keep to one axis.
absl::StatusOr<Outcome> SearchShear(const Assignment& assignment, const Budget& budget,
                                    Listener& listener);

}  // namespace nestd
