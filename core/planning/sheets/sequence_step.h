// Cuts an order of many kinds, which no pool could cover well, one pattern after another.
//
// Each lane is dealt a hand of a few sheets' worth of parts, finds the most valuable sheet in it,
// and cuts that as often as the demand allows. Large parts cost more than their bulk, so that they
// do not gather at the end. A hand is also few enough shapes for their tables to be built in time.

#pragma once

#include "core/planning/sheets/breeder.h"
#include "core/planning/sheets/sheet_search.h"

namespace nestd {

class SequenceStep {
 public:
  SequenceStep(Lanes& lanes, Monitor& monitor, SheetPool& pool, Breeder& breeder, Random& random);

  // Works from the present progress until this one, and then offers its plan. Past it, sheets are
  // only decoded.
  void Work(double until);

 private:
  struct Hand {
    std::vector<Ware> wares;
    int count = 0;  // How often its sheet is cut.
    PlanLayout seed;
  };

  int ChooseStock(const Demand& demand) const;
  int ChooseCount(const Demand& demand, int stock) const;
  std::vector<Ware> Deal(const Stock& stock, int count, int hands, Demand& demand);
  void Seed(std::vector<Hand>& hands, double budget_share);
  bool CutRound(double until);

  Lanes& lanes_;
  const Catalog& catalog_;
  Monitor& monitor_;
  Breeder& breeder_;
  Random& random_;
  const Schedule::Sequence& schedule_;
  SheetSearch search_;
  Plan cover_;
  double breeding_share_ = 0;     // Of the budget, that the last bred round took.
  std::vector<int> passed_over_;  // For each part, the hands that it was in without being cut.
  std::vector<bool> is_useless_;  // For each stock.
};

}  // namespace nestd
