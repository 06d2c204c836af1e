// Lays bounding boxes in columns. It wastes material but needs no tables, so that a job of any size
// has a complete layout at once.

#pragma once

#include "core/catalog/plan.h"

namespace nestd {

// Adds the plan's missing copies after the end of its strip, or on new rectangular sheets.
Plan CompleteWithBoxes(const Catalog& catalog, Plan plan);

}  // namespace nestd
