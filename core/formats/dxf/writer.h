// Writes layouts as a DXF cut file.

#pragma once

#include <span>
#include <string>

#include "core/formats/drawing/cutting_order.h"
#include "core/model/length_unit.h"

namespace nestd::formats {

// The stock goes where `offsets` say. The `notes` become comments.
std::string WriteDxf(const Problem& problem, std::span<const Layout> layouts,
                     std::span<const Point> offsets, std::span<const std::string> notes,
                     CuttingOrder& order);

// The lines as they are, in their own layers and colours.
std::string WriteDxfLines(std::span<const Mark> lines, const LengthUnit& unit,
                          std::span<const std::string> notes, const ExportOptions& options);

}  // namespace nestd::formats
