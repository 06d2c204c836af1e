#include "core/planning/search/demand.h"

#include <map>
#include <numeric>

namespace nestd {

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

double BulkOf(const Catalog& catalog, const std::vector<int>& copies, int count) {
  double bulk = 0;
  for (size_t part = 0; part < copies.size(); ++part) {
    const int each = copies[part] / count;
    bulk += each * catalog.parts()[part].bulk;
  }
  return bulk;
}

std::vector<int> CopiesOn(const Catalog& catalog, const PlanLayout& layout) {
  std::vector<int> copies(catalog.parts().size());
  for (const Item& item : layout.items) ++copies[catalog[item.orientation].part];
  return copies;
}

double BulkOf(const Catalog& catalog, const PlanLayout& layout) {
  double bulk = 0;
  for (const Item& item : layout.items) bulk += catalog.PartOf(item.orientation).bulk;
  return bulk;
}

Tally TallyOf(const Catalog& catalog, const PlanLayout& layout) {
  std::map<int, int> copies;
  for (const Item& item : layout.items) ++copies[catalog[item.orientation].part];
  return {copies.begin(), copies.end()};
}

PlanLayout TakeCopies(const Catalog& catalog, PlanLayout layout, int count,
                      std::vector<int>& copies) {
  std::erase_if(layout.items, [&](const Item& item) {
    int& spare = copies[catalog[item.orientation].part];
    if (spare < count) return true;
    spare -= count;
    return false;
  });
  return layout;
}

int RepeatsOf(const Catalog& catalog, const PlanLayout& layout, const Demand& demand) {
  int most = demand.sheets[layout.stock];
  for (const auto& [part, uses] : TallyOf(catalog, layout))
    most = std::min(most, demand.copies[part] / uses);
  return most;
}

std::vector<Pattern> PatternsOf(const Plan& plan) {
  std::vector<Pattern> patterns = plan.patterns;
  for (const PlanLayout& layout : plan.layouts) patterns.push_back({layout});
  return patterns;
}

}  // namespace nestd
