#include "core/planning/solve.h"

#include "core/planning/groups.h"

namespace nestd {

absl::StatusOr<Outcome> Solve(const Problem& problem, const SolveOptions& options,
                              const Budget& budget, Listener& listener, NfpCache& cache,
                              Executor& executor) {
  return SolveOnSchedule(problem, options, budget, {}, listener, cache, executor);
}

absl::StatusOr<Outcome> SolveOnSchedule(const Problem& problem, const SolveOptions& options,
                                        const Budget& budget, const Schedule& schedule,
                                        Listener& listener, NfpCache& cache, Executor& executor) {
  Budget limits = budget;
  if (options.algorithm == Algorithm::kIgaa) {
    if (problem.coil) return absl::InvalidArgumentError("IGAA does not apply to a coil");
    limits.moves.reset();
  } else if (!budget.deadline && !budget.moves && !budget.stall_time) {
    if (!budget.generations) {
      return absl::InvalidArgumentError("the search needs a time, move, stall or generation limit");
    }
    limits.moves = schedule.moves_per_generation * std::max(1, *budget.generations);
  }
  absl::StatusOr<Outcome> outcome =
      SearchGroups({problem, options, schedule, cache, executor}, limits, listener);
  if (outcome.ok() && outcome->stop_reason == StopReason::kMoveLimit && !budget.moves) {
    outcome->stop_reason = StopReason::kGenerationLimit;
  }
  return outcome;
}

}  // namespace nestd
