#include "core/planning/shear/shear_search.h"

#include "core/planning/search/fit_to_stock.h"
#include "core/planning/search/warm_start.h"
#include "core/planning/shear/columns.h"
#include "core/planning/shear/filling.h"
#include "core/planning/shear/neatening.h"
#include "core/planning/shear/repacking.h"
#include "core/planning/shear/sequence.h"
#include "core/planning/shear/strips.h"

namespace nestd {
namespace shear {
namespace {

// Shares of the budget.
constexpr double kFirstSequenceShare = 0.5;
constexpr double kFirstDiveShare = 0.4;
constexpr double kLaterShare = 0.12;
constexpr double kLastStart = 0.7;  // No new plan is begun after this.
constexpr double kNeateningStart = 0.95;

// How much more work the repacking gets than the making of new plans.
constexpr int kRepackingPerMaking = 2;
constexpr int64_t kLeastRepackingMoves = 30'000;
constexpr double kLastNeateningWork = 20'000 * kWorkPerMove;
// What the cuts and the offcuts of the result take to work out, after the search.
constexpr Clock::duration kFinishPerCopy = std::chrono::microseconds(4);

class ShearPlanner {
 public:
  explicit ShearPlanner(const Crew& crew)
      : crew_(crew), monitor_(crew.monitor), sequence_(crew), columns_(crew), repacking_(crew) {}

  void Search(Plan salvaged, Depth depth) {
    // A warm start that nothing improves on stays just as it was.
    int64_t neat_revision = monitor_.revision();
    if (!salvaged.layouts.empty() || !salvaged.patterns.empty()) {
      Offer(CompleteInStrips(crew_.blanks, std::move(salvaged)));
    }
    Offer(CompleteInStrips(crew_.blanks, {}));
    if (depth == Depth::kRough) return;
    if (monitor_.Continue())
      OfferAll(sequence_.MakePlans(depth == Depth::kFull ? kFirstSequenceShare : 1));
    if (depth != Depth::kFull) return;
    for (double until = kNeateningStart; monitor_.Continue(); until = (2 + until) / 3) {
      while (monitor_.Continue({.until = until})) TakeTurn(until);
      if (monitor_.revision() == neat_revision || !monitor_.Continue()) continue;
      OfferNeaterPlan(crew_, crew_.WorkUntil(1) / 2);
      neat_revision = monitor_.revision();
    }
    // A search that ends early, as at its bound, has time for this still.
    if (monitor_.revision() != neat_revision && !monitor_.time().alarm().Rang()) {
      OfferNeaterPlan(crew_, kLastNeateningWork);
    }
  }

 private:
  void Offer(Plan plan) {
    if (columns_.Suits()) columns_.AddToPool(plan);
    repacking_.Offer(std::move(plan));
  }

  void OfferAll(std::vector<Plan> plans) {
    for (Plan& plan : plans) Offer(std::move(plan));
  }

  // Makes new plans, and then repacks the best for longer than that took.
  void TakeTurn(double until) {
    const int64_t before = monitor_.stats().moves;
    const auto after = [&](double share) { return Min(until, monitor_.time().progress() + share); };
    if (monitor_.time().progress() < kLastStart) {
      if (columns_.Suits()) {
        columns_.AddToPool(monitor_.best());
        OfferAll(columns_.MakePlans(after(turns_ == 0 ? kFirstDiveShare : kLaterShare)));
      }
      if (turns_ > 0 && monitor_.Continue()) OfferAll(sequence_.MakePlans(after(kLaterShare)));
    }
    ++turns_;
    // Repacking splits patterns, so new plans do more where those cost.
    const bool counts_patterns =
        crew_.catalog.problem().pattern_cost > 0 && !monitor_.best().patterns.empty();
    const int64_t made = monitor_.stats().moves - before;
    const int64_t end = monitor_.stats().moves + (counts_patterns ? 1 + made / 4
                                                                  : kLeastRepackingMoves * turns_ +
                                                                        kRepackingPerMaking * made);
    while (monitor_.stats().moves < end && monitor_.Continue({.until = until})) {
      if (!repacking_.Round(until)) monitor_.Stop(StopReason::kStalled);
    }
  }

  Crew crew_;
  Monitor& monitor_;
  SequenceStep sequence_;
  ColumnStep columns_;
  RepackingStep repacking_;
  int turns_ = 0;
};

}  // namespace
}  // namespace shear

absl::StatusOr<Outcome> SearchShear(const Assignment& assignment, const Budget& whole_budget,
                                    Listener& listener) {
  const Problem& problem = assignment.problem;
  Budget budget = whole_budget;
  for (const Part& part : problem.parts) {
    if (budget.deadline) *budget.deadline -= shear::kFinishPerCopy * part.quantity;
  }
  const Checker checker(problem);
  const std::optional<Solution>& earlier = assignment.options.warm_start;
  const std::vector<Layout> salvaged =
      earlier ? Salvage(problem, checker, *earlier) : std::vector<Layout>();
  Catalog catalog(problem, PlacementsOf(salvaged), AlarmOf(budget));
  Lanes lanes(catalog, assignment.cache, assignment.executor,
              CountedLanes(budget, assignment.schedule), AlarmOf(budget));
  FitToStock(catalog, lanes.Pairs(0), budget);
  const shear::Blanks blanks(catalog);
  Monitor monitor(lanes, checker, budget, assignment.schedule, listener);
  monitor.KeepRepeats();
  monitor.FillWith(std::bind_front(shear::TopUp, std::cref(blanks)));
  Random random(assignment.options.seed);
  const shear::Crew crew{{catalog, lanes, monitor, random}, blanks};
  shear::ShearPlanner(crew).Search(salvaged.empty() ? Plan() : OfferSalvaged(crew, salvaged),
                                   assignment.depth);
  return monitor.Finish();
}

}  // namespace nestd
