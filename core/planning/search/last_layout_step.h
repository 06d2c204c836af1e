// Shortens a plan's last layout, where that is small enough to be one scene.

#pragma once

#include <optional>

#include "core/planning/search/valley_search.h"
#include "core/planning/search/window.h"

namespace nestd {

class LastLayoutStep {
 public:
  LastLayoutStep(Lanes& lanes, Monitor& monitor, Random& random)
      : lanes_(lanes), monitor_(monitor), random_(random) {}

  static bool Suits(const Plan& plan);
  // False if there is nothing to do.
  bool Work(Quota quota);

 private:
  void Restart();
  void OfferRecord();

  Lanes& lanes_;
  Monitor& monitor_;
  Random& random_;
  int64_t revision_ = -1;
  Plan plan_;
  Window window_;
  std::optional<ValleySearch> search_;
};

}  // namespace nestd
