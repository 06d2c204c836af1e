// Plans that are made one pattern after another, each cut as often as it can be (Haessler, 1975).
//
// The parts of poor sheets grow dearer from one plan to the next, so that the early sheets take
// their share of them (Mukhacheva and Zalgaller, 1993).

#pragma once

#include <vector>

#include "core/planning/shear/crew.h"

namespace nestd::shear {

class SequenceStep {
 public:
  explicit SequenceStep(const Crew& crew);

  // Makes a plan on each lane, with as much care as lets them end by this progress. Where one is
  // not done by then, it is completed in strips.
  std::vector<Plan> MakePlans(double until);

 private:
  Crew crew_;
  // For each lane and part: the stock that a copy has taken, over its own area.
  std::vector<std::vector<double>> markups_;
  double most_work_;  // For one sheet. It grows with each plan.
};

}  // namespace nestd::shear
