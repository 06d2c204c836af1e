// What is asked of a sheet's message by itself, outside any job.

#pragma once

#include <vector>

#include "core/geometry/shape.h"
#include "nesting/v1/request.pb.h"
#include "proto/wire/namespace.h"

namespace nestd {

Shape ShapeOf(const pb::Sheet& sheet);
Box BoundsOf(const pb::Sheet& sheet);

// With all lengths multiplied by `factor`. The sheet is a valid one, and loses its fixed parts.
pb::Sheet Scaled(double factor, pb::Sheet sheet);
pb::Material Scaled(double factor, const pb::Material& material);

// Adds the clamps that meet the sheet and that it lacks. They are measured from its lowest corner.
void AddClamps(const std::vector<pb::Clamp>& clamps, pb::Sheet& sheet);
// Its own, measured in that way.
std::vector<pb::Clamp> ClampsFromCorner(const pb::Sheet& sheet);

}  // namespace nestd
