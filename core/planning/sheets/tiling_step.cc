#include "core/planning/sheets/tiling_step.h"

#include "core/placement/assembler.h"
#include "core/placement/tiler.h"
#include "core/planning/sheets/rounding.h"

namespace nestd {
namespace {

constexpr double kMostPartsPerSheet = 40;
constexpr int64_t kFirstTries = 500;
constexpr int64_t kMostTries = 20'000;
constexpr size_t kMostSheetsInRow = 64;
constexpr int kMostTilingsPooled = 1500;
constexpr int kMostFailedAssemblies = 12;

// The plain stock that is cheapest for its area, if the order could tile it.
std::optional<int> StockToTile(const Catalog& catalog, const Demand& demand) {
  if (catalog.widest_gap() > 0) return std::nullopt;
  double area = 0;
  double count = 0;
  for (size_t part = 0; part < demand.copies.size(); ++part) {
    if (!CanTile(catalog, part)) continue;
    area += demand.copies[part] * catalog.parts()[part].area;
    count += demand.copies[part];
  }
  const auto stock = std::ranges::min_element(catalog.stocks(), {}, [](const Stock& kind) {
    return std::pair(!kind.is_plain(), kind.cost / kind.area);
  });
  const double sheets = area / (stock->usable.width() * stock->usable.height());
  if (!stock->is_plain() || stock->usable.empty() || sheets < 1 - 1e-6 ||
      count > kMostPartsPerSheet * sheets)
    return std::nullopt;
  return stock - catalog.stocks().begin();
}

struct Row {
  Plan cover;
  int64_t tries_made = 0;
  bool is_hopeless = false;  // Not even one tiling exists.
};

// Tiles one sheet after another from what the earlier ones leave.
Row TileRow(Tiler& tiler, const Catalog& catalog, Plan cover, int stock, int64_t tries,
            Random& random) {
  Row row{std::move(cover), tries};
  for (Demand left = DemandLeft(catalog, row.cover);
       !left.is_met() && left.sheets[stock] > 0 && row.cover.patterns.size() < kMostSheetsInRow;
       left = DemandLeft(catalog, row.cover)) {
    std::optional<PlanLayout> layout = tiler.Tile(left.copies, tries, random);
    row.is_hopeless = !layout && tries > 0 && row.cover.patterns.empty();
    if (!layout) break;
    row.cover.patterns.push_back({*layout, RepeatsOf(catalog, *layout, left)});
  }
  row.tries_made -= tries;
  return row;
}

// Keeps those that are fuller than the best plan's sheets.
void OfferAssemblies(const Crew& crew, int stock) {
  const Catalog& catalog = crew.catalog;
  Assembler assembler(crew.lanes.Pairs(0), stock);
  const double least_area = crew.monitor.score().fitness * catalog.stocks()[stock].area;
  Plan cover;
  Demand left = DemandLeft(catalog, cover);
  for (int part = 0, failures = 0; part < std::ssize(left.copies) &&
                                   failures < kMostFailedAssemblies && crew.monitor.Continue();
       ++part) {
    if (left.copies[part] == 0 || left.sheets[stock] == 0 || !CanTile(catalog, part)) continue;
    PlanLayout layout = assembler.Assemble(part, left.copies);
    if (layout.items.empty() || PartArea(catalog, layout) <= least_area) {
      ++failures;
      continue;
    }
    cover.patterns.push_back({layout, RepeatsOf(catalog, layout, left)});
    left = DemandLeft(catalog, cover);
  }
  // A few lucky sheets would only leave the rest the harder.
  const double all = DemandedArea(catalog, DemandLeft(catalog, {}).copies);
  if (DemandedArea(catalog, left.copies) < all / 2) OfferCover(crew, cover);
}

}  // namespace

void OfferTilings(const Crew& crew, SheetPool& pool) {
  const Catalog& catalog = crew.catalog;
  const Demand demand = DemandLeft(catalog, {});
  const std::optional<int> stock =
      crew.lanes.is_crowded() ? std::nullopt : StockToTile(catalog, demand);
  if (!stock) return;
  OfferAssemblies(crew, *stock);
  const Schedule::Tiling& schedule = crew.schedule().tiling;
  const Box& usable = catalog.stocks()[*stock].usable;
  const double sheets = DemandedArea(catalog, demand.copies) / (usable.width() * usable.height());
  // Parts that add up to whole sheets were likely made to fit them.
  const bool adds_up = std::abs(sheets - std::round(sheets)) < 1e-6;
  const double until = crew.progress() + (adds_up ? schedule.most_share : schedule.least_share);
  std::vector<Tiler> tilers;
  tilers.reserve(crew.lanes.count());
  for (int lane = 0; lane < crew.lanes.count(); ++lane)
    tilers.emplace_back(crew.lanes.Pairs(lane), *stock);

  const int pooled = pool.size();
  Plan longest;
  for (int round = 1; crew.monitor.Continue({.until = until}); ++round) {
    // Many short searches and a few long ones, as by Luby, Sinclair and Zuckerman (1993).
    const int64_t tries = std::min(kMostTries, kFirstTries * (round & -round));
    std::vector<Row> rows(crew.lanes.count());
    const uint64_t seed = crew.random.Bits();
    crew.lanes.ForEach(rows.size(), crew.alarm(), [&](int lane, int index) {
      Random own(seed + index);
      Plan start = longest;
      const double kept = own.Unit();
      std::erase_if(start.patterns, [&](const Pattern&) { return !own.Chance(kept); });
      rows[index] = TileRow(tilers[lane], catalog, std::move(start), *stock, tries, own);
    });
    for (Row& row : rows) {
      if (row.is_hopeless) return;
      crew.monitor.stats().moves += row.tries_made + 1;
      if (pool.size() < kMostTilingsPooled) pool.AddAll(row.cover);
      const int gain = CountSheets(row.cover) - CountSheets(longest);
      if (gain >= 0) longest = std::move(row.cover);
      if (gain > 0) OfferCover(crew, longest);
    }
    if (CountSheets(longest) >= std::floor(sheets + 1e-6)) return;
  }
  if (pool.size() > pooled && crew.monitor.Continue()) {
    OfferRoundings(crew, pool, {}, kUsualNodes);
  }
}

}  // namespace nestd
