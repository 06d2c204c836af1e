#include "core/placement/decoder.h"

#include <numeric>

#include "core/placement/bottom_left.h"

namespace nestd {
namespace {

// When crowded, a part looks back past about this many others, and a part that found no room
// stands for all that are nearly as large.
constexpr double kCrowdedNeighbours = 12;
constexpr double kNearlyAsLarge = 0.85;
constexpr size_t kMostCheaperStocksTried = 16;

// Repeats the last layout while a new one would come out the same: while no run would be used up.
void RepeatLast(Plan& plan, const std::vector<Run>& before, std::vector<Run>& runs, int& spare) {
  if (before.size() != runs.size()) return;
  int repeats = spare;
  for (size_t i = 0; i < runs.size(); ++i) {
    const int used = before[i].count - runs[i].count;
    if (used > 0) repeats = std::min(repeats, (runs[i].count - 1) / used);
  }
  for (size_t i = 0; i < runs.size(); ++i) {
    runs[i].count -= repeats * (before[i].count - runs[i].count);
  }
  spare -= repeats;
  plan.layouts.insert(plan.layouts.end(), repeats, PlanLayout(plan.layouts.back()));
}

}  // namespace

Decoder::Decoder(PairTable& pairs, const Alarm& alarm, bool crowded)
    : pairs_(pairs),
      catalog_(pairs.catalog()),
      alarm_(alarm),
      crowded_(crowded),
      by_price_(StocksByPrice(catalog_)),
      by_cost_(by_price_) {
  std::ranges::stable_sort(by_cost_, {}, [&](int i) { return catalog_.stocks()[i].cost; });
}

void Decoder::Fill(PlanLayout& layout, std::vector<Run>& runs, double right_end) const {
  const Stock& stock = catalog_.stocks()[layout.stock];
  double lookback = kInfinity;
  if (crowded_ && catalog_.is_strip() && !runs.empty()) {
    const double size = catalog_.parts()[runs[runs.size() / 2].part].size;
    lookback = std::max(3 * size, kCrowdedNeighbours * size * size / stock.usable.height());
  }
  BottomLeftPlacer placer(pairs_, layout, alarm_, right_end, lookback);
  double room = stock.area * (1 + 1e-6) - PartArea(catalog_, layout);
  double largest_worth_trying = kInfinity;
  for (Run& run : runs) {
    const PreparedPart& part = catalog_.parts()[run.part];
    if (part.size > largest_worth_trying) continue;
    for (; run.count > 0 && part.area <= room && !alarm_.Rang(); --run.count) {
      std::optional<Item> item;
      if (run.orientation == kBestOrientation) {
        placer.MapGaps();
        item = placer.Best(part.orientations);
      } else if (const std::optional<Point> at = placer.Leftmost(run.orientation)) {
        item = {run.orientation, *at};
      }
      if (!item) {
        if (crowded_ && !layout.items.empty()) largest_worth_trying = kNearlyAsLarge * part.size;
        break;
      }
      placer.Add(*item);
      room -= part.area;
    }
  }
  std::erase_if(runs, [](const Run& run) { return run.count == 0; });
}

PlanLayout Decoder::Open(int stock, std::vector<Run>& runs, const Primer& primer) const {
  PlanLayout layout{stock};
  if (primer) primer(layout, runs);
  Fill(layout, runs);
  return layout;
}

PlanLayout Decoder::CheapestHolding(PlanLayout layout, const std::vector<Run>& runs,
                                    const std::vector<int>& spare, const Primer& primer) const {
  const double area = PartArea(catalog_, layout);
  size_t tried = 0;
  for (const int index : by_cost_) {
    const Stock& stock = catalog_.stocks()[index];
    if (stock.cost >= catalog_.stocks()[layout.stock].cost) break;
    if (spare[index] == 0 || stock.area * (1 + 1e-6) < area) continue;
    std::vector<Run> left = runs;
    PlanLayout cheaper = Open(index, left, primer);
    if (left.empty()) return cheaper;
    if (++tried == kMostCheaperStocksTried) break;
  }
  return layout;
}

Plan Decoder::Extend(Plan plan, std::vector<Run> runs, const std::vector<int>& opening,
                     const Primer& primer) const {
  for (PlanLayout& layout : plan.layouts) {
    const bool is_well_filled =
        PartArea(catalog_, layout) > catalog_.stocks()[layout.stock].area / 2;
    if (!runs.empty() && !(crowded_ && is_well_filled)) Fill(layout, runs);
  }
  std::vector<int> spare = SpareSheets(catalog_, plan);
  // Opens one sheet, or with `again` as many as take anything.
  const auto open = [&](int stock, bool again) {
    while (!runs.empty() && spare[stock] > 0 && !alarm_.Rang()) {
      const std::vector<Run> before = runs;
      PlanLayout layout = Open(stock, runs, primer);
      if (layout.items.empty()) return;
      if (runs.empty()) layout = CheapestHolding(std::move(layout), before, spare, primer);
      --spare[layout.stock];
      plan.layouts.push_back(std::move(layout));
      if (!again) return;
      if (!alarm_.Rang()) RepeatLast(plan, before, runs, spare[stock]);
    }
  };
  for (const int stock : opening) open(stock, false);
  for (const int stock : by_price_) open(stock, true);
  Tidy(catalog_, plan);
  return plan;
}

bool Decoder::PassesOverPriority(const Plan& plan) const {
  const std::vector<int> missing = MissingCopies(catalog_, plan);
  int first_missing = catalog_.ranks();
  int last_placed = 0;
  for (size_t part = 0; part < missing.size(); ++part) {
    const PreparedPart& prepared = catalog_.parts()[part];
    if (prepared.orientations.empty()) continue;
    if (missing[part] > 0) first_missing = std::min(first_missing, prepared.rank);
    if (missing[part] < prepared.required) last_placed = std::max(last_placed, prepared.rank);
  }
  return first_missing < last_placed;
}

Plan Decoder::Decode(std::vector<Run> runs, const std::vector<int>& opening,
                     const Primer& primer) const {
  Plan plan = Extend(StartingPlan(catalog_), runs, opening, primer);
  if (catalog_.ranks() == 1 || alarm_.Rang() || !PassesOverPriority(plan)) return plan;
  std::ranges::stable_sort(runs, {}, [&](const Run& r) { return catalog_.parts()[r.part].rank; });
  return Extend(StartingPlan(catalog_), std::move(runs), opening);
}

std::vector<int> StocksByPrice(const Catalog& catalog) {
  std::vector<int> order(catalog.stocks().size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, {}, [&](int index) {
    const Stock& stock = catalog.stocks()[index];
    return std::tuple(static_cast<float>(stock.cost / stock.area), -stock.area,
                      -stock.bounds.width());
  });
  return order;
}

Plan StartingPlan(const Catalog& catalog) {
  Plan plan;
  for (size_t stock = 0; stock < catalog.stocks().size(); ++stock) {
    if (!catalog.stocks()[stock].fixed.empty()) plan.layouts.push_back({static_cast<int>(stock)});
  }
  return plan;
}

std::vector<Run> LargestFirst(const Catalog& catalog, const std::vector<int>& copies,
                              bool by_priority) {
  std::vector<Run> runs;
  for (size_t part = 0; part < copies.size(); ++part) {
    if (copies[part] > 0 && !catalog.parts()[part].orientations.empty()) {
      runs.push_back({static_cast<int>(part), kBestOrientation, copies[part]});
    }
  }
  std::ranges::stable_sort(runs, {}, [&](const Run& run) {
    const PreparedPart& prepared = catalog.parts()[run.part];
    return by_priority ? std::tuple(prepared.rank, prepared.day, -prepared.size)
                       : std::tuple(0, 0, -prepared.size);
  });
  return runs;
}

}  // namespace nestd
