#include "core/planning/sheets/stock_mixes.h"

#include "core/planning/search/construction.h"
#include "core/planning/sheets/rounding.h"

namespace nestd {
namespace {

constexpr size_t kMostPreferredStocks = 8;
// A sheet is decoded at each part's first angle, at its second, and at its best.
constexpr int kWays = 3;
constexpr int kMostPricings = 8;
constexpr int kMostCovered = 200;  // Kinds. The program is too slow for more.

void OfferPreferences(const Crew& crew, SheetPool& pool) {
  const Catalog& catalog = crew.catalog;
  const std::vector<int> stocks = StocksByPrice(catalog);
  const std::vector<Run> runs = LargestFirst(catalog, MissingCopies(catalog, {}), false);
  const size_t copies = DemandLeft(catalog, {}).total();
  // The largest-first plan has preferred the first. In its place comes one that prefers remnants.
  std::vector<int> remnants = stocks;
  std::erase_if(remnants, [&](int stock) { return catalog.stocks()[stock].quantity > 1; });
  const auto decode = [&](const Decoder& decoder, int index) {
    if (index == 0) return remnants.empty() ? crew.monitor.best() : decoder.Decode(runs, remnants);
    return decoder.Decode(runs, std::vector(copies, stocks[index]));
  };
  OfferDecodings(crew, std::min(stocks.size(), kMostPreferredStocks),
                 crew.schedule().construction.stocks_share, decode,
                 [&](const Plan& plan) { pool.AddAll(plan); });
}

// Sheets of each size, with the parts in this order. False if none is new.
bool PoolSheets(const Crew& crew, const std::vector<Run>& runs, const Alarm& alarm,
                SheetPool& pool) {
  const Catalog& catalog = crew.catalog;
  std::vector<PlanLayout> layouts;
  for (const int stock : StocksByPrice(catalog)) layouts.insert(layouts.end(), kWays, {stock});
  crew.lanes.ForEach(layouts.size(), alarm, [&](int lane, int index) {
    std::vector<Run> left = runs;
    // The angle that gets furthest left is often not the one at which most fit.
    for (Run& run : left) {
      const std::vector<int>& orientations = catalog.parts()[run.part].orientations;
      if (index % kWays < std::min<int>(kWays - 1, orientations.size()))
        run.orientation = orientations[index % kWays];
    }
    crew.lanes.MakeDecoder(lane, alarm).Fill(layouts[index], left);
  });
  const int before = pool.size();
  for (PlanLayout& layout : layouts) {
    crew.monitor.stats().moves += layout.items.size();
    pool.Add(std::move(layout));
  }
  return pool.size() > before;
}

}  // namespace

void OfferStockMixes(const Crew& crew, SheetPool& pool) {
  const Catalog& catalog = crew.catalog;
  const Schedule& schedule = crew.schedule();
  if (catalog.stocks().size() < 2) return;
  const Alarm early = crew.monitor.time().AlarmAfter(schedule.construction.stocks_share);
  pool.AddAll(crew.monitor.best());
  OfferPreferences(crew, pool);
  const Demand demand = DemandLeft(catalog, {});
  if (demand.kinds() > kMostCovered || !crew.monitor.Continue()) return;

  CoverProgram program(pool, demand);
  std::vector<Run> runs = LargestFirst(catalog, demand.copies, true);
  const Quota quota{.until = std::lerp(crew.progress(), 1, schedule.construction.stocks_share)};
  for (int round = 0; round < kMostPricings && crew.monitor.Continue(quota); ++round) {
    if (!PoolSheets(crew, runs, early, pool) && round > 0) break;
    const std::vector<double> prices = program.Relax(early).part_prices;
    std::ranges::stable_sort(runs, std::greater(), [&](const Run& run) {
      return prices[run.part] / catalog.parts()[run.part].bulk;
    });
  }
  OfferRoundings(crew, pool, {}, kUsualNodes);
}

}  // namespace nestd
