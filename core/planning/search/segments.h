// Splits a long layout into windows that can shrink at the same time.

#pragma once

#include <vector>

#include "core/planning/search/window.h"

namespace nestd {

// From right to left, which is the order in which they must be applied. Reorders the layout's
// items.
std::vector<Window> SegmentsOf(const Catalog& catalog, PlanLayout& layout, Random& random);

// The segment of a strip around an x, with about so many items. Reorders the items likewise.
std::optional<Window> SegmentAround(const Catalog& catalog, PlanLayout& layout, double x,
                                    int count);

}  // namespace nestd
