// The answer to a Problem.

#pragma once

#include <vector>

#include "core/model/problem.h"

namespace nestd {

inline constexpr int kStrip = -1;

// One sheet, or the strip, and the parts on it.
struct Layout {
  int sheet = kStrip;  // Index into Problem::sheets.
  std::vector<Placement> placements;
  double length = 0;  // The largest x reached, plus the margin.
  double utilization = 0;
  int pattern = 0;  // From 1. Identical layouts share a number.
  // On the last sheet only: the stock beyond `length`, in the sheet's coordinates, largest first.
  std::vector<Shape> remnants;
};

enum class UnplacedReason { kTooLarge, kStockUsedUp, kOutOfTime };

struct Unplaced {
  int part = 0;  // Index into Problem::parts.
  int quantity = 0;
  UnplacedReason reason = UnplacedReason::kTooLarge;
};

struct Solution {
  std::vector<Layout> layouts;
  std::vector<Unplaced> unplaced;
  double utilization = 0;      // The placed parts' area over the stock used, from 0 to 1.
  double cost = 0;             // Of the sheets used; 0 on a strip.
  double net_utilization = 0;  // As `utilization`, but the last sheet counts only to its `length`.
  int least_sheets = 0;        // No solution puts the same required copies on fewer. 0 on a strip.
};

}  // namespace nestd
