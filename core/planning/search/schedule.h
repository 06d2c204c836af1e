// The schedule of `auto`: how the budget is shared among its steps. It is not part of the API. The
// benchmark varies it by name, and so can measure what each step adds.

#pragma once

#include "core/planning/search/outcome.h"

namespace nestd {

// Fields named `from`, `until` or `share` are shares of the budget, unless they say otherwise. All
// are doubles, so that the benchmark can list them.
struct Schedule {
  // A search with a move limit has so many lanes, whatever its threads.
  double counted_lanes = 4;

  // The most that each first step may take, as shares of the time that is left.
  struct Construction {
    double tables_share = 0.5;    // For the no-fit polygons of all pairs on a strip.
    double stocks_share = 0.3;    // For the first choice among sizes of sheet.
    double lattices_share = 0.4;  // For finding lattices, and again for laying them.
    double igaa_share = 0.05;     // For IGAA on a small order as one chromosome.
  } construction;

  struct Groups {
    double first_share = 0.15;  // The most for a first plan of each material.
    double last_share = 0.15;   // For the materials that are nearest to saving a sheet.
    double axes_share = 0.4;    // For choosing the axes of parts that keep to one.
  } groups;

  // The search for sheets without waste.
  struct Tiling {
    double least_share = 0.01;  // For any order that might have some.
    double most_share = 0.7;    // For one whose parts add up to whole sheets.
  } tiling;

  // Column generation, for an order whose sheets repeat.
  struct Patterns {
    double one_part_share = 0.1;   // For sheets that are mostly of one part.
    double decoding_share = 0.04;  // For the first sheets of the pool.
    // These two come the sooner, the fewer the sheets, as the last sheets then matter more.
    double dive_from = 0.72;  // From here on, whole sheets are fixed.
    double until = 0.9;       // The rest goes to the last sheets.
  } patterns;

  // IGAA on whole plans, for any other order of several sheets.
  struct Evolution {
    double held_back = 0.24;    // The share of the order's bulk that the first sieve holds back.
    double sieves_until = 0.7;  // From this share of the evolution on, all parts take part.
    double until = 0.96;        // The rest goes to the last sheets.
    // A sieve gets as many passes as the root of its moves for each copy, over this.
    double moves_per_pass = 160;
    double generations = 4;  // The population is as large as leaves each sieve so many.
    double hand = 1.6;       // A sheet chooses from so many sheets' worth of parts.
    double first_hand = 3;   // The same, in a pass that starts from nothing.
  } evolution;

  // The work on one sheet at given prices.
  struct Filling {
    double least_hops = 40;  // With time for fewer hops for each item, it is not annealed.
    // It is annealed between these shares of its own time.
    double anneal_from = 0.3;
    double anneal_until = 0.92;
    double turning_from = 0.15;  // From here on, parts may take any angle of their wheel.
    double finer_from = 0.4;     // From here on, a series lies on the finer outlines.
  } filling;

  // Repeated kits, for a long strip.
  struct Kits {
    double least_copies = 100;   // A smaller order is nested whole.
    double best_size = 30;       // A kit has about so many copies.
    double joined_share = 0.85;  // The most of a kit's time in which its ends are joined.
    double until = 0.86;         // The joints between kits have their turn from here.
    double joints_until = 0.98;  // The rest goes to the whole strip.
  } kits;

  // The shares of compaction and annealing are of the time that a scene has before its press.
  struct Compaction {
    double turning_from = 0.3;  // Parts turn freely only once the layout has its rough shape.
    double finer_from = 0.7;    // From here on, parts lie on the finer outlines.
    double polish_from = 0.92;  // From here on, only small cuts are tried.
  } compaction;

  // The cooling of a scene.
  struct Annealing {
    double lead_share = 0.08;  // For compaction first, so that there is a good layout early.
    // So many quick coolings come within the lead. The main one stays hot for long, and a job that
    // is stopped meanwhile gets their layout.
    double quick_coolings = 2;
    double until = 0.9;  // The main cooling ends here.
    // Where parts differ much in size, a small scene is cooled twice. This share of the time goes
    // to the second cooling, which starts with the large parts alone. With 0, no cooling does.
    double sifted_share = 0.5;
    double least_hops = 300;  // With time for fewer hops for each item, compaction does better.
    // From these shares of the cooling on, parts turn freely, and then lie on the finer outlines.
    double turning_from = 0.7;
    double finer_from = 0.85;
  } annealing;

  // The press takes the end of a scene's time: about enough for two pressings, within these shares.
  struct Press {
    double least_share = 0.05;
    double most_share = 0.1;
    double most_share_if_turning = 0.25;
    double early_share = 0.015;  // The most after each earlier cooling, in case the job is stopped.
  } press;
};

inline std::optional<int> CountedLanes(const Budget& budget, const Schedule& schedule) {
  return budget.moves ? std::optional<int>(schedule.counted_lanes) : std::nullopt;
}

}  // namespace nestd
