// Keeps a search's best plan, and says when to stop. Steps offer it their plans.

#pragma once

#include <optional>

#include "absl/status/statusor.h"
#include "core/planning/search/reporter.h"
#include "core/planning/search/schedule.h"
#include "core/planning/search/timekeeper.h"

namespace nestd {

// How long a piece of work may go on.
struct Quota {
  int64_t moves = 0;
  double until = kInfinity;  // At the latest, as the search's progress.
};

class Monitor {
 public:
  Monitor(Lanes& lanes, const Checker& checker, const Budget& budget, const Schedule& schedule,
          Listener& listener);

  // Keeps the plan if it is the best so far, and says so. `was_cut_short` means that its maker
  // ran out of time.
  bool Offer(Plan plan, bool was_cut_short = false);
  // As Offer, with the fillers that the plan is known to have room for.
  void OfferFilled(const Plan& plan, Plan filled);
  // Takes the plan in the best one's place unless it ranks lower. It is for gains that scores miss.
  void OfferEqual(Plan plan);
  // For a planner whose layouts the decoder must not add to.
  void FillWith(SheetTopUp top_up) { reporter_.fillers().FillWith(std::move(top_up)); }

  // From now on, equal layouts become patterns, which keeps the steps from making them differ.
  void KeepRepeats();

  const Plan& best() const { return best_.plan; }
  const Score& score() const { return best_.score; }
  // Changes whenever the best plan does.
  int64_t revision() const { return revision_; }
  const Schedule& schedule() const { return schedule_; }
  SearchStats& stats() { return stats_; }
  Timekeeper& time() { return time_; }

  // Reports what is due. False once the search must end.
  bool Continue();
  // Also false once the quota's share of the budget is over.
  bool Continue(const Quota& quota) { return Continue() && time_.progress() < quota.until; }
  // Ends the search, unless it has ended already.
  void Stop(StopReason reason);
  std::optional<StopReason> stop_reason() const { return stop_reason_; }

  absl::StatusOr<Outcome> Finish();

 private:
  void Report(bool is_last);
  std::optional<StopReason> LimitMet() const;

  const Catalog& catalog_;
  Schedule schedule_;
  SearchStats stats_;
  Timekeeper time_;
  ScoredPlan best_;
  Reporter reporter_;
  int64_t revision_ = 0;
  bool keeps_repeats_;
  bool is_optimal_;
  bool is_reported_;
  std::optional<StopReason> stop_reason_;
};

}  // namespace nestd
