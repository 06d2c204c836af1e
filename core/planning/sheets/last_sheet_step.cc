#include "core/planning/sheets/last_sheet_step.h"

namespace nestd {
namespace {

// As they lie if they can, since that is denser than the decoder.
std::optional<PlanLayout> MovedTo(const Crew& crew, int stock, const PlanLayout& layout) {
  const Catalog& catalog = crew.catalog;
  const Stock& target = catalog.stocks()[stock];
  const Point shift = target.usable.low - catalog.stocks()[layout.stock].usable.low;
  PlanLayout moved{stock};
  std::vector<int> copies(catalog.parts().size());
  for (const Item& item : layout.items) {
    ++copies[catalog[item.orientation].part];
    const Box fit = catalog.InnerFit(item.orientation, target.clear).Grown(catalog.tolerance());
    if (fit.Contains(item.at + shift)) moved.items.push_back({item.orientation, item.at + shift});
  }
  if (moved.items.size() == layout.items.size() &&
      target.usable.height() <= catalog.stocks()[layout.stock].usable.height())
    return moved;
  PlanLayout decoded{stock};
  std::vector<Run> runs = LargestFirst(catalog, copies, false);
  crew.MakeDecoder().Fill(decoded, runs);
  if (moved.items.size() < layout.items.size())
    return runs.empty() ? std::optional(decoded) : std::nullopt;
  return runs.empty() && RightEnd(catalog, decoded) < RightEnd(catalog, moved) ? decoded : moved;
}

}  // namespace

void OfferLastSheetOnOtherSizes(const Crew& crew) {
  const Catalog& catalog = crew.catalog;
  const std::optional<RemnantRules>& rules = catalog.problem().remnants;
  const double credit = rules ? rules->credit : 0;
  if (crew.monitor.best().layouts.empty()) return;
  const Plan plan = crew.monitor.best();
  const PlanLayout& last = plan.layouts.back();
  if (!catalog.stocks()[last.stock].fixed.empty()) return;
  const std::vector<int> spare = SpareSheets(catalog, plan);
  const double net_cost = catalog.stocks()[last.stock].cost - crew.monitor.score().credit;
  const double area = PartArea(catalog, last);
  for (int stock = 0; stock < std::ssize(spare) && crew.monitor.Continue(); ++stock) {
    const Stock& kind = catalog.stocks()[stock];
    if (area > kind.area * (1 + 1e-6)) continue;
    const double least_cost = kind.cost * (1 - credit * (1 - area / kind.area));
    if (stock == last.stock || spare[stock] <= 0 || !kind.fixed.empty() || least_cost >= net_cost)
      continue;
    if (std::optional<PlanLayout> moved = MovedTo(crew, stock, last)) {
      Plan other = plan;
      other.layouts.back() = *std::move(moved);
      crew.monitor.Offer(std::move(other));
    }
  }
}

}  // namespace nestd
