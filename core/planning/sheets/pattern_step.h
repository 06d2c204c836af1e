// Cuts a large order from a few dense sheets, each many times.
//
// It is column generation (Gilmore and Gomory, 1961; for irregular parts, Song and Bennell, 2014):
// the cover's relaxation prices each part, and the search looks for sheets that are worth more than
// they cost. Late in the budget it fixes the whole sheets, and prices what remains.

#pragma once

#include <optional>

#include "core/planning/sheets/cover_program.h"
#include "core/planning/sheets/parallel_filler.h"

namespace nestd {

class PatternStep {
 public:
  PatternStep(Lanes& lanes, Monitor& monitor, SheetPool& pool, Random& random);

  // Works from the present progress until the schedule's.
  void Work();

 private:
  void Price();
  std::vector<Ware> Wares() const;
  const PooledSheet& DrawUsedSheet();
  int DrawStock();
  PlanLayout DecodeSheet();
  void Assign(int lane);
  void PrunePool();
  void Improve(double until, bool may_offer);
  void Dive();

  Lanes& lanes_;
  const Catalog& catalog_;
  Monitor& monitor_;
  SheetPool& pool_;
  Random& random_;
  const Schedule::Patterns& schedule_;
  double pace_;  // Scales the schedule.
  double until_;
  ParallelFiller search_;
  Plan fixed_;
  std::optional<CoverProgram> program_;  // For what the fixed sheets leave.
  Relaxation relaxation_;
  std::vector<double> prices_;  // Steadier than the relaxation's, and of the same sum.
};

}  // namespace nestd
