// Column generation (Gilmore and Gomory, 1961), for parts that are wanted many times and for the
// choice among sizes of sheet.
//
// The cover's relaxation prices the parts, and sheets that are worth more than they cost at those
// prices join the pool. Then its whole sheets are fixed, and the same is done for what is left,
// until nothing is.

#pragma once

#include "core/planning/shear/crew.h"
#include "core/planning/sheets/cover_program.h"

namespace nestd::shear {

class ColumnStep {
 public:
  explicit ColumnStep(const Crew& crew) : crew_(crew), pool_(crew.catalog) {}

  // Whether the relaxation says anything of the order, and is quick enough to solve.
  bool Suits() const;
  void AddToPool(const Plan& plan) { pool_.AddAll(plan); }
  // It ends by about this progress.
  std::vector<Plan> MakePlans(double until);

 private:
  Relaxation Generate(CoverProgram& program, int patience, double until);
  std::vector<Lot> LotsAt(const std::vector<double>& prices, const Demand& demand) const;
  void ThinPool();
  Plan Finished(Plan cover) const;

  Crew crew_;
  SheetPool pool_;
  int next_stock_ = 0;
  int dives_ = 0;
};

}  // namespace nestd::shear
