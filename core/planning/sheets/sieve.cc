#include "core/planning/sheets/sieve.h"

#include <ranges>

namespace nestd {
namespace {

// A group has a sheet for each so many moves that are left for each kind of part.
constexpr double kMovesPerTrial = 150;
constexpr int kMostGroups = 32;  // Each hand meets each group, so more would only add work.

// Takes what it lays off the copies.
void FillGapsOf(const Decoder& decoder, PlanLayout& layout, int count, std::vector<int>& copies) {
  const Catalog& catalog = decoder.pairs().catalog();
  std::vector<int> each = copies;
  const int day = FirstDay(catalog, layout);
  for (size_t part = 0; part < each.size(); ++part)
    each[part] = catalog.parts()[part].day < day ? 0 : each[part] / count;
  std::vector<Run> runs = LargestFirst(catalog, each, true);
  if (runs.empty()) return;
  const size_t before = layout.items.size();
  decoder.Fill(layout, runs);
  for (const Item& item : std::span(layout.items).subspan(before))
    copies[catalog[item.orientation].part] -= count;
}

// Deals the copies into hands of like sizes, in lumps that a repeated sheet can take.
std::vector<std::vector<int>> Dealt(const Catalog& catalog, const std::vector<int>& copies,
                                    int lump, int count) {
  std::vector<std::vector<int>> hands(count, std::vector<int>(copies.size()));
  int next = 0;
  for (const Run& run : LargestFirst(catalog, copies, true)) {
    for (int left = run.count; left > 0; left -= lump)
      hands[next++ % count][run.part] += std::min(left, lump);
  }
  return hands;
}

}  // namespace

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

void Sieve::FillGaps(Lanes& lanes, const Alarm& alarm, double moves_left, Plan& plan) const {
  std::vector<std::pair<PlanLayout*, int>> sheets;
  sheets.reserve(plan.patterns.size() + plan.layouts.size());
  for (auto& [layout, count] : plan.patterns) sheets.emplace_back(&layout, count);
  for (PlanLayout& layout : plan.layouts) sheets.emplace_back(&layout, 1);
  const Demand demand = DemandLeft(plan);
  if (sheets.empty() || demand.is_met()) return;
  const int others = sheets.size() - 1;
  const double group_size = Max(1, moves_left / kMovesPerTrial / demand.kinds());
  const int groups = Clamp(std::ceil(others / group_size), 1, kMostGroups);
  const int lump = std::ranges::max(sheets | std::views::values);
  std::vector<std::vector<int>> hands = Dealt(*catalog_, demand.copies, lump, groups);
  // Each hand goes round all the groups, as far as the time lasts.
  for (int round = 0; round < groups; ++round) {
    lanes.ForEach(groups, alarm, [&](int lane, int group) {
      const Decoder decoder = lanes.MakeDecoder(lane, alarm);
      for (int i = group; i < others; i += groups)
        FillGapsOf(decoder, *sheets[i].first, sheets[i].second, hands[(group + round) % groups]);
    });
  }
  // The last sheet has room for most, so it gets only what no other has taken.
  std::vector<int> left = DemandLeft(plan).copies;
  FillGapsOf(lanes.MakeDecoder(0, alarm), *sheets.back().first, sheets.back().second, left);
}

}  // namespace nestd
