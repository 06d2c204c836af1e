#include "core/planning/search/monitor.h"

#include <utility>

#include "core/planning/search/bounds.h"

namespace nestd {

Monitor::Monitor(Lanes& lanes, const Checker& checker, const Budget& budget,
                 const Schedule& schedule, Listener& listener)
    : catalog_(lanes.catalog()),
      schedule_(schedule),
      time_(budget, lanes.count(), stats_),
      best_{StartingPlan(catalog_), ScoreOf(catalog_, StartingPlan(catalog_))},
      reporter_(lanes, checker, budget, listener, best_),
      keeps_repeats_(catalog_.problem().pattern_cost > 0),
      is_optimal_(MeetsBounds(catalog_, best_.plan)),
      is_reported_(!is_optimal_) {  // Nobody wants to see a plan with nothing placed yet.
  time_.Reserve(reporter_.time_needed());
}

bool Monitor::Offer(Plan plan, bool was_cut_short) {
  (keeps_repeats_ ? Fold : Tidy)(catalog_, plan);
  Score score = ScoreOf(catalog_, plan);
  if (!IsBetter(score, best_.score)) {
    // A search that ran to its end did no better, so what is missing is not for lack of time.
    if (!was_cut_short && std::exchange(best_.was_cut_short, false) && !score.places_all_that_fit) {
      is_reported_ = false;
    }
    return false;
  }
  best_ = {std::move(plan), std::move(score), was_cut_short};
  ++revision_;
  is_optimal_ = MeetsBounds(catalog_, best_.plan);
  is_reported_ = false;
  time_.NoteGain();
  return true;
}

void Monitor::OfferEqual(Plan plan) {
  Score score = ScoreOf(catalog_, plan);
  if (IsBetter(best_.score, score)) return;
  best_ = {std::move(plan), std::move(score), best_.was_cut_short};
  ++revision_;
  is_reported_ = false;
}

void Monitor::KeepRepeats() {
  keeps_repeats_ = true;
  Fold(catalog_, best_.plan);
}

void Monitor::OfferFilled(const Plan& plan, Plan filled) {
  if (keeps_repeats_) Fold(catalog_, filled);
  if (Offer(plan, true)) best_.filled = std::move(filled);
}

void Monitor::Report(bool is_last) {
  is_reported_ = true;
  if (!reporter_.Report(best_, is_last, stats_)) {
    ++stats_.rejected;
    best_ = reporter_.checked();
    is_optimal_ = false;
    ++revision_;
  }
  time_.Reserve(reporter_.time_needed());
  // The first layout is a rough one; the first real one should not wait behind it.
  if (revision_ == 1) reporter_.MakeDue();
}

std::optional<StopReason> Monitor::LimitMet() const {
  const Budget& budget = time_.budget();
  if (budget.cancellation.stop_requested()) return StopReason::kCancelled;
  if (budget.target_utilization && best_.score.places_all_that_fit &&
      best_.score.utilization >= *budget.target_utilization) {
    return StopReason::kTargetReached;
  }
  return is_optimal_ ? StopReason::kOptimal : time_.LimitMet();
}

bool Monitor::Continue() {
  if (stop_reason_) return false;
  // A plan that would end the search must pass the checker first.
  const bool is_last = LimitMet().has_value();
  if (!is_reported_ && (is_last || reporter_.IsDue(time_.alarm()))) Report(is_last);
  reporter_.ReportProgressIfDue(stats_);
  stop_reason_ = LimitMet();
  return !stop_reason_;
}

void Monitor::Stop(StopReason reason) {
  if (Continue()) stop_reason_ = reason;
}

absl::StatusOr<Outcome> Monitor::Finish() {
  std::optional<Solution>& solution = reporter_.solution();
  if (!is_reported_ || !solution || reporter_.fillers().has_work_left()) Report(true);
  const Plan& checked = reporter_.checked().plan;
  if (!solution || (stats_.rejected > 0 && CountItems(checked) == 0 && checked.patterns.empty())) {
    return absl::InternalError("the search found no layout that passes the checker: " +
                               reporter_.fault());
  }
  StopReason reason = stop_reason_.value_or(StopReason::kTimeLimit);
  if (reason == StopReason::kOptimal && !LeavesNoDoubt(catalog_, *solution))
    reason = StopReason::kStalled;
  return Outcome{std::move(*solution), reason, stats_};
}

}  // namespace nestd
