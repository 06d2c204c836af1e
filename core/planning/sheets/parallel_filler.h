// Every lane raising the worth of a sheet of its own.

#pragma once

#include <memory>
#include <vector>

#include "core/planning/search/crew.h"
#include "core/planning/sheets/pool.h"
#include "core/planning/sheets/sheet_filler.h"

namespace nestd {

std::vector<Run> LargestFirst(const Catalog& catalog, const std::vector<Ware>& wares);

class ParallelFiller {
 public:
  // Each sheet that it finds goes into the pool, if there is one.
  ParallelFiller(const Crew& crew, SheetPool* pool);

  // The lane works on the layout, less any copies beyond the wares, for the quota. Annealing
  // pays on a layout that may be loose.
  void Assign(int lane, const PlanLayout& layout, std::vector<Ware> wares, const Quota& quota,
              bool may_anneal, double overhang = 0);
  bool is_busy(int lane) const { return !tasks_[lane].filler->is_done(); }
  bool is_busy() const;
  // Ends the work of every lane.
  void Rest();
  const PlanLayout& best(int lane) const { return tasks_[lane].filler->best(); }

  // For one slice.
  void Work();

 private:
  struct Task {
    std::unique_ptr<SheetFiller> filler;
    Quota quota;
    double start = 0;  // As the monitor's progress.
    double spent = 0;  // The share of the quota's progress.
    int64_t moves = 0;
  };

  Crew crew_;
  SheetPool* pool_;
  std::vector<Task> tasks_;
};

}  // namespace nestd
