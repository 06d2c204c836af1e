#include "core/planning/sheets/sheets_search.h"

#include "core/model/value.h"
#include "core/planning/search/plan_search.h"
#include "core/planning/sheets/box_step.h"
#include "core/planning/sheets/evolution.h"
#include "core/planning/sheets/few_patterns.h"
#include "core/planning/sheets/last_sheet_step.h"
#include "core/planning/sheets/one_part_sheets.h"
#include "core/planning/sheets/pattern_step.h"
#include "core/planning/sheets/repack_step.h"
#include "core/planning/sheets/stock_mixes.h"
#include "core/planning/sheets/tiling_step.h"

namespace nestd {
namespace {

constexpr int kManyRepeats = 8;
// An order of no more copies, or on fewer sheets, is small enough to be compacted whole.
constexpr int kFewCopies = 100;
constexpr int kLeastSheets = 3;
// The linear program prices so few kinds well if there is a sheet for every three. More kinds need
// two sheets each, and a small order seven.
constexpr int kFewKinds = 24;
constexpr int kMostKindsInSeries = 100;
constexpr int kKindsPerSheet = 3;
constexpr int kSheetsPerKindInSeries = 2;
constexpr int kSheetsPerKindIfSmall = 7;
constexpr int kMostRepeatsForBoxes = 4;
// A pass needs as many tables as the first plan did, and then time to use them.
constexpr double kLatestStartIfCrowded = 0.25;

// With few kinds, the decoder repeats its sheets by itself.
bool NeedsQuickPass(const Catalog& catalog) {
  const Demand demand = DemandLeft(catalog, {});
  return IsVast(catalog) && demand.kinds() > kFewKinds &&
         demand.total() >= kManyRepeats * demand.kinds();
}

// What settles which parts share a sheet.
enum class Composer { kCompaction, kPatterns, kEvolution };

Composer ComposerFor(const Catalog& catalog, const Monitor& monitor) {
  const Demand demand = DemandLeft(catalog, {});
  const int kinds = demand.kinds();
  const int sheets = CountSheets(monitor.best());
  const bool counts_patterns = catalog.problem().pattern_cost > 0 && sheets > 1;
  const bool is_large = demand.total() > kFewCopies && sheets >= kLeastSheets;
  const bool is_short = !monitor.score().places_all_that_fit;
  if (counts_patterns && kinds <= kFewKinds) return Composer::kPatterns;
  // Only passes know the order in which sheets are cut.
  if (catalog.has_days() && sheets > 1 && !is_short) return Composer::kEvolution;
  if (is_large || counts_patterns || sheets >= kSheetsPerKindIfSmall * kinds) {
    const bool repeats = kinds <= kFewKinds ? kinds <= kKindsPerSheet * sheets
                                            : kinds <= kMostKindsInSeries &&
                                                  sheets >= kSheetsPerKindInSeries * kinds;
    if (repeats) return Composer::kPatterns;
    const bool is_for_boxes =
        AreBoxy(catalog, demand.copies) && demand.total() < kMostRepeatsForBoxes * kinds;
    if (!is_for_boxes) return Composer::kEvolution;
  }
  return is_short && HasValues(catalog.problem()) ? Composer::kEvolution : Composer::kCompaction;
}

void ComposeSheets(PlanSearch& search) {
  Lanes& lanes = search.lanes();
  Monitor& monitor = search.monitor();
  Random& random = search.random();
  const Catalog& catalog = lanes.catalog();
  if (!monitor.Continue()) return;
  SheetPool pool(catalog);
  const bool lacks_plan = NeedsQuickPass(catalog);
  if (lacks_plan) {
    monitor.KeepRepeats();
    OfferQuickPass(lanes, monitor, random);
  } else {
    OfferStockMixes(lanes, monitor, pool);
  }
  OfferTilings(lanes, monitor, pool, random);
  if (!monitor.Continue()) return;

  const Composer composer = ComposerFor(catalog, monitor);
  if (composer != Composer::kCompaction) monitor.KeepRepeats();
  pool.AddAll(monitor.best());
  if (composer == Composer::kPatterns) {
    Breeder breeder(lanes, monitor, search.options().igaa, random);
    PoolOnePartSheets(lanes, monitor, pool);
    PatternStep(lanes, monitor, pool, breeder, random).Work();
    return;
  }
  const bool is_too_late =
      !lacks_plan && lanes.is_crowded() && monitor.time().progress() > kLatestStartIfCrowded;
  if (composer == Composer::kEvolution && !is_too_late) EvolvePlans(search);
  if (catalog.problem().pattern_cost == 0 || CountSheets(monitor.best()) < 2 || lanes.is_crowded())
    return;
  pool.AddAll(monitor.best());
  OfferFewPatterns(lanes, monitor, pool, random);
}

}  // namespace

absl::StatusOr<Outcome> SearchSheets(const Assignment& assignment, const Budget& budget,
                                     Listener& listener) {
  PlanSearch search(assignment, budget, listener);
  Lanes& lanes = search.lanes();
  Monitor& monitor = search.monitor();
  if (!search.Begin(NeedsQuickPass(search.catalog()))) return monitor.Finish();
  ComposeSheets(search);

  LastSheetStep last_sheet(lanes, monitor);
  BoxStep boxes(lanes, monitor, search.random());
  RepackStep repack(lanes, monitor, search.random());
  const auto pack = [&](const Quota& quota) {
    last_sheet.Work();
    return boxes.Work(quota);
  };
  const auto save_sheet = [&](const Quota& quota) { return repack.Work(quota); };
  search.Compact(pack, save_sheet);
  return monitor.Finish();
}

}  // namespace nestd
