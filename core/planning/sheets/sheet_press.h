// Presses sheets that have been filled a little beyond their end back to their true length.
//
// That is how the room which the press wins on a full sheet comes to hold parts. Pressed angles
// have no tables, so a sheet that is filled again starts from its origin: its layout before the
// press.

#pragma once

#include <optional>
#include <utility>
#include <vector>

#include "core/planning/search/pressings.h"

namespace nestd {

class SheetPress {
 public:
  explicit SheetPress(const Crew& crew);

  // The layout itself, unless it came from this press.
  const PlanLayout& OriginOf(const PlanLayout& layout) const;
  // How far beyond its end a sheet may be filled, by what pressing has won on it, or else on
  // others.
  double OverhangFor(const PlanLayout& layout) const;
  // Takes one layout for each lane, and gives back those that now fit. Each that needs it is
  // pressed once, and again until this progress.
  std::vector<std::optional<PlanLayout>> PressIn(std::vector<PlanLayout> layouts, double until);

 private:
  Crew crew_;
  const Catalog& catalog_;
  Pressings pressings_;
  std::vector<std::pair<PlanLayout, PlanLayout>> origins_;  // Each after its pressed layout.
  double usual_gain_;                                       // A share of the length.
};

}  // namespace nestd
