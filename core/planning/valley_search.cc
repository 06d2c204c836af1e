#include "core/planning/valley_search.h"

namespace nestd {

ValleySearch::ValleySearch(Lanes& lanes, Monitor& monitor, const Scene& start, Random& random)
    : lanes_(lanes),
      monitor_(monitor),
      random_(random),
      start_(start),
      record_(start),
      lead_share_(Cooling::LeadShare(lanes.catalog(), start, monitor.schedule().annealing)) {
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
  const Schedule::Valleys& schedule = monitor_.schedule().valleys;
  const bool is_late = progress >= schedule.best_from;
  const bool is_behind = compactor_->best().end() > record_.end();
  const double patience = schedule.plateau * record_.movable * record_.movable;
  if (is_late ? is_behind : progress < schedule.restarts_until && idle_moves_ > patience) {
    Enter(is_late ? record_ : start_);
  }
}

int64_t ValleySearch::Compact(double progress) {
  LeavePlateau(progress);
  const double end = compactor_->best().end();
  const int64_t made = compactor_->Work(progress, true);
  idle_moves_ = compactor_->best().end() < end ? 0 : idle_moves_ + made;
  if (compactor_->best().end() < record_.end()) record_ = compactor_->best();
  return made;
}

int64_t ValleySearch::Work(double progress) {
  const Schedule::Annealing& schedule = monitor_.schedule().annealing;
  if (!timeline_) timeline_ = {progress, progress, progress};
  Timeline& time = *timeline_;
  time.now += Max(0, progress - std::exchange(time.last_progress, progress));
  if (!time.cooling_from && time.now >= time.first + lead_share_) {
    time.cooling_from = time.now;
    const double moves = time.moves * (schedule.until - time.now) / (time.now - time.first);
    if (Cooling::Suits(record_, moves, schedule)) {
      cooling_.emplace(lanes_, monitor_, record_, moves, random_);
    }
  }
  if (cooling_ && time.cooling_from) {
    const double done = (time.now - *time.cooling_from) / (schedule.until - *time.cooling_from);
    const int64_t made = cooling_->Work(done, record_);
    if (done < 1) return made;
    cooling_.reset();
    Enter(record_);
  }
  const int64_t made = Compact(progress);
  time.moves += made;
  return made;
}

}  // namespace nestd
