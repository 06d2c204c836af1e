// Fills one sheet as valuably as it can, at given prices.

#pragma once

#include "core/placement/decoder.h"
#include "core/planning/shear/cut_tree.h"
#include "core/runtime/random.h"

namespace nestd::shear {

// The kinds of part that one sheet chooses from. More would cost more time than they gain.
inline constexpr size_t kMostLots = 64;

struct Filling {
  PlanLayout layout;
  int64_t work = 0;
};

// Both take about so much `work`. This one starts from the best sheet in three stages.
Filling FillAnew(const Blanks& blanks, int stock, std::vector<Lot> lots, int64_t work,
                 uint64_t seed, const Alarm& alarm);
// This one starts from a layout, less what the lots do not allow.
Filling Refill(const Blanks& blanks, const PlanLayout& layout, std::vector<Lot> lots, int64_t work,
               uint64_t seed, const Alarm& alarm);

// Adds what fits of the runs, in their order and left of `right_end`, and leaves the rest in them.
// No part that is on the sheet leaves it.
void TopUp(const Blanks& blanks, PlanLayout& layout, std::vector<Run>& runs, double right_end,
           const Alarm& alarm);

// Keeps at most kMostLots: half of them the first, and the others at random.
void DrawLots(std::vector<Lot>& lots, Random& random);

}  // namespace nestd::shear
