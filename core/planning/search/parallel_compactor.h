// Every lane compacting the same scene, each in its own way.

#pragma once

#include <memory>
#include <vector>

#include "core/compaction/compactor.h"
#include "core/planning/search/monitor.h"

namespace nestd {

class ParallelCompactor {
 public:
  ParallelCompactor(Lanes& lanes, Monitor& monitor, const Scene& scene, Random& random);

  // Works for one slice, in the manner that suits its progress from 0 to 1, and returns the moves.
  int64_t Work(double progress);

  // Uses the finer tables, and any angle, however early it is.
  void StartFinishing() { is_finishing_ = true; }

  const Scene& best() const;
  // Whether the scene can get no shorter.
  bool is_done() const;

 private:
  Lanes& lanes_;
  Monitor& monitor_;
  std::vector<std::unique_ptr<Compactor>> compactors_;
  bool is_finishing_ = false;
};

}  // namespace nestd
