#include "core/planning/search/demand.h"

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

}  // namespace nestd
