// Presses sheets that have been filled a little beyond their end back to their true length.
//
// That is how the room which the press wins on a full sheet comes to hold parts.

#pragma once

#include <optional>
#include <vector>

#include "core/planning/search/pressings.h"

namespace nestd {

class SheetPress {
 public:
  SheetPress(Catalog& catalog, Lanes& lanes, Monitor& monitor, Random& random);

  // How far beyond its end a sheet may be filled, by what earlier pressings have won.
  double OverhangOn(int stock) const;
  // Takes one layout for each lane, and gives back those that now fit. Each that needs it is
  // pressed once, and again until this progress.
  std::vector<std::optional<PlanLayout>> PressIn(std::vector<PlanLayout> layouts, double until);

 private:
  const Catalog& catalog_;
  Monitor& monitor_;
  Pressings pressings_;
  double usual_gain_;  // A share of the length.
};

}  // namespace nestd
