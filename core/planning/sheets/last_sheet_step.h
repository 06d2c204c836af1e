// Tries the last sheet's parts on each other size. A smaller one may cost less, and so may a larger
// one where remnants have a credit.

#pragma once

#include "core/planning/search/monitor.h"

namespace nestd {

class LastSheetStep {
 public:
  LastSheetStep(Lanes& lanes, Monitor& monitor) : lanes_(lanes), monitor_(monitor) {}

  // Does nothing unless the best plan has changed.
  void Work();

 private:
  std::optional<PlanLayout> MovedTo(int stock, const PlanLayout& layout);

  Lanes& lanes_;
  Monitor& monitor_;
  int64_t revision_ = -1;
};

}  // namespace nestd
