// The pieces that a layout's cuts make of its sheet.

#pragma once

#include <span>
#include <vector>

#include "core/model/solution.h"

namespace nestd {

// What one cut starts from and leaves. `front` is empty where the blade takes all that is left.
struct CutPieces {
  Box whole;
  Box behind;  // Between the gauge and the blade.
  Box front;
};

// The axis that a cut with this side to the gauge stands at right angles to.
inline int AxisOf(PieceSide gauge_side) { return static_cast<int>(gauge_side) % 2; }

CutPieces Divide(const Box& piece, PieceSide gauge_side, double gauge, double blade);

// For each cut. This and the next require cuts that pass the checker.
std::vector<CutPieces> PiecesOf(const Box& sheet, std::span<const ShearCut> cuts, double blade);

// The pieces that are left at the end, are no parts and are worth keeping, largest first. `parts`
// has a box for each placement.
std::vector<Box> OffcutsOf(const Problem& problem, const Box& sheet, std::span<const Box> parts,
                           std::span<const ShearCut> cuts);

// What the trims leave of a sheet.
Box WithinTrims(const Guillotine& guillotine, const Box& sheet);

}  // namespace nestd
