// Writes layouts as a DXF cut file.

#pragma once

#include <span>
#include <string>

#include "core/formats/drawing/cutting_order.h"

namespace nestd::formats {

// The stock goes where `offsets` say.
std::string WriteDxf(const Problem& problem, std::span<const Layout> layouts,
                     std::span<const Point> offsets, CuttingOrder& order);

}  // namespace nestd::formats
