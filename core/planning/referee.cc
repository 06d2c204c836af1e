#include "core/planning/referee.h"

#include <utility>

#include "core/planning/bounds.h"
#include "core/planning/presenter.h"

namespace nestd {
namespace {

using namespace std::chrono_literals;

constexpr Clock::duration kReportInterval = 100ms;
// The search works this many times as long as it takes to check and report.
constexpr int kWorkPerReport = 30;
constexpr Clock::duration kLongestReportInterval = 5s;
// A guess at the time of a check, until one has been timed.
constexpr Clock::duration kCheckPerCopy = 8us;
// Fillers get only this long in an intermediate or cancelled layout. If that is too short, the last
// layout gets a share of the whole time for them.
constexpr Clock::duration kQuickFilling = 100ms;
constexpr int kTimePerFilling = 3;

double Seconds(Clock::duration duration) { return std::chrono::duration<double>(duration).count(); }

}  // namespace

Referee::Referee(Crew& crew, const Checker& checker, const Budget& budget, Listener& listener)
    : crew_(crew),
      catalog_(crew.catalog()),
      checker_(checker),
      budget_(budget),
      listener_(listener),
      check_time_(2ms) {
  for (const Kind& kind : catalog_.kinds()) check_time_ += kCheckPerCopy * kind.required;
  best_.plan = StartingPlan(catalog_);
  best_.merit = Appraise(catalog_, best_.plan);
  is_optimal_ = IsProvenOptimal(catalog_, best_.plan);
  checked_ = best_;
  is_reported_ = !is_optimal_;  // Nobody wants to see a plan with nothing placed yet.
}

bool Referee::Offer(Plan plan, bool was_cut_short) {
  Tidy(catalog_, plan);
  Merit merit = Appraise(catalog_, plan);
  if (!IsBetter(merit, best_.merit)) {
    // A search that ran to its end did no better, so what is missing is not for lack of time.
    if (!was_cut_short && std::exchange(best_.was_cut_short, false) && !merit.places_all_that_fit) {
      is_reported_ = false;
    }
    return false;
  }
  best_ = {std::move(plan), std::move(merit), was_cut_short};
  is_optimal_ = IsProvenOptimal(catalog_, best_.plan);
  is_reported_ = false;
  ++revision_;
  last_gain_ = Clock::now();
  return true;
}

void Referee::OfferFilled(const Plan& plan, Plan filled) {
  if (Offer(plan, true)) best_.filled = std::move(filled);
}

void Referee::Report(bool is_last) {
  const Clock::time_point start = Clock::now();
  Plan shown = best_.filled.value_or(best_.plan);
  Alarm filling{start + kQuickFilling};
  if (is_last && !budget_.cancellation.stop_requested()) {
    filling = {budget_.deadline ? *budget_.deadline - check_time_ : Clock::time_point::max(),
               budget_.cancellation};
  }
  lacks_fillers_ = !AddFillers(crew_.MakeDecoder(0, filling), shown) && !is_last;
  const Clock::time_point filled = Clock::now();
  Solution solution = Present(catalog_, shown, best_.was_cut_short);
  const std::vector<Fault> faults = checker_.Check(solution, 1);
  is_reported_ = true;
  if (faults.empty()) {
    const bool is_news = !solution_ || IsBetter(best_.merit, checked_.merit);
    checked_ = best_;
    solution_ = std::move(solution);
    if (is_news) listener_.OnImprovement(*solution_, stats_);
  } else {
    fault_ = faults[0].message;
    ++stats_.rejected;
    best_ = checked_;
    is_optimal_ = false;
    ++revision_;
  }
  const Clock::duration took = Clock::now() - start;
  check_time_ = std::max(check_time_, (Clock::now() - filled) * 5 / 4);
  filling_time_ = std::max(filling_time_, (filled - start) * 2);
  if (lacks_fillers_ && budget_.deadline) {
    filling_time_ = (*budget_.deadline - started_) / kTimePerFilling;
  }
  next_report_ = start + std::clamp(took * kWorkPerReport, kReportInterval, kLongestReportInterval);
  // The first layout is a rough one; the first real one should not wait behind it.
  if (revision_ == 1) next_report_ = start;
}

std::optional<StopReason> Referee::LimitMet() const {
  if (budget_.cancellation.stop_requested()) return StopReason::kCancelled;
  if (budget_.target_utilization && best_.merit.places_all_that_fit &&
      best_.merit.utilization >= *budget_.target_utilization) {
    return StopReason::kTargetReached;
  }
  if (is_optimal_) return StopReason::kOptimal;
  if (budget_.moves && stats_.moves >= *budget_.moves) return StopReason::kMoveLimit;
  if (alarm().Rang()) return StopReason::kTimeLimit;
  if (budget_.stall_time && Clock::now() - last_gain_ >= *budget_.stall_time) {
    return StopReason::kStalled;
  }
  return std::nullopt;
}

bool Referee::Continue() {
  if (stop_reason_) return false;
  const Clock::time_point now = Clock::now();
  const bool is_due = now >= next_report_ && (!solution_ || now + check_time_ < alarm().at);
  // A plan that would end the search must pass the checker first.
  if (const bool is_last = LimitMet().has_value(); !is_reported_ && (is_due || is_last))
    Report(is_last);
  if (now >= next_progress_) {
    listener_.OnProgress(stats_);
    next_progress_ = now + kReportInterval;
  }
  stop_reason_ = LimitMet();
  return !stop_reason_;
}

void Referee::Stop(StopReason reason) {
  if (Continue()) stop_reason_ = reason;
}

double Referee::progress() const {
  const Clock::time_point now = Clock::now();
  double spent = 0;
  if (budget_.moves)
    spent = static_cast<double>(stats_.moves) / std::max<int64_t>(1, *budget_.moves);
  if (budget_.deadline) {
    spent =
        std::max(spent, Seconds(now - started_) / std::max(1e-6, Seconds(alarm().at - started_)));
  }
  if (budget_.stall_time) {
    spent =
        std::max(spent, Seconds(now - last_gain_) / std::max(1e-6, Seconds(*budget_.stall_time)));
  }
  return std::min(spent, 1.0);
}

Alarm Referee::alarm() const {
  return {
      budget_.deadline ? *budget_.deadline - check_time_ - filling_time_ : Clock::time_point::max(),
      budget_.cancellation};
}

Alarm Referee::AlarmAfter(double share) const {
  Alarm early = alarm();
  if (budget_.deadline && !budget_.moves) {
    const Clock::time_point now = Clock::now();
    early.at = now + std::chrono::duration_cast<Clock::duration>((early.at - now) * share);
  }
  return early;
}

absl::StatusOr<Outcome> Referee::Finish() {
  if (budget_.cancellation.stop_requested()) lacks_fillers_ = false;
  if (!is_reported_ || !solution_ || lacks_fillers_) Report(true);
  if (!solution_ || (stats_.rejected > 0 && CountPieces(checked_.plan) == 0)) {
    return absl::InternalError("the search found no layout that passes the checker: " + fault_);
  }
  return Outcome{std::move(*solution_), stop_reason_.value_or(StopReason::kTimeLimit), stats_};
}

}  // namespace nestd
