// Keeps a search's best plan, has it checked before anyone sees it, and says when to stop.

#pragma once

#include <optional>

#include "absl/status/statusor.h"
#include "core/model/checker.h"
#include "core/planning/search/fillers.h"
#include "core/planning/search/schedule.h"

namespace nestd {

constexpr Clock::duration kReportInterval = std::chrono::milliseconds(100);
// A search works this many times as long as it takes to check and report.
constexpr int kWorkPerReport = 30;

// How long one step of the search works before the next has its turn.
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
  // A plan to report for as long as it is the better one. The steps go on from the best plan.
  void OfferAside(Plan plan);
  // Takes the plan in the best one's place unless it ranks lower. It is for gains that scores miss.
  void OfferEqual(Plan plan);
  // For a planner whose layouts the decoder must not add to.
  void FillWith(SheetTopUp top_up) { fillers_.FillWith(std::move(top_up)); }

  // From now on, equal layouts become patterns, which keeps the steps from making them differ.
  void KeepRepeats();

  const Plan& best() const { return best_.plan; }
  const Score& score() const { return best_.score; }
  // Changes whenever the best plan does.
  int64_t revision() const { return revision_; }
  const Schedule& schedule() const { return schedule_; }
  SearchStats& stats() { return stats_; }

  // Reports what is due. False once the search must end.
  bool Continue();
  // Also false once the quota's share of the budget is over.
  bool Continue(const Quota& quota) { return Continue() && progress() < quota.until; }
  // Ends the search, unless it has ended already.
  void Stop(StopReason reason);
  std::optional<StopReason> stop_reason() const { return stop_reason_; }
  // For a gain that is no plan, so that the stall time starts anew.
  void NoteGain() { last_gain_ = Clock::now(); }
  // How much of the budget is spent, from 0 to 1.
  double progress() const;
  // Rings early enough to leave time for the last check.
  Alarm alarm() const;
  // Also rings once this share of the time that is left has passed, unless work is counted.
  Alarm AlarmAfter(double share) const;

  // About the moves that all lanes will make until this progress.
  double MovesUntil(double until) const;
  // For a search of its own that is to end at this progress.
  Budget BudgetUntil(double until) const;

  absl::StatusOr<Outcome> Finish();

 private:
  struct Entry {
    Plan plan;
    Score score;
    bool was_cut_short = true;
    std::optional<Plan> filled;
  };

  const Entry& leader() const { return aside_ ? *aside_ : best_; }
  void NoteLeader();
  void Report(bool is_last);
  std::optional<StopReason> LimitMet() const;

  const Catalog& catalog_;
  const Checker& checker_;
  Budget budget_;
  Schedule schedule_;
  Listener& listener_;
  int lane_count_;
  FillerPlacer fillers_;
  SearchStats stats_;
  Entry best_;
  std::optional<Entry> aside_;  // Only while it is better than the best.
  int64_t revision_ = 0;
  bool keeps_repeats_;
  bool is_optimal_ = false;
  bool is_reported_ = false;
  Entry checked_;
  std::optional<Solution> solution_;
  std::string fault_;
  std::optional<StopReason> stop_reason_;
  Clock::time_point started_ = Clock::now();
  Clock::time_point last_gain_ = started_;
  Clock::time_point next_report_ = started_;
  Clock::time_point next_progress_ = started_;
  Clock::duration check_time_;  // What the last check will need.
};

}  // namespace nestd
