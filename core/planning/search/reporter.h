// Turns plans into solutions for the listener. Each gets its fillers and must pass the checker, and
// reports are spaced so that they take little of the search's time.

#pragma once

#include <optional>
#include <string>

#include "core/model/checker.h"
#include "core/planning/search/fillers.h"
#include "core/planning/search/outcome.h"

namespace nestd {

constexpr Clock::duration kReportInterval = std::chrono::milliseconds(100);
// A search works this many times as long as it takes to check and report.
constexpr int kWorkPerReport = 30;

struct ScoredPlan {
  Plan plan;
  Score score;
  bool was_cut_short = true;   // Its maker ran out of time.
  std::optional<Plan> filled;  // With the fillers that it is known to have room for.
};

class Reporter {
 public:
  // `start` stands as checked until the first report.
  Reporter(Lanes& lanes, const Checker& checker, const Budget& budget, Listener& listener,
           ScoredPlan start);

  FillerPlacer& fillers() { return fillers_; }
  // What the last report will take.
  Clock::duration time_needed() const { return check_time_ + fillers_.time_needed(); }
  bool IsDue(const Alarm& alarm) const;
  void MakeDue() { next_report_ = {}; }

  // The listener hears of it if it is better than the last. False if the checker refuses it.
  bool Report(const ScoredPlan& plan, bool is_last, const SearchStats& stats);
  void ReportProgressIfDue(const SearchStats& stats);

  // These two are of the last plan that passed the checker.
  const ScoredPlan& checked() const { return checked_; }
  std::optional<Solution>& solution() { return solution_; }
  // Of the last one that did not.
  const std::string& fault() const { return fault_; }

 private:
  const Catalog& catalog_;
  const Checker& checker_;
  Listener& listener_;
  FillerPlacer fillers_;
  ScoredPlan checked_;
  std::optional<Solution> solution_;
  std::string fault_;
  Clock::time_point next_report_;
  Clock::time_point next_progress_;
  Clock::duration check_time_;
};

}  // namespace nestd
