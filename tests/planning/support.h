// Runs Solve on counted work, and holds every solution against the checker.

#pragma once

#include "core/planning/solve.h"
#include "core/runtime/thread_pool.h"
#include "tests/igaa/instances.h"

namespace nestd::testing_support {

inline Shape Plate(double length, double width) { return {Rectangle(length, width)}; }

inline Part Copies(const std::string& id, int quantity, const Shape& shape,
                   const std::vector<double>& rotations = {}) {
  return {.id = id, .shape = shape, .quantity = quantity, .rotations = rotations};
}

inline Problem Freed(Problem problem) {
  for (Part& part : problem.parts) {
    part.free_rotation = true;
    part.rotations.clear();
  }
  return problem;
}

inline int CountPlaced(const Solution& solution, int part) {
  int count = 0;
  for (const Layout& layout : solution.layouts) {
    count += std::ranges::count(layout.placements, part, &Placement::part);
  }
  return count;
}

class CheckingListener : public Listener {
 public:
  explicit CheckingListener(const Problem& problem) : checker_(problem) {}

  void OnImprovement(const Solution& solution, const SearchStats& /*stats*/) override {
    ++count;
    for (const Fault& fault : checker_.Check(solution, 1)) ADD_FAILURE() << fault.message;
  }

  int count = 0;

 private:
  Checker checker_;
};

inline Outcome Nest(const Problem& source, const Budget& budget = {.moves = 20'000},
                    const SolveOptions& options = {}, int threads = 1) {
  const Problem problem = Valid(source);
  CheckingListener listener(problem);
  NfpCache cache;
  ThreadPool pool(threads);
  Outcome outcome = Solve(problem, options, budget, listener, cache, pool).value();
  listener.OnImprovement(outcome.solution, outcome.stats);
  EXPECT_EQ(outcome.stats.rejected, 0);
  return outcome;
}

}  // namespace nestd::testing_support
