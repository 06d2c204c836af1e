// Improves a plan by repacking some of its sheets at a time.
//
// It keeps a plan of its own beside the monitor's best. That one is judged by how little its
// emptiest sheet holds and not by its length, since that is what leads to a sheet less.

#pragma once

#include "core/planning/shear/crew.h"
#include "core/planning/shear/episode.h"

namespace nestd::shear {

class RepackingStep {
 public:
  explicit RepackingStep(const Crew& crew) : crew_(crew) {}

  // Offers a plan to the monitor, and goes on from it if it is no worse than the step's own.
  void Offer(Plan plan);
  // One episode on each lane, which ends by this progress. False if there is nothing to work on.
  bool Round(double until);

 private:
  Goal DrawGoal();
  std::vector<int> DrawSheets(Goal goal, const std::vector<Pattern>& patterns,
                              std::vector<int>& counts);
  void Run(std::vector<Episode>& episodes, double work, double until);

  Crew crew_;
  std::optional<Plan> plan_;
  Score score_;
  double least_burden_ = 0;
  double patience_ = 1;  // Episodes grow longer while they save no stock.
};

}  // namespace nestd::shear
