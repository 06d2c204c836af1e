// Shortens the last layout of a plan that is small enough to be one scene.
//
// With few parts the search soon settles in a valley that it cannot leave. It then starts afresh,
// and late in the budget goes back to the best valley that it found.

#pragma once

#include <optional>

#include "core/planning/parallel_compactor.h"
#include "core/planning/window.h"

namespace nestd {

class WholePlanStep {
 public:
  WholePlanStep(Lanes& lanes, Monitor& monitor, Random& random)
      : lanes_(lanes), monitor_(monitor), random_(random) {}

  static bool Suits(const Plan& plan);
  // False if there is nothing to do.
  bool Work(Quota quota);

 private:
  void Restart();
  void OfferRecord();
  void LeavePlateau();

  Lanes& lanes_;
  Monitor& monitor_;
  Random& random_;
  int64_t revision_ = -1;
  Plan plan_;
  Window window_;
  Scene record_;
  std::optional<ParallelCompactor> compactor_;
  int64_t idle_moves_ = 0;
};

}  // namespace nestd
