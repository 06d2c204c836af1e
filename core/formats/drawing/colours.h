// Many shops tell engraving from cutting by colour alone, and no two agree on the colours.

#pragma once

#include <set>
#include <utility>
#include <vector>

#include "core/formats/drawing/roles.h"

namespace nestd::formats {

// The styles of a reading's contours.
struct ContourStyles {
  std::set<int> outermost;
  std::set<std::pair<int, int>> inner;  // Each with that of the outermost contour around it.
};

// A contour in another colour than its outline may be either. Where holes are also drawn in the
// outline's colour on its layer it becomes a mark, and otherwise a hole that is in doubt. Says what
// each colour was taken for, if there are several.
void JudgeColours(const Drawing& drawing, const ContourStyles& contours, std::vector<Role>& roles,
                  Findings& findings);

}  // namespace nestd::formats
