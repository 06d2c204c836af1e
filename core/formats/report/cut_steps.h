// A sheared layout's cuts as an operator reads them, for the report and for the CSV.

#pragma once

#include <string>
#include <vector>

#include "core/model/solution.h"

namespace nestd::formats {

// What lies on one side of the blade after a cut.
struct CutYield {
  enum class Kind { kNothing, kScrap, kRemnant, kPart, kPiece };

  Kind kind = Kind::kNothing;
  int index = 0;  // Of the part in the problem, or the number of the piece that is cut again.
  Box box;
};

struct CutStep {
  Box piece;  // Before the cut.
  CutYield behind;
  CutYield front;
};

// One for each of the layout's cuts, which must pass the checker.
std::vector<CutStep> StepsOf(const Problem& problem, const Layout& layout);

// The columns that the CSV of a job with a guillotine has besides. Each starts with a comma.
std::string CutHeadings(const Problem& problem);
std::string NoCutCells(const Problem& problem);
std::string CutCells(const Problem& problem, int pattern, const ShearCut& cut, const CutStep& step);

}  // namespace nestd::formats
