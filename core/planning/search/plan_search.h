// What the searches on a strip and on sheets share: their parts, and their first and last steps.

#pragma once

#include <functional>

#include "core/planning/search/assignment.h"
#include "core/planning/search/crew.h"

namespace nestd {

class PlanSearch {
 public:
  // Offers the warm start. No part may have to keep to one axis.
  PlanSearch(const Assignment& assignment, const Budget& budget, Listener& listener);

  // Makes the first plans, as the assignment asks. With `has_repeats`, the planner will have a good
  // plan sooner than the decoder would have any. True if the planner should go on.
  bool Begin(bool has_repeats);
  // Shortens the best plan's last layout for the rest of the budget. `after_gain` may offer plans.
  void Compact(const std::function<void()>& after_gain = [] {});

  Crew crew() { return {catalog_, lanes_, monitor_, random_}; }
  const SolveOptions& options() const { return assignment_.options; }

 private:
  void Construct(bool has_repeats, std::optional<int> generations);
  void BreedWholeOrder();

  Assignment assignment_;
  std::optional<int> generations_;
  Checker checker_;
  std::vector<Layout> salvaged_;
  Catalog catalog_;
  Lanes lanes_;
  Monitor monitor_;
  Random random_;
};

// Whether an order is so large that the decoder would take long over it.
bool IsVast(const Catalog& catalog);

}  // namespace nestd
