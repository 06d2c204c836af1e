// Every lane compacting the same scene, each in its own way.

#pragma once

#include <memory>
#include <vector>

#include "core/compaction/compactor.h"
#include "core/planning/search/crew.h"

namespace nestd {

class ParallelCompactor {
 public:
  // A scene that `is_dense` has the finer tables, and any angle, from the start.
  ParallelCompactor(const Crew& crew, const Scene& scene, bool is_dense);

  // Works for one slice, in the manner that suits its progress from 0 to 1.
  void Work(double progress);

  const Scene& best() const;
  // Whether the scene can get no shorter.
  bool is_done() const;

 private:
  Crew crew_;
  std::vector<std::unique_ptr<Compactor>> compactors_;
  bool is_dense_;
};

}  // namespace nestd
