#include "core/planning/solve.h"

namespace nestd {

// Lays bounding boxes in columns.
absl::StatusOr<Outcome> Solve(const Problem& problem, const SolveOptions& /*options*/,
                              const Budget& /*budget*/, Listener& listener, NfpCache& /*cache*/,
                              Executor& /*executor*/) {
  Outcome outcome;
  Solution& solution = outcome.solution;
  const bool strip = problem.strip_width.has_value();
  const Box stock = strip ? Box{{0, 0}, {kInfinity, *problem.strip_width}}
                          : Bounds(problem.sheets[0].shape.outer);
  const Box usable = stock.Grown(-problem.margin);
  Point at = usable.low;
  double area = 0;
  for (size_t index = 0; index < problem.parts.size(); ++index) {
    const Part& part = problem.parts[index];
    const double angle = part.rotations.empty() ? 0 : part.rotations[0];
    const Box box = Bounds(Transform({0, 0, angle})(part.shape.outer));
    if (box.height() > usable.height() || box.width() > usable.width()) {
      solution.unplaced.push_back({static_cast<int>(index), part.quantity});
      continue;
    }
    for (int copy = 0; copy < part.quantity; ++copy) {
      if (at.y + box.height() > usable.high.y) {
        at = {solution.layouts.back().length - problem.margin + problem.spacing, usable.low.y};
      }
      if (solution.layouts.empty() || at.x + box.width() > usable.high.x) {
        solution.layouts.push_back({strip ? kStrip : 0});
        solution.layouts.back().pattern = solution.layouts.size();
        at = usable.low;
      }
      Layout& layout = solution.layouts.back();
      layout.placements.push_back(
          {static_cast<int>(index), {at.x - box.low.x, at.y - box.low.y, angle}});
      layout.length = std::max(layout.length, at.x + box.width() + problem.margin);
      layout.utilization += Area(part.shape);
      area += Area(part.shape);
      at.y += box.height() + problem.spacing;
    }
  }
  double used = 0;
  for (Layout& layout : solution.layouts) {
    const double size = stock.height() * (strip ? layout.length : stock.width());
    layout.utilization /= size;
    used += size;
    if (!strip) solution.cost += CostOf(problem.sheets[0]);
  }
  solution.utilization = used > 0 ? area / used : 0;
  listener.OnImprovement(solution, outcome.stats);
  return outcome;
}

}  // namespace nestd
