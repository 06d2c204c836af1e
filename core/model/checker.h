// Finds what stops a solution from being cut. It shares no geometry code with the search.
//
// Overlap, spacing and margin are held on the true arcs, to a millionth of the stock's short side.
// Touching and exact fits are allowed.

#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "core/model/problem.h"
#include "core/model/solution.h"

namespace nestd {
namespace exact {
class Inspector;
}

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
  kWrongMaterial,
  kCannotBeSheared,
  kWrongCut,
};

struct Fault {
  FaultKind kind = FaultKind::kMalformed;
  std::string message;
  int layout = -1;              // Index into Solution::layouts, or -1.
  std::vector<int> placements;  // Indices into that layout's placements.
  std::optional<Point> where;   // On the stock, for a fault that has a place.
};

// Prepares a validated problem once and checks any number of solutions, from any thread.
class Checker {
 public:
  // `problem` must outlive the checker.
  explicit Checker(const Problem& problem);
  explicit Checker(Problem&&) = delete;
  ~Checker();

  // Returns at most `most_faults`, and none when the solution can be cut. The solution may be
  // anything at all. A figure of 0 counts as not reported; remnants are not read.
  std::vector<Fault> Check(const Solution& solution, int most_faults = 100) const;

  // Only what one layout shows by itself: rotations, mirroring, the stock's edges and the distances
  // between parts. Its faults have a `layout` of 0.
  std::vector<Fault> CheckPlacements(const Layout& layout, int most_faults = 100) const;

 private:
  std::unique_ptr<const exact::Inspector> inspector_;
};

// Checks one solution of a validated problem.
std::vector<Fault> Check(const Problem& problem, const Solution& solution, int most_faults = 100);

}  // namespace nestd
