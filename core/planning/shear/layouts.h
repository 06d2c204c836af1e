// Between cut trees and the layouts that plans and pools hold.

#pragma once

#include <optional>

#include "core/planning/shear/cut_tree.h"

namespace nestd::shear {

// Lays the pieces from the sheet's lowest corner, the largest first. So equal settings of the gauge
// follow each other, the waste gathers in the far corner, and equal trees give equal layouts.
PlanLayout LayoutOf(const Blanks& blanks, const CutTree& tree);

// Nothing if the layout is none that a tree on its bed can hold, as a warm start's may be.
std::optional<CutTree> TreeOf(const Blanks& blanks, const PlanLayout& layout);

// Closes the gaps that copies have left which were taken out of the plan.
void CloseGaps(const Blanks& blanks, Plan& plan);

}  // namespace nestd::shear
