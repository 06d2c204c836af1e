#include "core/planning/solve.h"

#include <random>
#include <string>

#include "core/model/due_dates.h"
#include "core/model/pins.h"
#include "core/planning/groups.h"
#include "core/planning/solve_on_schedule.h"
#include "core/remnants/remnant_ids.h"
#include "core/remnants/remnants.h"
#include "core/shearing/cut_planner.h"

namespace nestd {
namespace {

// A budget of generations alone compacts for so many moves for each.
constexpr int64_t kMovesPerGeneration = 2000;

// The same job may be cut twice, and its remnants are then different pieces.
std::string RandomRunName() {
  std::random_device source;
  return std::to_string(source()) + " " + std::to_string(source());
}

// Stands between the caller and the search, which knows neither pins nor remnants.
class SolutionFinisher : public Listener {
 public:
  SolutionFinisher(const Problem& problem, const SolveOptions& options, Listener& listener)
      : problem_(problem),
        options_(options),
        listener_(listener),
        namer_(problem, RandomRunName()) {
    if (options.warm_start && options.keep_remnant_ids) namer_.Revise(*options.warm_start);
    if (problem.pins.empty()) return;
    const PinnedSheets& pinned = pinned_.emplace(problem);
    pinned_options_ = options;
    if (options.warm_start) pinned_options_.warm_start = pinned.ToStartFrom(*options.warm_start);
  }

  // What the search is to be given.
  const Problem& problem() const { return pinned_ ? pinned_->problem() : problem_; }
  const SolveOptions& options() const { return pinned_ ? pinned_options_ : options_; }

  Solution Finished(Solution solution) const {
    if (pinned_) solution = pinned_->AsGiven(std::move(solution));
    SortForCutting(problem_, solution);
    FindCuts(problem_, solution);
    FindRemnants(problem_, solution);
    namer_.Name(solution);
    return solution;
  }

  void OnImprovement(const Solution& solution, const SearchStats& stats) override {
    listener_.OnImprovement(Finished(solution), stats);
  }
  void OnProgress(const SearchStats& stats) override { listener_.OnProgress(stats); }

 private:
  const Problem& problem_;
  const SolveOptions& options_;
  Listener& listener_;
  RemnantNamer namer_;
  std::optional<PinnedSheets> pinned_;
  SolveOptions pinned_options_;
};

}  // namespace

absl::StatusOr<Outcome> Solve(const Problem& problem, const SolveOptions& options,
                              const Budget& budget, Listener& listener, NfpCache& cache,
                              Executor& executor) {
  SolutionFinisher finisher(problem, options, listener);
  absl::StatusOr<Outcome> outcome = SolveOnSchedule(finisher.problem(), finisher.options(), budget,
                                                    {}, finisher, cache, executor);
  if (outcome.ok()) outcome->solution = finisher.Finished(std::move(outcome->solution));
  return outcome;
}

absl::StatusOr<Outcome> SolveOnSchedule(const Problem& problem, const SolveOptions& options,
                                        const Budget& budget, const Schedule& schedule,
                                        Listener& listener, NfpCache& cache, Executor& executor) {
  Budget limits = budget;
  if (options.algorithm == Algorithm::kIgaa) {
    if (problem.coil) return absl::InvalidArgumentError("IGAA does not apply to a coil");
    if (problem.guillotine)
      return absl::InvalidArgumentError("IGAA does not apply to a guillotine");
    limits.moves.reset();
  } else if (!budget.deadline && !budget.moves && !budget.stall_time) {
    if (!budget.generations) {
      return absl::InvalidArgumentError("the search needs a time, move, stall or generation limit");
    }
    limits.moves = kMovesPerGeneration * std::max(1, *budget.generations);
  }
  absl::StatusOr<Outcome> outcome =
      SearchGroups({problem, options, schedule, cache, executor}, limits, listener);
  if (outcome.ok() && outcome->stop_reason == StopReason::kMoveLimit && !budget.moves) {
    outcome->stop_reason = StopReason::kGenerationLimit;
  }
  return outcome;
}

}  // namespace nestd
