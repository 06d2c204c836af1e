// Finds what stops a solution from being cut. It shares no geometry code with the search.

#pragma once

#include <string>
#include <vector>

#include "core/model/problem.h"
#include "core/model/solution.h"

namespace nestd {

enum class FaultKind {
  kOverlap,
  kTooClose,
  kOutsideStock,
  kInKeptHole,
  kRotationNotAllowed,
  kMirrorNotAllowed,
  kWrongQuantity,
  kStockExceeded,
  kFixedPartMoved,
  kWrongFigure,
  kMalformed,
};

struct Fault {
  FaultKind kind = FaultKind::kMalformed;
  std::string message;
  int layout = -1;              // Index into Solution::layouts, or -1.
  std::vector<int> placements;  // Indices into that layout's placements.
};

// Holds a solution against a validated problem: on the true arcs, to a millionth of the stock's
// short side. Returns at most `most_faults`, and none when the solution can be cut.
std::vector<Fault> Check(const Problem& problem, const Solution& solution, int most_faults = 100);

}  // namespace nestd
