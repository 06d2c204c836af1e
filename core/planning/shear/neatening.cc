#include "core/planning/shear/neatening.h"

#include "core/planning/shear/layouts.h"
#include "core/planning/sheets/pool.h"
#include "core/shearing/cut_planner.h"
#include "core/shearing/pieces.h"

namespace nestd::shear {
namespace {

constexpr double kMostNeateningWork = 4000 * kWorkPerMove;   // For one sheet.
constexpr double kNeateningWorkPerPair = 20 * kWorkPerMove;  // Of its parts.
constexpr double kNeateningHeat = 0.015;

// By the cuts that would be made, which the tree only estimates. The less the better.
double EffortOf(const Catalog& catalog, const CutPlanner& planner, const PlanLayout& layout) {
  const Stock& stock = catalog.stocks()[layout.stock];
  std::vector<Box> boxes;
  for (const std::vector<Item>* items : {&stock.fixed, &layout.items}) {
    for (const Item& item : *items) boxes.push_back(catalog[item.orientation].box.Moved(item.at));
  }
  const CutList list = planner.Plan(stock.bounds, boxes);
  const std::vector<Box> offcuts = OffcutsOf(catalog.problem(), stock.bounds, boxes, list.cuts);
  const double offcut = offcuts.empty() ? 0 : offcuts[0].width() * offcuts[0].height();
  return kOffcutPerCut * list.cuts.size() - offcut / stock.area;
}

}  // namespace

void OfferNeaterPlan(const Crew& crew, double work) {
  const Blanks& blanks = crew.blanks;
  const Catalog& catalog = crew.catalog;
  const Plan& best = crew.monitor.best();
  if (best.layouts.empty()) return;
  // The sheets of one pattern must stay alike, the last among them.
  Plan plan{.patterns = PatternsOf(best)};
  const auto last = std::ranges::find(plan.patterns, best.layouts.back(), &Pattern::layout);
  if (last + 1 != plan.patterns.end()) {
    ++last->count;
    plan.patterns.pop_back();
  }
  const CutPlanner planner(catalog.problem());
  const Alarm alarm = crew.alarm();
  const uint64_t seed = crew.random.Bits();
  const double sheet_work = Min(kMostNeateningWork, work / plan.patterns.size());
  crew.Run(plan.patterns.size(), [&](int, int index) -> int64_t {
    PlanLayout& layout = plan.patterns[index].layout;
    std::optional<CutTree> tree = TreeOf(blanks, layout);
    if (!tree || layout.items.empty()) return 0;
    if (&layout == &last->layout) tree->Limit(tree->pieces()[0].size[0]);
    std::vector<Lot> lots;
    for (const auto& [part, copies] : TallyOf(catalog, layout))
      lots.push_back({part, 0, blanks.area(part)});
    Repacker repacker(blanks, {*std::move(tree)}, std::move(lots), Repacker::Aim::kFewCuts,
                      seed + index, alarm);
    repacker.Run(kNeateningHeat,
                 Min(sheet_work, kNeateningWorkPerPair * std::pow(layout.items.size(), 2)));
    PlanLayout neater = LayoutOf(blanks, repacker.sheets()[0]);
    if (!alarm.Rang() &&
        EffortOf(catalog, planner, neater) < EffortOf(catalog, planner, layout) - 1e-9) {
      layout = std::move(neater);
    }
    return repacker.work();
  });
  Fold(catalog, plan);
  crew.monitor.OfferEqual(std::move(plan));
}

}  // namespace nestd::shear
