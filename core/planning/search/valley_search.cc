#include "core/planning/search/valley_search.h"

namespace nestd {
namespace {

// It starts afresh after so many moves without a gain, times the square of the number of items.
constexpr double kPlateau = 1000;
constexpr double kRestartsUntil = 0.62;
constexpr double kBestFrom = 0.7;
constexpr double kQuickGrowth =
    5;  // Each quick cooling is so many times as long as the one before.

}  // namespace

ValleySearch::ValleySearch(Lanes& lanes, Monitor& monitor, const Scene& start, int quick_coolings,
                           Random& random)
    : lanes_(lanes),
      monitor_(monitor),
      random_(random),
      start_(start),
      record_(start),
      quick_coolings_(quick_coolings) {
  Enter(start);
}

void ValleySearch::Resume(const Scene& dense) {
  is_resumed_ = true;
  record_ = dense;
  timeline_.reset();
  cooling_.reset();
  Enter(dense);
}

void ValleySearch::Enter(const Scene& scene) {
  compactor_.emplace(lanes_, monitor_, scene, random_);
  if (is_resumed_) compactor_->StartFinishing();
  idle_moves_ = 0;
}

void ValleySearch::LeavePlateau(double progress) {
  const bool is_late = progress >= kBestFrom;
  const bool is_behind = compactor_->best().end() > record_.end();
  const double patience = kPlateau * record_.movable * record_.movable;
  if (is_late ? is_behind : progress < kRestartsUntil && idle_moves_ > patience) {
    Enter(is_late ? record_ : start_);
  }
}

int64_t ValleySearch::Compact(double progress) {
  LeavePlateau(progress);
  const double end = compactor_->best().end();
  const int64_t made = compactor_->Work(progress);
  idle_moves_ = compactor_->best().end() < end ? 0 : idle_moves_ + made;
  if (compactor_->best().end() < record_.end()) record_ = compactor_->best();
  return made;
}

// The first comes last.
std::vector<ValleySearch::Spell> ValleySearch::PlanCoolings(double first) const {
  const Schedule::Annealing& schedule = monitor_.schedule().annealing;
  const double sifted = Cooling::SiftedShare(lanes_.catalog(), record_, schedule);
  double from = first + schedule.lead_share;
  const double middle = std::lerp(schedule.until, from, sifted);
  std::vector<Spell> spells;
  if (sifted > 0) spells.push_back({middle, schedule.until, true});
  if (sifted < 1) spells.push_back({from, middle, false});
  for (int i = 0; i < quick_coolings_; ++i) {
    const double until = std::exchange(from, std::lerp(first, from, 1 / kQuickGrowth));
    spells.push_back({from, Min(until, schedule.until), sifted == 1, true});
  }
  return spells;
}

void ValleySearch::StartCoolingIfDue(Timeline& time) {
  if (time.spells.empty() || time.now < time.spells.back().from) return;
  const Spell spell = time.spells.back();
  time.spells.pop_back();
  Schedule::Annealing schedule = monitor_.schedule().annealing;
  if (!spell.sifts) schedule.sifted_share = 0;
  // Further tables would take longer to build than a quick cooling has.
  if (spell.is_quick) schedule.turning_from = schedule.finer_from = kInfinity;
  time.cooling_from = time.now;
  time.cooling_until = spell.until;
  const double moves = time.moves * (spell.until - time.now) / (time.now - time.first);
  if (Cooling::Suits(lanes_.catalog(), record_, moves, schedule)) {
    cooling_.emplace(lanes_, monitor_, schedule, record_, moves, random_);
  }
}

int64_t ValleySearch::Work(double progress) {
  if (!timeline_) timeline_ = {progress, progress, progress, PlanCoolings(progress)};
  Timeline& time = *timeline_;
  time.now += Max(0, progress - std::exchange(time.last_progress, progress));
  if (!cooling_) StartCoolingIfDue(time);
  int64_t made = 0;
  if (cooling_) {
    const double done = (time.now - time.cooling_from) / (time.cooling_until - time.cooling_from);
    made = cooling_->Work(done, record_);
    if (done >= 1) {
      cooling_.reset();
      Enter(record_);
    }
  }
  if (!cooling_) made = Compact(progress);
  time.moves += made;
  return made;
}

}  // namespace nestd
