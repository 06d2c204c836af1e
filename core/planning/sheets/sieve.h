// Holds the small parts of an order back until the large ones have their places.
//
// Half of a job shop's copies make a twentieth of its area. Without them a sheet is searched
// several times as fast, and none is spent where a large part could have lain.

#pragma once

#include <vector>

#include "core/planning/search/demand.h"
#include "core/planning/search/lanes.h"

namespace nestd {

class Sieve {
 public:
  // It holds back the smallest parts, up to this share of the order's bulk.
  Sieve(const Catalog& catalog, double share);

  // How many it lets through.
  int copies() const { return copies_; }
  // Without the copies that it holds back.
  Demand DemandLeft(const Plan& plan) const;
  // Lays in the sheets' gaps as much of that demand as they take, but no part on a sheet that is
  // cut too late for it. With few moves left for so many kinds, the lanes fill groups of sheets
  // side by side. That is quicker, but small parts may take the gaps that larger ones need.
  void FillGaps(Lanes& lanes, const Alarm& alarm, double moves_left, Plan& plan) const;

 private:
  const Catalog* catalog_;
  double least_bulk_ = 0;
  int copies_ = 0;
};

}  // namespace nestd
