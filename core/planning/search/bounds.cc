#include "core/planning/search/bounds.h"

namespace nestd {
namespace {

double UsableArea(const Stock& stock) {
  return std::min(stock.area, stock.usable.width() * stock.usable.height());
}

double NarrowestWidth(const Catalog& catalog, int part) {
  if (!catalog.parts()[part].has_every_angle) return 0;
  double width = kInfinity;
  for (const int orientation : catalog.parts()[part].orientations) {
    width = std::min(width, catalog[orientation].box.width());
  }
  return width;
}

// Where the last layout would end if every other one were quite full.
double EndByArea(const Catalog& catalog, const Plan& plan) {
  const Stock& last = catalog.stocks()[plan.layouts.back().stock];
  double area = UsableArea(last);
  plan.ForEachLayout([&](const PlanLayout& layout, int count) {
    area += count * (PartArea(catalog, layout) - UsableArea(catalog.stocks()[layout.stock]));
  });
  return last.usable.low.x + std::max(0.0, area) / last.usable.height();
}

}  // namespace

double LeastRightEnd(const Catalog& catalog, const PlanLayout& layout) {
  const Box& usable = catalog.stocks()[layout.stock].usable;
  return usable.low.x + PartArea(catalog, layout) / usable.height();
}

bool MeetsBounds(const Catalog& catalog, const Plan& plan) {
  const std::vector<int> missing = MissingCopies(catalog, plan);
  double widest = 0;
  double narrowest = kInfinity;
  for (size_t part = 0; part < missing.size(); ++part) {
    const PreparedPart& prepared = catalog.parts()[part];
    if (prepared.required == 0 || prepared.orientations.empty()) continue;
    if (missing[part] > 0) return false;
    widest = std::max(widest, NarrowestWidth(catalog, part));
    narrowest = std::min(narrowest, NarrowestWidth(catalog, part));
  }
  if (narrowest == kInfinity) return true;  // There is nothing to place.
  if (catalog.stocks().size() > 1) return false;

  const double left = catalog.stocks()[0].usable.low.x;
  const double by_area = EndByArea(catalog, plan);
  const bool is_alone = CountSheets(plan) == 1;
  // Fewer patterns may be worth a longer last sheet.
  if (catalog.problem().pattern_cost > 0 && ScoreOf(catalog, plan).patterns > 1) return false;
  if (!is_alone && by_area <= left + catalog.tolerance()) return false;  // A sheet may yet go.
  const double least = std::max(by_area, left + (is_alone ? widest : narrowest));
  return RightEnd(catalog, plan.layouts.back()) <= least + 10 * catalog.tolerance();
}

bool LeavesNoDoubt(const Catalog& catalog, const Solution& solution) {
  std::vector<int> placed(catalog.parts().size());
  for (const Layout& layout : solution.layouts) {
    for (const Placement& placement : layout.placements) ++placed[placement.part];
  }
  for (size_t index = 0; index < placed.size(); ++index) {
    const PreparedPart& prepared = catalog.parts()[index];
    if (prepared.is_too_large || prepared.required + prepared.fillers == 0) continue;
    const Part& part = catalog.problem().parts[index];
    if (prepared.orientations.empty() || placed[index] < part.quantity + part.filler_quantity)
      return false;
  }
  return true;
}

}  // namespace nestd
