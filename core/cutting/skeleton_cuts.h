// Divides the skeleton once the parts are out, piece by piece, so that no cut is on a piece that is
// already free. The last piece to go is at the stock's far end.

#pragma once

#include <span>

#include "core/cutting/bed.h"

namespace nestd::cutting {

// Adds cuts along `lines`, which come from SkeletonLines, to the end of the path. Those in scrap
// that has already dropped out are left out.
void CutSkeleton(const Bed& bed, std::span<const Curve> lines, ToolPath& path);

}  // namespace nestd::cutting
