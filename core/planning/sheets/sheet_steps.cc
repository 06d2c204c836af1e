#include "core/planning/sheets/sheet_steps.h"

#include "core/planning/construction.h"
#include "core/planning/sheets/box_step.h"
#include "core/planning/sheets/few_patterns.h"
#include "core/planning/sheets/one_part_sheets.h"
#include "core/planning/sheets/pattern_step.h"
#include "core/planning/sheets/sequence_step.h"
#include "core/planning/sheets/tiling_step.h"

namespace nestd {

void ComposeSheets(Lanes& lanes, Monitor& monitor, const IgaaParameters& igaa, Random& random) {
  const Catalog& catalog = lanes.catalog();
  const Schedule& schedule = monitor.schedule();
  if (!monitor.Continue()) return;
  SheetPool pool(catalog);
  OfferTilings(lanes, monitor, pool, random);

  const Demand demand = DemandLeft(catalog, {});
  const double copies = demand.total();
  const int sheets = CountSheets(monitor.best());
  const bool counts_patterns = catalog.problem().pattern_cost > 0 && sheets > 1;
  const bool is_large =
      copies > schedule.patterns.least_copies && sheets >= schedule.patterns.least_sheets;
  const bool repeats = sheets >= schedule.patterns.sheets_per_kind * demand.kinds();
  const bool lacks_plan = IsCutFromRepeats(catalog, schedule);
  if ((!is_large && !counts_patterns && !repeats && !lacks_plan) || !monitor.Continue()) return;
  Breeder breeder(lanes, monitor, igaa, random);
  monitor.KeepRepeats();
  pool.AddAll(monitor.best());

  if (demand.kinds() <= schedule.patterns.most_kinds) {
    PoolOnePartSheets(lanes, monitor, pool);
    PatternStep(lanes, monitor, pool, breeder, random).Work();
    return;
  }
  const bool is_for_boxes =
      AreBoxy(catalog, demand.copies) && copies < schedule.boxes.most_repeats * demand.kinds();
  // The sequence needs as many tables as the first plan did, and then time to use them.
  const bool is_too_late =
      !lacks_plan && lanes.is_crowded() && monitor.progress() > schedule.sequence.latest_start;
  if (lacks_plan) SequenceStep(lanes, monitor, pool, breeder, random).Work(0);
  if (!is_for_boxes && !is_too_late)
    SequenceStep(lanes, monitor, pool, breeder, random)
        .Work(schedule.sequence.until * (1 - 1.0 / std::max(2, sheets)));
  if (counts_patterns && !lanes.is_crowded()) OfferFewPatterns(lanes, monitor, pool, random);
}

}  // namespace nestd
