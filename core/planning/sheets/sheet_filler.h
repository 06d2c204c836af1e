// One lane's work on one sheet: raises the worth of its parts, at given prices.
//
// It trades parts at the sheet's true size, which finds large parts that go together. Then it
// anneals the sheet, which gathers its scattered room, and trades again for what that leaves.

#pragma once

#include <utility>
#include <vector>

#include "core/annealing/trader.h"
#include "core/catalog/plan.h"
#include "core/compaction/knapsack.h"
#include "core/planning/search/schedule.h"

namespace nestd {

double WorthOf(const Catalog& catalog, const PlanLayout& layout, const std::vector<Ware>& wares);

class SheetFiller {
 public:
  SheetFiller(const MoveTables& tables, const Schedule& schedule, Random& random);

  // It works on the layout, less any copies beyond the wares, and expects about so many moves. With
  // too few, it does not anneal. Parts may lie as far as the overhang beyond the sheet's end.
  void Start(const PlanLayout& layout, std::vector<Ware> wares, const MoveTables& tables,
             double moves, double overhang);
  // Makes one move at its progress from 0 to 1.
  void Step(double progress, const Alarm& alarm);
  void Stop() { phase_ = Phase::kDone; }

  bool is_done() const { return phase_ == Phase::kDone; }
  const PlanLayout& best() const { return best_; }
  // The gains since the last call.
  std::vector<PlanLayout> TakeFound() { return std::exchange(found_, {}); }

 private:
  enum class Phase { kBeforeAnnealing, kAnnealing, kLast, kDone };

  Scene OpenWindow();
  void StartKnapsack();
  void StartAnnealing();
  void Anneal(double progress, const Alarm& alarm);
  void Keep(const Scene& scene);

  const Catalog& catalog_;
  const Schedule::Filling& schedule_;
  Random random_;
  Knapsack knapsack_;
  Trader trader_;
  Phase phase_ = Phase::kDone;
  MoveTables tables_;
  std::vector<Ware> wares_;
  PlanLayout best_;
  std::vector<Item> outside_;  // Of a sheet with many items, those that the scene leaves alone.
  std::vector<PlanLayout> found_;
  double expected_moves_ = 0;
  double overhang_ = 0;
  int64_t moves_ = 0;
};

}  // namespace nestd
