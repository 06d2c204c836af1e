// Cuts the outlines of a block, whose parts share cuts or stand so near that their kerfs join.
//
// The parts are finished one by one, in a sweep from the corner nearest to home. Only the first is
// pierced: the others start in a neighbour's kerf, and leave out what a neighbour has cut.

#pragma once

#include <span>
#include <vector>

#include "core/cutting/rim_cutter.h"

namespace nestd::cutting {

// The cuts must be made in this order. Then none is on a piece that is already free.
absl::StatusOr<std::vector<Cut>> CutBlock(const Bed& bed, std::span<const Contacts> contacts,
                                          std::span<const int> block, RimCutter& cutter);

// The refusal for a rim that cannot be started anywhere.
absl::Status NoRoomToPierce(const Bed& bed, int rim);

}  // namespace nestd::cutting
