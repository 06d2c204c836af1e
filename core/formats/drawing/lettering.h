// Text as single strokes, which any cutter can engrave without a font.

#pragma once

#include <string_view>
#include <vector>

#include "core/geometry/point.h"

namespace nestd::formats {

// In heights of a capital, from the left end of the baseline.
struct Lettering {
  std::vector<std::vector<Point>> lines;
  double length = 0;
};

// It has capitals, digits and the usual signs. Small letters become capitals, and accents are
// dropped. Text with any other character gives no lines, as half an id could be another's.
Lettering Letter(std::string_view text);

}  // namespace nestd::formats
