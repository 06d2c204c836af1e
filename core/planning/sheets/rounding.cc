#include "core/planning/sheets/rounding.h"

namespace nestd {
namespace {

constexpr double kRounding = 1e-6;
constexpr size_t kUsesPerFixedSheet = 16;  // Bounds the relaxations that one rounding takes.
constexpr double kIntegerShare = 0.15;     // Of the time that is left.

// Those furthest right go first.
void TakeOut(const Catalog& catalog, int part, int copies, PlanLayout& layout) {
  for (; copies > 0; --copies) {
    layout.items.erase(std::ranges::max_element(layout.items, {}, [&](const Item& item) {
      return catalog[item.orientation].part == part ? item.at.x : -kInfinity;
    }));
  }
}

// Takes out of all its sheets alike as much as the surplus allows.
void Thin(const Catalog& catalog, std::vector<int>& surplus, Pattern& pattern) {
  for (const auto& [part, copies] : TallyOf(catalog, pattern.layout)) {
    const int taken = std::min(copies, surplus[part] / pattern.count);
    TakeOut(catalog, part, taken, pattern.layout);
    surplus[part] -= taken * pattern.count;
  }
}

// Makes a pattern of its own, at the end, of so many of another's sheets.
void Split(std::vector<Pattern>& patterns, size_t pattern, int count) {
  patterns[pattern].count -= count;
  patterns.push_back({patterns[pattern].layout, count});
}

}  // namespace

bool AddWholeSheets(const SheetPool& pool, const std::vector<SheetUse>& uses, Plan& cover) {
  const size_t before = cover.patterns.size();
  for (const SheetUse& use : uses) {
    const int count = use.count + kRounding;
    if (count > 0) cover.patterns.push_back({pool[use.sheet].layout, count});
  }
  return cover.patterns.size() > before;
}

void FixSheets(const SheetPool& pool, std::vector<SheetUse> uses, Plan& cover) {
  if (AddWholeSheets(pool, uses, cover)) return;
  Demand left = DemandLeft(pool.catalog(), cover);
  std::ranges::stable_sort(uses, std::greater(), &SheetUse::count);
  uses.resize((uses.size() + kUsesPerFixedSheet - 1) / kUsesPerFixedSheet);
  const auto is_wanted = [&](const auto& entry) {
    return entry.second <= left.copies[entry.first];
  };
  for (const SheetUse& use : uses) {
    const PooledSheet& sheet = pool[use.sheet];
    if (left.sheets[sheet.layout.stock] <= 0) continue;
    if (&use != uses.data() && !std::ranges::all_of(sheet.tally, is_wanted)) continue;
    cover.patterns.push_back({sheet.layout, 1});
    --left.sheets[sheet.layout.stock];
    for (const auto& [part, copies] : sheet.tally) left.copies[part] -= copies;
  }
}

Plan WithoutSurplus(const Catalog& catalog, Plan cover) {
  Fold(catalog, cover);
  std::vector<Pattern> patterns = PatternsOf(cover);
  if (patterns.empty()) return {};
  std::vector<int> surplus;
  surplus.reserve(catalog.parts().size());
  for (const PreparedPart& part : catalog.parts()) surplus.push_back(-part.required);
  for (const auto& [layout, count] : patterns) {
    for (const Item& item : layout.items) surplus[catalog[item.orientation].part] += count;
  }
  for (int& copies : surplus) copies = std::max(0, copies);

  const auto area_kept = [&](const Pattern& pattern) {
    double area = 0;
    for (const auto& [part, copies] : TallyOf(catalog, pattern.layout)) {
      area += std::max(0, copies - surplus[part]) * catalog.parts()[part].area;
    }
    return std::pair(area, pattern.count);
  };
  Split(patterns, std::ranges::min_element(patterns, {}, area_kept) - patterns.begin(), 1);
  std::erase_if(patterns, [](const Pattern& pattern) { return pattern.count == 0; });
  Thin(catalog, surplus, patterns.back());
  for (Pattern& pattern : patterns) Thin(catalog, surplus, pattern);
  // What is left of a part's surplus is less than the count of any pattern that has it.
  for (size_t i = 0; i < patterns.size(); ++i) {
    for (const auto& [part, copies] : TallyOf(catalog, patterns[i].layout)) {
      if (surplus[part] == 0) continue;
      Split(patterns, i, std::min(surplus[part], patterns[i].count));
      Thin(catalog, surplus, patterns.back());
      if (patterns[i].count == 0) break;
    }
  }
  Plan plan{.patterns = std::move(patterns)};
  Tidy(catalog, plan);
  Fold(catalog, plan);
  return plan;
}

void OfferCover(const Crew& crew, Plan cover) {
  const Catalog& catalog = crew.catalog;
  Plan plan = WithoutSurplus(catalog, std::move(cover));
  const std::vector<int> spare = SpareSheets(catalog, plan);
  for (PlanLayout& layout : StartingPlan(catalog).layouts) {
    if (spare[layout.stock] > 0) plan.layouts.insert(plan.layouts.begin(), std::move(layout));
  }
  const Alarm alarm = crew.alarm();
  const auto complete = [&](Plan partial) {
    std::vector<Run> runs = LargestFirst(catalog, MissingCopies(catalog, partial), true);
    partial = crew.lanes.MakeDecoder(0, alarm).Extend(std::move(partial), std::move(runs));
    if (!alarm.Rang()) crew.monitor.Offer(std::move(partial));
  };
  complete(plan);
  if (plan.layouts.empty()) return;
  const auto emptiest = std::ranges::min_element(
      plan.layouts, {}, [&](const PlanLayout& layout) { return PartArea(catalog, layout); });
  emptiest->items.clear();
  if (catalog.stocks()[emptiest->stock].fixed.empty()) plan.layouts.erase(emptiest);
  complete(std::move(plan));
}

void OfferRoundings(const Crew& crew, const SheetPool& pool, Plan cover, int nodes) {
  const Catalog& catalog = crew.catalog;
  const Alarm alarm = crew.alarm();
  if (nodes > 0) {
    CoverProgram program(pool, DemandLeft(catalog, cover));
    for (const bool may_leave : {false, true}) {
      Plan whole = cover;
      const Alarm early = crew.monitor.time().AlarmAfter(kIntegerShare);
      if (AddWholeSheets(pool, program.SolveInIntegers(nodes, may_leave, early), whole)) {
        OfferCover(crew, std::move(whole));
      }
    }
  }
  while (true) {
    const Relaxation relaxation = CoverProgram(pool, DemandLeft(catalog, cover)).Relax(alarm);
    if (alarm.Rang()) return;
    const size_t before = cover.patterns.size();
    FixSheets(pool, relaxation.uses, cover);
    if (cover.patterns.size() == before) break;
  }
  OfferCover(crew, std::move(cover));
}

}  // namespace nestd
