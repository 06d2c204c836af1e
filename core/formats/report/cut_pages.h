// What the report shows of a sheared layout: its numbered cuts in the picture, and their table.

#pragma once

#include <string>

#include "core/formats/report/measures.h"
#include "core/formats/svg/painter.h"

namespace nestd::formats {

// SVG elements for the cuts within the view. A number that finds no free spot on its cut is left
// out.
std::string NumberedCuts(const SvgPainter& painter, const Layout& layout, double font,
                         const Box& view);

// These two are HTML. Both are empty without a guillotine.
std::string CutTable(const Problem& problem, const Layout& layout, const Measures& measures);
std::string GuillotineNote(const Problem& problem, const LengthUnit& unit);

}  // namespace nestd::formats
