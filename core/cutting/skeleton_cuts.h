// Divides the skeleton once the parts are out, piece by piece, so that no cut is on a piece that is
// already free. The last piece to go is at the stock's far end.

#pragma once

#include <span>

#include "core/cutting/bed.h"

namespace nestd::cutting {

// Adds the cuts to the end of the path. There are none in scrap that has already dropped out, or
// within the paths round the `remnants`.
void CutSkeleton(const Bed& bed, std::span<const Chain> remnants, ToolPath& path);

}  // namespace nestd::cutting
