// The straight lines that divide the skeleton: a grid over the stock, less what is not skeleton.

#pragma once

#include <span>
#include <vector>

#include "core/cutting/bed.h"

namespace nestd::cutting {

// The middle of each line is at least this far from the path of any part.
inline constexpr double kLeastSkeleton = 3 * kJoined;

// From side to side of the stock's bounds. None if the settings ask for none.
std::vector<Curve> SkeletonGrid(const Bed& bed);

// The stretches of the grid that cross the skeleton, parted at every crossing. They stay out of the
// remnants, and off the `joins` of kerfs and the leads and tabs of `parts`.
std::vector<Curve> SkeletonLines(const Bed& bed, std::span<const Chain> remnants,
                                 std::span<const Curve> joins, const ToolPath& parts);

}  // namespace nestd::cutting
