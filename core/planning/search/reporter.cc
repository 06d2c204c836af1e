#include "core/planning/search/reporter.h"

#include "core/planning/search/to_solution.h"

namespace nestd {
namespace {

using namespace std::chrono_literals;

constexpr Clock::duration kLongestReportInterval = 5s;
// A guess at the time of a check, until one has been timed.
constexpr Clock::duration kCheckPerCopy = 8us;

}  // namespace

Reporter::Reporter(Lanes& lanes, const Checker& checker, const Budget& budget, Listener& listener,
                   ScoredPlan start)
    : catalog_(lanes.catalog()),
      checker_(checker),
      listener_(listener),
      fillers_(lanes, budget),
      checked_(std::move(start)),
      check_time_(2ms) {
  for (const PreparedPart& part : catalog_.parts()) check_time_ += kCheckPerCopy * part.required;
}

bool Reporter::IsDue(const Alarm& alarm) const {
  const Clock::time_point now = Clock::now();
  return now >= next_report_ && (!solution_ || now + check_time_ < alarm.at);
}

bool Reporter::Report(const ScoredPlan& plan, bool is_last, const SearchStats& stats) {
  const Clock::time_point start = Clock::now();
  Plan shown = plan.filled.value_or(plan.plan);
  if (is_last) {
    fillers_.FillLast(shown, check_time_);
  } else {
    fillers_.FillQuickly(shown);
  }
  const Clock::time_point filled = Clock::now();
  Solution solution = ToSolution(catalog_, shown, plan.was_cut_short);
  const std::vector<Fault> faults = checker_.Check(solution, 1);
  if (faults.empty()) {
    const bool is_news = !solution_ || IsBetter(plan.score, checked_.score);
    checked_ = plan;
    solution_ = std::move(solution);
    if (is_news) listener_.OnImprovement(*solution_, stats);
  } else {
    fault_ = faults[0].message;
  }
  const Clock::duration took = Clock::now() - start;
  check_time_ = std::max(check_time_, (Clock::now() - filled) * 5 / 4);
  next_report_ = start + std::clamp(took * kWorkPerReport, kReportInterval, kLongestReportInterval);
  return faults.empty();
}

void Reporter::ReportProgressIfDue(const SearchStats& stats) {
  const Clock::time_point now = Clock::now();
  if (now < next_progress_) return;
  listener_.OnProgress(stats);
  next_progress_ = now + kReportInterval;
}

}  // namespace nestd
