#include "core/planning/valley_search.h"

namespace nestd {

ValleySearch::ValleySearch(Lanes& lanes, Monitor& monitor, const Scene& start, Random& random)
    : lanes_(lanes), monitor_(monitor), random_(random), start_(start), record_(start) {
  Enter(start);
}

void ValleySearch::Resume(const Scene& dense) {
  is_resumed_ = true;
  record_ = dense;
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

int64_t ValleySearch::Work(double progress) {
  LeavePlateau(progress);
  const double end = compactor_->best().end();
  const int64_t made = compactor_->Work(progress, true);
  idle_moves_ = compactor_->best().end() < end ? 0 : idle_moves_ + made;
  if (compactor_->best().end() < record_.end()) record_ = compactor_->best();
  return made;
}

}  // namespace nestd
