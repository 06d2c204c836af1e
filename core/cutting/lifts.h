// Finds the travels on which the head must be lifted.

#pragma once

#include "core/cutting/bed.h"

namespace nestd::cutting {

// Sets Cut::lifted wherever the head passes over a clamp, or a piece that is free and may have
// tipped up. Where that is in doubt, the head is lifted.
void MarkLifts(const Bed& bed, ToolPath& path);

}  // namespace nestd::cutting
