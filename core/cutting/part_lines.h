// The marks and slits of one part, in its own coordinates and in millimetres.

#pragma once

#include <span>
#include <vector>

#include "core/cutting/contour_path.h"
#include "core/model/problem.h"

namespace nestd::cutting {

struct PartLines {
  std::vector<Chain> marks;
  std::vector<Chain> slits;
  bool is_trimmed = false;  // Some line ran off the part, where it might have met another.
};

// `contours` are the part's outline and then its holes. Only what lies on the part is kept.
PartLines LinesOf(const Part& part, std::span<const ContourPath> contours, double scale,
                  bool with_marks);

}  // namespace nestd::cutting
