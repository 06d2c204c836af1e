#include "core/planning/search/rounds.h"

namespace nestd {

Rounds::Rounds(const Budget& budget, Listener& listener, std::function<void()> on_progress)
    : budget_(budget),
      listener_(listener),
      on_progress_(std::move(on_progress)),
      relay_(budget.cancellation, [this] { stop_.request_stop(); }) {}

absl::StatusOr<StopReason> Rounds::Run(double share, const Search& search, const Found& found) {
  Budget own = budget_;
  own.target_utilization.reset();
  own.cancellation = stop_.get_token();
  if (own.moves) own.moves = Max(1, share * (*own.moves - total_.moves));
  // Counted work must not depend on the clock.
  if (own.deadline && !own.moves) {
    const Clock::time_point now = Clock::now();
    own.deadline = now + std::chrono::duration_cast<Clock::duration>((*own.deadline - now) * share);
  }
  earlier_ = total_;
  found_ = &found;
  const absl::StatusOr<Outcome> outcome = search(own, *this);
  if (!outcome.ok()) return outcome.status();
  OnImprovement(outcome->solution, outcome->stats);
  return outcome->stop_reason;
}

void Rounds::Show(const Solution& solution) {
  listener_.OnImprovement(solution, total_);
  const auto could_fit = [](const Unplaced& left) {
    return left.reason == UnplacedReason::kOutOfTime || left.reason == UnplacedReason::kStockUsedUp;
  };
  if (budget_.target_utilization && solution.utilization >= *budget_.target_utilization &&
      std::ranges::none_of(solution.unplaced, could_fit)) {
    has_met_target_ = true;
    stop_.request_stop();
  }
}

std::optional<StopReason> Rounds::LimitMet() const {
  if (budget_.cancellation.stop_requested()) return StopReason::kCancelled;
  if (has_met_target_) return StopReason::kTargetReached;
  if (budget_.moves && total_.moves >= *budget_.moves) return StopReason::kMoveLimit;
  if (budget_.deadline && Clock::now() >= *budget_.deadline) return StopReason::kTimeLimit;
  return std::nullopt;
}

void Rounds::OnImprovement(const Solution& solution, const SearchStats& stats) {
  OnProgress(stats);
  (*found_)(solution);
}

void Rounds::OnProgress(const SearchStats& stats) {
  total_ = {earlier_.generations + stats.generations, earlier_.evaluations + stats.evaluations,
            earlier_.moves + stats.moves, earlier_.rejected + stats.rejected};
  listener_.OnProgress(total_);
  if (on_progress_) on_progress_();
}

}  // namespace nestd
