// From layouts that a planner or a warm start gives to a solution with common cuts that can be cut.

#pragma once

#include "core/model/checker.h"
#include "core/planning/common_cuts/true_parts.h"
#include "core/runtime/alarm.h"

namespace nestd::common_cuts {

class Finisher {
 public:
  explicit Finisher(const TrueParts& parts) : parts_(parts), checker_(parts.problem()) {}

  const Checker& checker() const { return checker_; }

  // Closes the gaps of each pattern until the alarm rings. The solution gets its figures.
  Solution Closed(Solution solution, const Alarm& alarm) const;
  // Without the placements that have a fault, which it then lists as unplaced. It may be anything.
  Solution Mended(const Solution& solution) const;
  // Without the copies beyond the parts' quantities, and beyond their fillers if those are kept.
  // What they joined may now have faults.
  Solution WithoutSurplus(Solution solution, bool keeps_fillers) const;
  // With the lengths that its layouts would have without their fillers, which must not count
  // against it. It is for IsWorse alone.
  Solution ForRanking(Solution solution) const;
  // The length of all common cuts. The patterns must be numbered.
  double SharedLength(const Solution& solution) const;

 private:
  void DropSurplus(bool keeps_fillers, std::vector<Layout>& layouts) const;

  const TrueParts& parts_;
  Checker checker_;
};

}  // namespace nestd::common_cuts
