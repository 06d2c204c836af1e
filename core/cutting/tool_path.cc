#include "core/cutting/tool_path.h"

#include "core/cutting/lifts.h"
#include "core/cutting/remnant_cuts.h"
#include "core/cutting/routed_path.h"
#include "core/cutting/skeleton_cuts.h"
#include "core/cutting/skeleton_lines.h"

namespace nestd::cutting {
namespace {

void Scale(double factor, ToolPath& path) {
  const auto scale = [factor](std::vector<Move>& moves) {
    for (Move& move : moves) {
      move.from = move.from * factor;
      move.to = move.to * factor;
    }
  };
  path.home = path.home * factor;
  for (Tab& tab : path.tabs) scale(tab.moves);
  for (Cut& cut : path.cuts) {
    scale(cut.moves);
    cut.hole_size *= factor;
  }
}

}  // namespace

absl::StatusOr<ToolPath> PlanToolPath(const Problem& problem, const Layout& layout,
                                      const PathSettings& settings, Router router) {
  const absl::StatusOr<Bed> bed = Bed::Of(problem, layout, settings);
  if (!bed.ok()) return bed.status();

  Leads leads(*bed);
  for (const Curve& line : SkeletonGrid(*bed)) leads.Reserve(line);

  absl::StatusOr<ToolPath> path = CutParts(*bed, leads, router);
  if (!path.ok()) return path;
  if (settings.skeleton_spacing > 0) CutSkeleton(*bed, PathsRoundRemnants(*bed), *path);
  if (settings.crop_lines) CutRemnants(*bed, *path);
  MarkLifts(*bed, *path);
  Scale(1 / bed->scale, *path);
  return path;
}

absl::StatusOr<ToolPath> PlanToolPath(const Problem& problem, const Layout& layout,
                                      const PathSettings& settings) {
  return PlanToolPath(problem, layout, settings, ShortTour);
}

}  // namespace nestd::cutting
