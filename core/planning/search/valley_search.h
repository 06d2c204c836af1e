// Shortens one scene on every lane, in several valleys.
//
// Compaction soon settles in a valley that it cannot leave. Annealing then looks for a better one.
// Where that does not suit, compaction starts afresh. Late in its time it goes back to the best.

#pragma once

#include <optional>

#include "core/planning/search/cooling.h"
#include "core/planning/search/parallel_compactor.h"

namespace nestd {

class ValleySearch {
 public:
  // Quick coolings take most of compaction's lead, and give a dense record early.
  ValleySearch(Lanes& lanes, Monitor& monitor, const Scene& start, int quick_coolings,
               Random& random);

  // Goes on from a scene that is dense already, and so only on the finer tables.
  void Resume(const Scene& dense);
  // Works for one slice, in the manner that suits its progress from 0 to 1, and returns the moves.
  int64_t Work(double progress);

  const Scene& record() const { return record_; }
  bool is_done() const { return compactor_->is_done(); }

 private:
  void Enter(const Scene& scene);
  void LeavePlateau(double progress);
  int64_t Compact(double progress);

  Lanes& lanes_;
  Monitor& monitor_;
  Random& random_;
  Scene start_;
  Scene record_;
  int quick_coolings_;
  std::optional<ParallelCompactor> compactor_;
  int64_t idle_moves_ = 0;
  bool is_resumed_ = false;

  // The time of one cooling.
  struct Spell {
    double from = 0;
    double until = 0;
    bool sifts = false;
    bool is_quick = false;
  };

  // Progress that never falls, as a gain makes it do where the limit is a time without one.
  struct Timeline {
    double first = 0;
    double now = 0;
    double last_progress = 0;
    std::vector<Spell> spells;  // Still to come. Each is dropped if it does not suit.
    int64_t moves = 0;
    double cooling_from = 0;
    double cooling_until = 0;
  };

  std::vector<Spell> PlanCoolings(double first) const;
  void StartCoolingIfDue(Timeline& time);

  std::optional<Timeline> timeline_;
  std::optional<Cooling> cooling_;
};

}  // namespace nestd
