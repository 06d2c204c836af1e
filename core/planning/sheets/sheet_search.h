// Every lane raising the worth of a sheet of its own.

#pragma once

#include <memory>
#include <vector>

#include "core/compaction/knapsack.h"
#include "core/planning/monitor.h"
#include "core/planning/sheets/pool.h"

namespace nestd {

double WorthOf(const Catalog& catalog, const PlanLayout& layout, const std::vector<Ware>& wares);
std::vector<Run> LargestFirst(const Catalog& catalog, const std::vector<Ware>& wares);

class SheetSearch {
 public:
  // Each sheet that it finds goes into the pool.
  SheetSearch(Lanes& lanes, Monitor& monitor, SheetPool& pool, Random& random);

  // The lane works on the layout, less any copies beyond the wares, for so many moves.
  void Assign(int lane, const PlanLayout& layout, std::vector<Ware> wares, int64_t moves);
  bool is_busy(int lane) const;
  bool is_busy() const;
  // Ends the work of every lane.
  void Rest();
  const PlanLayout& best(int lane) const { return tasks_[lane].layout; }

  // For one slice.
  void Work();

 private:
  struct Task {
    std::unique_ptr<Knapsack> knapsack;
    Random random;
    MoveTables tables;
    std::vector<Ware> wares;
    PlanLayout layout;
    std::vector<Item> outside;  // Of a sheet with many items, those that the scene leaves alone.
    std::vector<PlanLayout> found;
    int64_t moves_left = 0;
  };

  void OpenWindow(Task& task) const;
  bool Step(Task& task) const;

  Lanes& lanes_;
  const Catalog& catalog_;
  Monitor& monitor_;
  SheetPool& pool_;
  std::vector<Task> tasks_;
};

}  // namespace nestd
