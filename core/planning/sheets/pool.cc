#include "core/planning/sheets/pool.h"

#include <map>
#include <numeric>
#include <utility>

namespace nestd {

Tally TallyOf(const Catalog& catalog, const PlanLayout& layout) {
  std::map<int, int> copies;
  for (const Item& item : layout.items) ++copies[catalog[item.orientation].part];
  return {copies.begin(), copies.end()};
}

bool Demand::is_met() const { return kinds() == 0; }

int Demand::kinds() const { return copies.size() - std::ranges::count(copies, 0); }

int Demand::total() const { return std::reduce(copies.begin(), copies.end()); }

Demand DemandLeft(const Catalog& catalog, const Plan& plan) {
  Demand demand{MissingCopies(catalog, plan), SpareSheets(catalog, plan)};
  for (size_t part = 0; part < demand.copies.size(); ++part) {
    if (catalog.parts()[part].orientations.empty()) demand.copies[part] = 0;
  }
  return demand;
}

double DemandedArea(const Catalog& catalog, const std::vector<int>& copies) {
  double area = 0;
  for (size_t part = 0; part < copies.size(); ++part) {
    area += copies[part] * catalog.parts()[part].area;
  }
  return area;
}

void SheetPool::Add(PlanLayout layout) {
  if (layout.items.empty()) return;
  Tally tally = TallyOf(catalog_, layout);
  const auto [place, is_new] = places_.try_emplace(std::pair(layout.stock, tally), size());
  if (is_new) {
    sheets_.push_back({std::move(layout), std::move(tally)});
  } else if (PlanLayout& held = sheets_[place->second].layout;
             RightEnd(catalog_, layout) < RightEnd(catalog_, held)) {
    held = std::move(layout);
  }
}

void SheetPool::AddAll(const Plan& plan) {
  plan.ForEachLayout([this](const PlanLayout& layout, int) { Add(layout); });
}

void SheetPool::Keep(const std::vector<int>& sheets) {
  std::vector<PooledSheet> all = std::exchange(sheets_, {});
  places_.clear();
  for (const int sheet : sheets) Add(std::move(all[sheet].layout));
}

}  // namespace nestd
