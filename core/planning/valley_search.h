// Compacts one scene on every lane, in several valleys.
//
// With few parts the search soon settles in a valley that it cannot leave. It then starts afresh,
// and late in its time goes back to the best valley that it found.

#pragma once

#include <optional>

#include "core/planning/parallel_compactor.h"

namespace nestd {

class ValleySearch {
 public:
  ValleySearch(Lanes& lanes, Monitor& monitor, const Scene& start, Random& random);

  // Goes on from a scene that is dense already, and so only on the finer tables.
  void Resume(const Scene& dense);
  // Works for one slice, in the manner that suits its progress from 0 to 1, and returns the moves.
  int64_t Work(double progress);

  const Scene& record() const { return record_; }
  bool is_done() const { return compactor_->is_done(); }

 private:
  void Enter(const Scene& scene);
  void LeavePlateau(double progress);

  Lanes& lanes_;
  Monitor& monitor_;
  Random& random_;
  Scene start_;
  Scene record_;
  std::optional<ParallelCompactor> compactor_;
  int64_t idle_moves_ = 0;
  bool is_resumed_ = false;
};

}  // namespace nestd
