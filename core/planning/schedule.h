// The schedule of `auto`: how the budget is shared among its steps, and how long each persists.
// It is not part of the API. The benchmark varies it by name.

#pragma once

#include "core/compaction/compactor.h"
#include "core/planning/solve.h"

namespace nestd {

// Fields named `from`, `until` or `share` are shares of the budget. All are doubles, so that the
// benchmark can list them.
struct Schedule {
  // A budget of generations alone compacts for so many moves for each.
  double moves_per_generation = 2000;
  // Each step in turn gets so many moves.
  double quota = 40'000;

  // Shares of the time that is left.
  struct Construction {
    double tables_share = 0.5;
    double stocks_share = 0.3;  // For plans that prefer other kinds of sheet.
    double lattices_share = 0.4;
    double lattice_trials = 2400;  // Shared among the parts by their area.
  } construction;

  // Unless the budget names the generations.
  struct Igaa {
    double share = 0.05;
    double most_generations = 20;
    double work = 5000;  // Generations times the square of the copies.
  } igaa;

  CompactorSettings compactor;

  struct Compaction {
    double first_cut = 0.02;    // A share of the length.
    double turning_from = 0.3;  // Parts turn freely only once the layout has its rough shape.
    double finer_from = 0.7;
    double polish_from = 0.88;
  } compaction;

  struct WholePlan {
    double plateau = 1000;  // Moves without a gain, over the square of the number of items.
    double restarts_until = 0.62;
    double best_valley_from = 0.7;
  } whole_plan;

  struct Windows {
    double first_cut = 0.003;
    // Early passes are quick, so that a short budget still reaches every window.
    double least_moves_per_item = 100;
    double most_moves_per_item = 2000;
    double pass_growth = 1.3;
  } windows;

  struct Repack {
    double most_quotas = 4;  // Parts placed and sheets saved rank above length.
    // An attempt ends after `patience` moves an item without a gain. The nearer it has come to its
    // goal than `far_excess` of the length, the longer it goes on, up to `near_miss` times.
    double patience = 1500;
    double far_excess = 0.06;
    double near_miss = 100;
    double until = 0.94;  // The rest shortens the last sheet.
  } repack;

  struct Press {
    double least_share = 0.05;
    double most_share = 0.1;
    double most_share_if_turning = 0.25;
    double pause_share = 0.015;  // For the other steps, once it has stopped gaining.
    double most_failures = 16;   // In a row.
    // Shares of the typical part's size.
    double least_softness = 0.001;
    double most_softness = 0.04;
  } press;
};

// Solve is this with the default schedule.
absl::StatusOr<Outcome> SolveOnSchedule(const Problem& problem, const SolveOptions& options,
                                        const Budget& budget, const Schedule& schedule,
                                        Listener& listener, NfpCache& cache, Executor& executor);

}  // namespace nestd
