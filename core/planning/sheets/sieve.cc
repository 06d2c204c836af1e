#include "core/planning/sheets/sieve.h"

namespace nestd {

Sieve::Sieve(const Catalog& catalog, double share) : catalog_(&catalog) {
  const std::vector<int> copies = nestd::DemandLeft(catalog, {}).copies;
  std::vector<std::pair<double, int>> bulks;
  bulks.reserve(copies.size());
  for (size_t part = 0; part < copies.size(); ++part)
    bulks.emplace_back(catalog.parts()[part].bulk, copies[part]);
  std::ranges::sort(bulks);
  double left = share * BulkOf(catalog, copies);
  for (const auto& [bulk, count] : bulks) {
    least_bulk_ = bulk;
    left -= bulk * count;
    if (left < 0) break;
  }
  copies_ = DemandLeft({}).total();
}

Demand Sieve::DemandLeft(const Plan& plan) const {
  Demand demand = nestd::DemandLeft(*catalog_, plan);
  for (size_t part = 0; part < demand.copies.size(); ++part) {
    if (catalog_->parts()[part].bulk < least_bulk_) demand.copies[part] = 0;
  }
  return demand;
}

void Sieve::FillGaps(const Decoder& decoder, Plan& plan) const {
  std::vector<int> copies = DemandLeft(plan).copies;
  const auto fill = [&](PlanLayout& layout, int count) {
    std::vector<int> each = copies;
    const int day = FirstDay(*catalog_, layout);
    for (size_t part = 0; part < each.size(); ++part)
      each[part] = catalog_->parts()[part].day < day ? 0 : each[part] / count;
    std::vector<Run> runs = LargestFirst(*catalog_, each, true);
    if (runs.empty()) return;
    const size_t before = layout.items.size();
    decoder.Fill(layout, runs);
    for (const Item& item : std::span(layout.items).subspan(before))
      copies[(*catalog_)[item.orientation].part] -= count;
  };
  for (auto& [layout, count] : plan.patterns) fill(layout, count);
  for (PlanLayout& layout : plan.layouts) fill(layout, 1);
}

}  // namespace nestd
