#include "core/planning/shear/sheared_start.h"

#include "core/model/ranking.h"
#include "core/planning/search/rounds.h"
#include "core/planning/shear/shear_search.h"

namespace nestd {
namespace {

// Of their bounding boxes. With less, parts may gain by lying within each other's.
constexpr double kLeastRectangleFill = 0.97;
constexpr double kShearedShare = 0.5;

bool IsPlainRectangle(const Sheet& sheet) {
  const Box box = Bounds(sheet.shape.outer);
  return sheet.clamps.empty() && sheet.fixed.empty() &&
         Area(sheet.shape) >= box.width() * box.height() * (1 - 1e-9);
}

}  // namespace

bool SuitsShearedStart(const Assignment& assignment) {
  const Problem& problem = assignment.problem;
  // A machine may space parts in ways that a blade cannot.
  if (assignment.depth != Depth::kFull || assignment.options.algorithm != Algorithm::kAuto ||
      assignment.options.warm_start || problem.machine || problem.sheets.empty() ||
      !std::ranges::all_of(problem.sheets, IsPlainRectangle)) {
    return false;
  }
  double area = 0;
  double box_area = 0;
  for (const Part& part : problem.parts) {
    const Box box = Bounds(part.shape.outer);
    area += part.quantity * Area(part.shape);
    box_area += part.quantity * box.width() * box.height();
  }
  return area > kLeastRectangleFill * box_area;
}

absl::StatusOr<Outcome> SearchFromShearedStart(const Assignment& assignment, const Budget& budget,
                                               Listener& listener, const StockSearch& search) {
  const Problem& problem = assignment.problem;
  Rounds rounds(budget, listener);
  std::optional<Solution> best;
  const auto keep = [&](const Solution& found) {
    if (best && IsWorse(found, *best, problem)) return;
    const bool is_news = !best || IsWorse(*best, found, problem);
    best = found;
    if (is_news) rounds.Show(found);
  };
  Problem sheared = problem;
  sheared.guillotine.emplace();
  const auto shear = [&](const Budget& share, Listener& own) {
    return SearchShear(assignment.For(sheared, assignment.options, assignment.depth), share, own);
  };
  absl::StatusOr<StopReason> reason = rounds.Run(kShearedShare, shear, keep);
  if (!reason.ok()) return reason.status();
  // Its bounds hold for any layout, and not only for sheared ones. And first plans take no moves.
  if (*reason != StopReason::kOptimal &&
      rounds.LimitMet().value_or(StopReason::kMoveLimit) == StopReason::kMoveLimit) {
    SolveOptions options = assignment.options;
    options.warm_start = best;
    const auto go_on = [&](const Budget& rest, Listener& own) {
      return search(assignment.For(problem, options, assignment.depth), rest, own);
    };
    reason = rounds.Run(1, go_on, keep);
    if (!reason.ok()) return reason.status();
  }
  const StopReason ended =
      *reason == StopReason::kOptimal ? *reason : rounds.LimitMet().value_or(*reason);
  return Outcome{std::move(best).value_or(Unstarted(problem)), ended, rounds.stats()};
}

}  // namespace nestd
