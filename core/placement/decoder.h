// From an order of parts to a plan, by the bottom-left rule. On sheets, each part goes on the first
// sheet that has room for it.

#pragma once

#include <functional>
#include <vector>

#include "core/catalog/pair_table.h"
#include "core/catalog/plan.h"
#include "core/runtime/alarm.h"

namespace nestd {

inline constexpr int kBestOrientation = -1;

// Copies of one part, to be placed one after another.
struct Run {
  int part = 0;
  int orientation = kBestOrientation;
  int count = 1;
};

class Decoder {
 public:
  // Lays some copies on a fresh layout before the bottom-left rule starts, and takes them off the
  // runs. It must act alike on equal layouts while no run is used up.
  using Primer = std::function<void(PlanLayout&, std::vector<Run>&)>;

  // A `crowded` decoder gives up some gaps so as to meet fewer pairs of shapes. Once the alarm
  // rings, what is not yet placed stays so.
  Decoder(PairTable& pairs, const Alarm& alarm, bool crowded = false);

  PairTable& pairs() const { return pairs_; }
  const Alarm& alarm() const { return alarm_; }

  // Places what it can left of `right_end`, and leaves the rest in `runs`.
  void Fill(PlanLayout& layout, std::vector<Run>& runs, double right_end = kInfinity) const;

  // Fills the plan's layouts, then opens new ones: first the stocks that `opening` names, then the
  // cheapest by area. The last is the cheapest that holds what remains.
  Plan Extend(Plan plan, std::vector<Run> runs, const std::vector<int>& opening = {},
              const Primer& primer = {}) const;

  // Extends a plan of only the sheets that have fixed parts. If that leaves out a part for one of
  // lower priority, it starts again in order of priority.
  Plan Decode(std::vector<Run> runs, const std::vector<int>& opening = {},
              const Primer& primer = {}) const;

 private:
  PlanLayout Open(int stock, std::vector<Run>& runs, const Primer& primer) const;
  PlanLayout CheapestHolding(PlanLayout layout, const std::vector<Run>& runs,
                             const std::vector<int>& spare, const Primer& primer) const;
  bool PassesOverPriority(const Plan& plan) const;

  PairTable& pairs_;
  const Catalog& catalog_;
  Alarm alarm_;
  bool crowded_;
  std::vector<int> by_price_;
  std::vector<int> by_cost_;
};

// The cheapest for its area first, and of those the largest. The order of the job's list decides
// only between sheets of one size and cost.
std::vector<int> StocksByPrice(const Catalog& catalog);

// The sheets that have fixed parts, and nothing else.
Plan StartingPlan(const Catalog& catalog);

// One run for each part that has copies, largest first. With `by_priority`, that is within each
// priority, and then within each due date.
std::vector<Run> LargestFirst(const Catalog& catalog, const std::vector<int>& copies,
                              bool by_priority);

}  // namespace nestd
