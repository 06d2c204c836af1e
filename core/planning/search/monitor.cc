#include "core/planning/search/monitor.h"

#include <utility>

#include "core/planning/search/bounds.h"
#include "core/planning/search/to_solution.h"

namespace nestd {
namespace {

using namespace std::chrono_literals;

constexpr Clock::duration kLongestReportInterval = 5s;
// A guess at the time of a check, until one has been timed.
constexpr Clock::duration kCheckPerCopy = 8us;

double Seconds(Clock::duration duration) { return std::chrono::duration<double>(duration).count(); }

}  // namespace

Monitor::Monitor(Lanes& lanes, const Checker& checker, const Budget& budget,
                 const Schedule& schedule, Listener& listener)
    : catalog_(lanes.catalog()),
      checker_(checker),
      budget_(budget),
      schedule_(schedule),
      listener_(listener),
      lane_count_(lanes.count()),
      fillers_(lanes, budget),
      keeps_repeats_(catalog_.problem().pattern_cost > 0),
      check_time_(2ms) {
  for (const PreparedPart& part : catalog_.parts()) check_time_ += kCheckPerCopy * part.required;
  best_.plan = StartingPlan(catalog_);
  best_.score = ScoreOf(catalog_, best_.plan);
  is_optimal_ = MeetsBounds(catalog_, best_.plan);
  checked_ = best_;
  is_reported_ = !is_optimal_;  // Nobody wants to see a plan with nothing placed yet.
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
  if (aside_ && !IsBetter(aside_->score, best_.score)) aside_.reset();
  ++revision_;
  NoteLeader();
  return true;
}

void Monitor::OfferAside(Plan plan) {
  (keeps_repeats_ ? Fold : Tidy)(catalog_, plan);
  Score score = ScoreOf(catalog_, plan);
  if (!IsBetter(score, leader().score)) return;
  aside_ = {std::move(plan), std::move(score), best_.was_cut_short};
  NoteLeader();
}

void Monitor::OfferEqual(Plan plan) {
  Score score = ScoreOf(catalog_, plan);
  if (IsBetter(best_.score, score)) return;
  best_ = {std::move(plan), std::move(score), best_.was_cut_short};
  ++revision_;
  is_reported_ = false;
}

void Monitor::NoteLeader() {
  is_optimal_ = MeetsBounds(catalog_, leader().plan);
  is_reported_ = false;
  NoteGain();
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
  const Clock::time_point start = Clock::now();
  Plan shown = leader().filled.value_or(leader().plan);
  if (is_last) {
    fillers_.FillLast(shown, check_time_);
  } else {
    fillers_.FillQuickly(shown);
  }
  const Clock::time_point filled = Clock::now();
  Solution solution = ToSolution(catalog_, shown, best_.was_cut_short);
  const std::vector<Fault> faults = checker_.Check(solution, 1);
  is_reported_ = true;
  if (faults.empty()) {
    const bool is_news = !solution_ || IsBetter(leader().score, checked_.score);
    checked_ = leader();
    solution_ = std::move(solution);
    if (is_news) listener_.OnImprovement(*solution_, stats_);
  } else {
    fault_ = faults[0].message;
    ++stats_.rejected;
    best_ = checked_;
    aside_.reset();
    is_optimal_ = false;
    ++revision_;
  }
  const Clock::duration took = Clock::now() - start;
  check_time_ = std::max(check_time_, (Clock::now() - filled) * 5 / 4);
  next_report_ = start + std::clamp(took * kWorkPerReport, kReportInterval, kLongestReportInterval);
  // The first layout is a rough one; the first real one should not wait behind it.
  if (revision_ == 1) next_report_ = start;
}

std::optional<StopReason> Monitor::LimitMet() const {
  if (budget_.cancellation.stop_requested()) return StopReason::kCancelled;
  if (budget_.target_utilization && leader().score.places_all_that_fit &&
      leader().score.utilization >= *budget_.target_utilization) {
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

bool Monitor::Continue() {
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

void Monitor::Stop(StopReason reason) {
  if (Continue()) stop_reason_ = reason;
}

double Monitor::progress() const {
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

Alarm Monitor::alarm() const {
  return {budget_.deadline ? *budget_.deadline - check_time_ - fillers_.time_needed()
                           : Clock::time_point::max(),
          budget_.cancellation};
}

Alarm Monitor::AlarmAfter(double share) const {
  Alarm early = alarm();
  if (budget_.deadline && !budget_.moves) {
    const Clock::time_point now = Clock::now();
    early.at = now + std::chrono::duration_cast<Clock::duration>((early.at - now) * share);
  }
  return early;
}

double Monitor::MovesUntil(double until) const {
  constexpr double kMovesPerSecond = 150'000;
  double whole = budget_.moves.value_or(std::numeric_limits<int64_t>::max());
  // Counted work must not depend on the clock.
  if (!budget_.moves) {
    const double rate = kMovesPerSecond * lane_count_;
    if (budget_.deadline) whole = rate * Seconds(*budget_.deadline - started_);
    if (budget_.stall_time) whole = Min(whole, rate * Seconds(*budget_.stall_time));
  }
  return whole * Max(0, Min(1, until) - progress());
}

Budget Monitor::BudgetUntil(double until) const {
  const double share = Max(0, until - progress());
  const auto part_of = [share](auto whole) {
    return std::chrono::duration_cast<Clock::duration>(whole * share);
  };
  Budget part{.cancellation = budget_.cancellation};
  if (budget_.generations) part.generations = 0;
  if (budget_.moves) part.moves = *budget_.moves * share;
  if (budget_.stall_time) part.stall_time = part_of(*budget_.stall_time);
  if (budget_.deadline) {
    part.deadline = budget_.moves ? alarm().at : Clock::now() + part_of(alarm().at - started_);
  }
  return part;
}

absl::StatusOr<Outcome> Monitor::Finish() {
  if (!is_reported_ || !solution_ || fillers_.has_work_left()) Report(true);
  if (!solution_ ||
      (stats_.rejected > 0 && CountItems(checked_.plan) == 0 && checked_.plan.patterns.empty())) {
    return absl::InternalError("the search found no layout that passes the checker: " + fault_);
  }
  StopReason reason = stop_reason_.value_or(StopReason::kTimeLimit);
  if (reason == StopReason::kOptimal && !LeavesNoDoubt(catalog_, *solution_))
    reason = StopReason::kStalled;
  return Outcome{std::move(*solution_), reason, stats_};
}

}  // namespace nestd
