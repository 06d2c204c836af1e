#include "core/planning/common_cuts/finishing.h"

#include <map>

#include "core/model/figures.h"
#include "core/model/rules.h"
#include "core/planning/common_cuts/blocks.h"
#include "core/planning/common_cuts/closing.h"
#include "core/planning/common_cuts/units.h"
#include "core/planning/search/warm_start.h"

namespace nestd::common_cuts {
namespace {

void Recount(const Problem& problem, Solution& solution) {
  std::erase_if(solution.layouts, [](const Layout& layout) { return layout.placements.empty(); });
  CountUnplaced(problem, solution);
  FillFigures(problem, solution);
}

}  // namespace

Solution Finisher::Closed(Solution solution, const Alarm& alarm) const {
  FillFigures(parts_.problem(), solution);
  std::map<int, const Layout*> closed;  // By pattern, so that equal layouts stay equal.
  for (Layout& layout : solution.layouts) {
    const auto [entry, is_new] = closed.try_emplace(layout.pattern, &layout);
    if (is_new) {
      CloseGaps(parts_, checker_, alarm, layout);
    } else {
      layout.placements = entry->second->placements;
    }
  }
  FillFigures(parts_.problem(), solution);
  return solution;
}

Solution Finisher::Mended(const Solution& solution) const {
  const Problem& problem = parts_.problem();
  Solution mended{.layouts = Salvage(problem, checker_, solution)};
  for (Layout& layout : mended.layouts) {
    if (layout.sheet == kStrip) continue;
    const std::vector<Placement>& fixed = problem.sheets[layout.sheet].fixed;
    layout.placements.insert(layout.placements.begin(), fixed.begin(), fixed.end());
  }
  std::ranges::copy_if(solution.unplaced, std::back_inserter(mended.unplaced),
                       [&](const Unplaced& left) {
                         return left.part >= 0 && left.part < std::ssize(problem.parts);
                       });
  Recount(problem, mended);
  return mended;
}

Solution Finisher::WithoutSurplus(Solution solution, bool keeps_fillers) const {
  DropSurplus(keeps_fillers, solution.layouts);
  Recount(parts_.problem(), solution);
  return solution;
}

Solution Finisher::ForRanking(Solution solution) const {
  std::vector<Layout> required = solution.layouts;
  DropSurplus(false, required);
  for (size_t i = 0; i < required.size(); ++i) {
    if (required[i].placements.size() == solution.layouts[i].placements.size()) continue;
    Box box;
    for (const Placement& placement : required[i].placements) box.Add(parts_.BoundsOf(placement));
    if (!box.empty()) solution.layouts[i].length = box.high.x + EndMargin(parts_.problem());
  }
  return solution;
}

void Finisher::DropSurplus(bool keeps_fillers, std::vector<Layout>& layouts) const {
  const Problem& problem = parts_.problem();
  std::vector<int> allowed;
  allowed.reserve(problem.parts.size());
  for (const Part& part : problem.parts)
    allowed.push_back(part.quantity + (keeps_fillers ? part.filler_quantity : 0));
  for (const Sheet& sheet : problem.sheets) {
    for (const Placement& fixed : sheet.fixed) --allowed[fixed.part];
  }
  for (Layout& layout : layouts) {
    const PlacementSet fixed = parts_.FixedOn(layout.sheet);
    std::erase_if(layout.placements, [&](const Placement& placement) {
      return !fixed.Holds(placement) && allowed[placement.part]-- <= 0;
    });
  }
}

double Finisher::SharedLength(const Solution& solution) const {
  std::map<int, double> of_pattern;
  double length = 0;
  for (const Layout& layout : solution.layouts) {
    const auto [entry, is_new] = of_pattern.try_emplace(layout.pattern);
    if (is_new) entry->second = common_cuts::SharedLength(parts_, layout.placements);
    length += entry->second;
  }
  return length;
}

}  // namespace nestd::common_cuts
