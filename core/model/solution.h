// The answer to a Problem.

#pragma once

#include <string>
#include <vector>

#include "core/model/problem.h"

namespace nestd {

// The sides of a rectangle as it lies in the layout, counter-clockwise.
enum class PieceSide { kLeft, kBottom, kRight, kTop };

// One cut from edge to edge of a piece. Cuts count from 1, and the sheet is piece 0. What lies
// between the back gauge and the blade becomes a new piece with the cut's number. What lies in
// front of the blade keeps the number that it had.
struct ShearCut {
  int piece = 0;
  // Degrees counter-clockwise, from how the last cut left the piece: 0, 90, 180 or -90. The sheet
  // starts with its left side to the gauge.
  int turn = 0;
  PieceSide gauge_side = PieceSide::kLeft;  // The side that then lies against the gauge.
  double gauge = 0;                         // From the gauge to the blade's near face.
  Point start;                              // The middle of the blade, on the sheet.
  Point end;
  int stage = 0;                // From 1, or 0 if it takes off only scrap or an offcut.
  std::vector<int> placements;  // The parts that it finishes.

  friend bool operator==(const ShearCut&, const ShearCut&) = default;
};

// What the machine does to cut one layout, measured on its tool path.
struct MachineWork {
  double cut_length = 0;  // Leads included.
  double mark_length = 0;
  double travel_length = 0;
  int pierces = 0;
  double seconds = 0;  // 0 without a feed.
};

// One sheet, the strip, or one repeat on a coil, and the parts on it.
struct Layout {
  int sheet = kStrip;  // Index into Problem::sheets. A coil counts as a strip.
  std::vector<Placement> placements;
  double length = 0;  // The largest x reached, plus the margin. On a coil, the pitch.
  double utilization = 0;
  int pattern = 0;  // From 1. Identical layouts share a number.
  // What is left of a sheet and is worth keeping, in the sheet's coordinates, largest first.
  std::vector<Shape> remnants;
  // On a coil only.
  double pitch = 0;
  double width = 0;
  std::vector<std::string> remnant_ids;  // One for each of `remnants`.
  std::vector<ShearCut> cuts;            // With a guillotine, in the order in which to make them.
  std::optional<MachineWork> work;       // Once its tool path is known.
};

enum class UnplacedReason { kTooLarge, kStockUsedUp, kOutOfTime, kNoStock, kNoPlaceFound };

struct Unplaced {
  int part = 0;  // Index into Problem::parts.
  int quantity = 0;
  UnplacedReason reason = UnplacedReason::kTooLarge;
};

// One way to cut a single blank from a coil.
struct Blanking {
  double rotation = 0;
  double pitch = 0;
  double width = 0;
  double utilization = 0;  // 0 if it does not fit.
};

// What the search on a coil weighed besides.
struct CoilChoices {
  std::vector<Layout> by_width;  // The best for each listed width that has any.
  // For one kind of blank only.
  std::vector<Blanking> by_angle;  // At each degree, allowed or not.
  Blanking rectangle;              // The best that a shear could cut.
  Blanking trapezoid;
};

struct Solution {
  std::vector<Layout> layouts;
  std::vector<Unplaced> unplaced;
  double utilization = 0;      // The placed parts' area over the stock used, from 0 to 1.
  double cost = 0;             // Of the sheets used, by SheetCosts; 0 on a strip.
  double net_utilization = 0;  // As `utilization`, but last sheets count only to their `length`.
  int least_sheets = 0;        // No solution puts the same required copies on fewer. 0 on a strip.
  CoilChoices coil;
  double value = 0;        // Of all placed copies, fillers included.
  double value_bound = 0;  // An upper bound on `value`: see ValueBound.
};

}  // namespace nestd
