#include "core/planning/search/timekeeper.h"

namespace nestd {
namespace {

double Seconds(Clock::duration duration) { return std::chrono::duration<double>(duration).count(); }

}  // namespace

std::optional<StopReason> Timekeeper::LimitMet() const {
  if (budget_.moves && stats_.moves >= *budget_.moves) return StopReason::kMoveLimit;
  if (alarm().Rang()) return StopReason::kTimeLimit;
  if (budget_.stall_time && Clock::now() - last_gain_ >= *budget_.stall_time) {
    return StopReason::kStalled;
  }
  return std::nullopt;
}

double Timekeeper::progress() const {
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

Alarm Timekeeper::alarm() const {
  return {budget_.deadline ? *budget_.deadline - reserved_ : Clock::time_point::max(),
          budget_.cancellation};
}

Alarm Timekeeper::AlarmAfter(double share) const {
  Alarm early = alarm();
  if (budget_.deadline && !budget_.moves) {
    const Clock::time_point now = Clock::now();
    early.at = now + std::chrono::duration_cast<Clock::duration>((early.at - now) * share);
  }
  return early;
}

double Timekeeper::MovesUntil(double until) const {
  constexpr double kMovesPerSecond = 150'000;
  double whole = budget_.moves.value_or(std::numeric_limits<int64_t>::max());
  // Counted work must not depend on the clock.
  if (!budget_.moves) {
    const double rate = kMovesPerSecond * lanes_;
    if (budget_.deadline) whole = rate * Seconds(*budget_.deadline - started_);
    if (budget_.stall_time) whole = Min(whole, rate * Seconds(*budget_.stall_time));
  }
  return whole * Max(0, Min(1, until) - progress());
}

Budget Timekeeper::BudgetUntil(double until) const {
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

}  // namespace nestd
