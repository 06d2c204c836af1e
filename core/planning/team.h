// Every lane compacting the same scene, each in its own way.

#pragma once

#include <memory>
#include <vector>

#include "core/compaction/compactor.h"
#include "core/planning/referee.h"

namespace nestd {

class Team {
 public:
  Team(Crew& crew, Referee& referee, const Scene& scene, Random& random);

  // Works for one slice, in the manner that suits the search's progress, and returns the moves.
  int64_t Work(bool may_polish);

  const Scene& best() const;
  // Whether the scene can get no shorter.
  bool is_done() const;

 private:
  Crew& crew_;
  Referee& referee_;
  std::vector<std::unique_ptr<Compactor>> lanes_;
  bool is_finishing_ = false;
};

}  // namespace nestd
