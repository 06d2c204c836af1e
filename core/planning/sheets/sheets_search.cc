#include "core/planning/sheets/sheets_search.h"

#include "core/planning/search/plan_search.h"
#include "core/planning/sheets/evolution.h"
#include "core/planning/sheets/few_patterns.h"
#include "core/planning/sheets/last_sheet_step.h"
#include "core/planning/sheets/one_part_sheets.h"
#include "core/planning/sheets/pattern_step.h"
#include "core/planning/sheets/stock_mixes.h"
#include "core/planning/sheets/tiling_step.h"

namespace nestd {
namespace {

constexpr int kManyRepeats = 8;
constexpr int kFewKinds = 24;
// The linear program needs time for a pool that grows as the square of the kinds, and wins it back
// on sheets that repeat. So an order is a series if it has a sheet for each so many of that square.
constexpr int kSquaredKindsPerSheet = 32;
constexpr int kMostKindsInSeries = 100;
constexpr int kLeastSheetsInSeries = 3;

// With few kinds, the decoder repeats its sheets by itself.
bool NeedsQuickPass(const Catalog& catalog) {
  const Demand demand = DemandLeft(catalog, {});
  return IsVast(catalog) && demand.kinds() > kFewKinds &&
         demand.total() >= kManyRepeats * demand.kinds();
}

bool IsSeries(const Catalog& catalog, const Monitor& monitor) {
  const int kinds = DemandLeft(catalog, {}).kinds();
  const int sheets = CountSheets(monitor.best());
  if (catalog.problem().pattern_cost > 0 && sheets > 1 && kinds <= kFewKinds) return true;
  // Only passes know the order in which sheets are cut.
  if (catalog.has_days() && monitor.score().places_all_that_fit) return false;
  return kinds <= kMostKindsInSeries &&
         sheets >= std::max(kLeastSheetsInSeries, kinds * kinds / kSquaredKindsPerSheet);
}

void ComposeSheets(const Crew& crew, const SolveOptions& options) {
  Monitor& monitor = crew.monitor;
  const Catalog& catalog = crew.catalog;
  if (!monitor.Continue()) return;
  SheetPool pool(catalog);
  if (NeedsQuickPass(catalog)) {
    monitor.KeepRepeats();
    OfferQuickPass(crew);
  } else {
    OfferStockMixes(crew, pool);
  }
  OfferTilings(crew, pool);
  if (!monitor.Continue()) return;

  monitor.KeepRepeats();
  pool.AddAll(monitor.best());
  const bool is_series = IsSeries(catalog, monitor);
  if (is_series) {
    PoolOnePartSheets(crew, pool);
    GenerateColumns(crew, pool);
  }
  EvolvePlans(crew, options, is_series);
  if (catalog.problem().pattern_cost == 0 || CountSheets(monitor.best()) < 2 ||
      crew.lanes.is_crowded())
    return;
  pool.AddAll(monitor.best());
  OfferFewPatterns(crew, pool);
}

}  // namespace

absl::StatusOr<Outcome> SearchSheets(const Assignment& assignment, const Budget& budget,
                                     Listener& listener) {
  PlanSearch search(assignment, budget, listener);
  const Crew crew = search.crew();
  if (search.Begin(NeedsQuickPass(crew.catalog))) {
    ComposeSheets(crew, assignment.options);
    search.Compact([&] { OfferLastSheetOnOtherSizes(crew); });
  }
  return crew.monitor.Finish();
}

}  // namespace nestd
