#include "core/planning/sheets/pool.h"

#include <utility>

namespace nestd {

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
