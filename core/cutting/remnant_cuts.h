// The cuts that free a layout's remnants. They run half a kerf outside the crop lines, so that a
// remnant keeps the size that it is booked with.

#pragma once

#include <vector>

#include "core/cutting/bed.h"

namespace nestd::cutting {

// The path round each outline and hole of the layout's remnants, with the remnant on its right.
std::vector<Chain> PathsRoundRemnants(const Bed& bed);

// Adds the cuts to the end of the path, and a warning for each line that has no room.
void CutRemnants(const Bed& bed, ToolPath& path);

}  // namespace nestd::cutting
