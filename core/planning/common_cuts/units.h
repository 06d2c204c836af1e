// The planners know nothing of common cuts. They are given a problem whose parts are units, each of
// which stands for one part or for several joined ones, and their solutions are turned back.

#pragma once

#include <optional>
#include <vector>

#include "core/model/solution.h"
#include "core/planning/common_cuts/true_parts.h"

namespace nestd::common_cuts {

class Units {
 public:
  // At first it has only the units of the fixed copies, which are still fixed.
  explicit Units(const TrueParts& parts);

  // For the planner. The caller sets the units' quantities, and may change the distances.
  Problem& problem() { return searched_; }
  const Problem& problem() const { return searched_; }
  // A solution of problem() to start from.
  std::optional<Solution> start;

  // The unit that is this part as it is. Its quantity counts its fixed copies too.
  int Lone(int part);
  // A new unit without copies. The shape must contain the members. It may turn and be mirrored in
  // the ways that all of them allow.
  int Add(std::vector<Placement> members, Shape shape);

  // A solution of problem(), as one of the given problem. It has no figures.
  Solution Expanded(const Solution& found) const;

 private:
  const Problem* given_;
  Problem searched_;
  std::vector<std::vector<Placement>> members_;  // For each unit, in its coordinates.
  std::vector<int> lone_units_;                  // For each given part, or -1.
};

// Lists as unplaced the required copies that the layouts lack. A part that was listed before keeps
// its reason.
void CountUnplaced(const Problem& problem, Solution& solution);

}  // namespace nestd::common_cuts
