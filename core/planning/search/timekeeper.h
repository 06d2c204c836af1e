// Measures a search against its budget, which may be of time, of moves, or of time without a gain.

#pragma once

#include <optional>

#include "core/planning/search/outcome.h"
#include "core/runtime/alarm.h"

namespace nestd {

class Timekeeper {
 public:
  // It reads the moves from `stats` as they grow.
  Timekeeper(Budget budget, int lanes, const SearchStats& stats)
      : budget_(std::move(budget)), lanes_(lanes), stats_(stats) {}

  const Budget& budget() const { return budget_; }
  // Keeps so much time before the deadline for the last report.
  void Reserve(Clock::duration time) { reserved_ = time; }
  // Starts the stall time anew.
  void NoteGain() { last_gain_ = Clock::now(); }

  // How much of the budget is spent, from 0 to 1.
  double progress() const;
  // The limit of moves, time or stall time that has been met, if any.
  std::optional<StopReason> LimitMet() const;
  // Rings early enough to leave time for the last report.
  Alarm alarm() const;
  // Also rings once this share of the time that is left has passed, unless work is counted.
  Alarm AlarmAfter(double share) const;

  // About the moves that all lanes will make until this progress.
  double MovesUntil(double until) const;
  // For a search of its own that is to end at this progress.
  Budget BudgetUntil(double until) const;

 private:
  Budget budget_;
  int lanes_;
  const SearchStats& stats_;
  Clock::time_point started_ = Clock::now();
  Clock::time_point last_gain_ = started_;
  Clock::duration reserved_{};
};

}  // namespace nestd
