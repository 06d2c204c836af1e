// Finds the cuts that free a layout's parts on a shear or a saw, in the order in which to make
// them.
//
// First the scrap and the offcuts around all the parts come off. Then each piece is cut wherever
// the blade can pass between its parts, and the new pieces are turned and cut in the same way.
// Cutting wherever one can never costs a stage or lengthens a later cut, so if this fails, all
// orders do.

#pragma once

#include <span>
#include <vector>

#include "core/model/solution.h"

namespace nestd {

// What "any number of stages" comes to. It bounds the work on a layout that was made elsewhere.
inline constexpr int kMostStages = 200;

enum class ShearHindrance { kNone, kInterlocked, kTooManyStages, kCutTooLong };

struct CutList {
  std::vector<ShearCut> cuts;
  ShearHindrance hindrance = ShearHindrance::kNone;
  std::vector<int> stuck;  // With a hindrance: the parts on the piece that cannot be cut further.
};

class CutPlanner {
 public:
  // `problem` has a guillotine, and must outlive this.
  explicit CutPlanner(const Problem& problem);

  // `parts` has a box on the sheet for each placement. Of the two directions for the first stage,
  // it takes the one with fewer cuts, and then the one with the larger offcut.
  CutList Plan(const Box& sheet, std::span<const Box> parts) const;

 private:
  class Attempt;

  const Problem& problem_;
  Guillotine guillotine_;
  double tolerance_;
  double digits_;  // A power of ten. Settings are rounded by it, to hide the noise of arithmetic.
};

// Gives cuts to each layout that has none, if the problem has a guillotine. The solution must pass
// the checker.
void FindCuts(const Problem& problem, Solution& solution);

}  // namespace nestd
