// Closes the gaps of a layout: moves parts, and then whole blocks, until their straight edges lie
// one kerf from those of their neighbours.
//
// The first sweep runs from the layout's low corner, and joins each part only to those before it.
// So the room that one part gains is there for the next, and a grid closes up whole. Later sweeps
// join blocks in any direction.

#pragma once

#include "core/model/checker.h"
#include "core/planning/common_cuts/true_parts.h"
#include "core/runtime/alarm.h"

namespace nestd::common_cuts {

// The layout gets no longer, its fixed parts stay, and it gains no fault. Parts that were nearer
// than the spacing may stay so, unless they come to be of one block. `checker` is of the same
// problem.
void CloseGaps(const TrueParts& parts, const Checker& checker, const Alarm& alarm, Layout& layout);

}  // namespace nestd::common_cuts
