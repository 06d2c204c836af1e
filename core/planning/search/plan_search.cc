#include "core/planning/search/plan_search.h"

#include "core/placement/box_layout.h"
#include "core/planning/search/construction.h"
#include "core/planning/search/demand.h"
#include "core/planning/search/fit_to_stock.h"
#include "core/planning/search/last_layout.h"
#include "core/planning/search/lattice_plans.h"
#include "core/planning/search/warm_start.h"

namespace nestd {
namespace {

// IGAA on a whole order does this many generations over the square of the copies, within bounds.
constexpr double kIgaaWork = 5000;
constexpr int kLeastGenerations = 2;
constexpr int kMostGenerations = 20;
constexpr int kManyCopies = 4000;
constexpr int kVeryManyCopies = 15'000;

// The monitor must know which parts fit at all.
Lanes& AfterFitting(Catalog& catalog, Lanes& lanes, const Budget& budget) {
  FitToStock(catalog, lanes.Pairs(0), budget);
  return lanes;
}

}  // namespace

bool IsVast(const Catalog& catalog) { return DemandLeft(catalog, {}).total() > kManyCopies; }

PlanSearch::PlanSearch(const Assignment& assignment, const Budget& budget, Listener& listener)
    : assignment_(assignment),
      generations_(budget.generations),
      checker_(assignment.problem),
      salvaged_(options().warm_start ? Salvage(assignment.problem, checker_, *options().warm_start)
                                     : std::vector<Layout>()),
      catalog_(assignment.problem, PlacementsOf(salvaged_), AlarmOf(budget)),
      lanes_(catalog_, assignment.cache, assignment.executor,
             CountedLanes(budget, assignment.schedule), AlarmOf(budget)),
      monitor_(AfterFitting(catalog_, lanes_, budget), checker_, budget, assignment.schedule,
               listener),
      random_(options().seed) {
  if (!salvaged_.empty()) OfferWarmStart(crew(), salvaged_);
}

void PlanSearch::Construct(bool has_repeats, std::optional<int> generations) {
  monitor_.Offer(CompleteWithBoxes(catalog_, StartingPlan(catalog_)), true);
  if (assignment_.depth == Depth::kRough || !monitor_.Continue()) return;
  // On sheets most pairs of parts never meet, so there a table is built when it is needed.
  if (catalog_.is_strip())
    lanes_.BuildTables(monitor_.time().AlarmAfter(monitor_.schedule().construction.tables_share));
  if (has_repeats && !generations) {
    OfferLatticePlans(crew(), true);
    return;
  }
  // Lattices are the quicker for a very large order, but choose better with a plan to compare.
  const bool lattices_first = CountItems(monitor_.best()) > kVeryManyCopies;
  if (lattices_first) OfferLatticePlans(crew(), false);
  if (monitor_.Continue()) OfferGreedyPlan(crew());
  if (!lattices_first && monitor_.Continue()) OfferLatticePlans(crew(), false);
  if (generations && monitor_.Continue()) {
    RunIgaa(crew(), options(), *generations, monitor_.time().alarm());
  }
}

bool PlanSearch::Begin(bool has_repeats) {
  const bool is_full = assignment_.depth == Depth::kFull;
  if (!is_full || options().algorithm == Algorithm::kAuto) {
    Construct(has_repeats, is_full ? generations_ : std::nullopt);
    return is_full;
  }
  if (monitor_.Continue()) {
    const int generations = generations_.value_or(IgaaParameters::kDefaultGenerations);
    RunIgaa(crew(), options(), generations, monitor_.time().alarm());
    monitor_.Stop(StopReason::kGenerationLimit);
  }
  return false;
}

// For an order that no planner has had IGAA work on.
void PlanSearch::BreedWholeOrder() {
  const double share = monitor_.schedule().construction.igaa_share;
  const double copies = std::max(1, DemandLeft(catalog_, {}).total());
  const int generations = Clamp(kIgaaWork / (copies * copies), kLeastGenerations, kMostGenerations);
  if (monitor_.stats().evaluations == 0 && share > 0 && copies <= kMostInWindow &&
      monitor_.Continue()) {
    RunIgaa(crew(), options(), generations, monitor_.time().AlarmAfter(share));
  }
}

void PlanSearch::Compact(const std::function<void()>& after_gain) {
  BreedWholeOrder();
  after_gain();
  ShortenLastLayout(crew(), after_gain);
}

}  // namespace nestd
