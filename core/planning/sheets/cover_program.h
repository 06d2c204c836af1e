// How often to cut each sheet of a pool so as to cover a demand at least cost: the program of
// Gilmore and Gomory (1961), solved by COIN-OR's CLP and CBC. A cover may make too many copies.
//
// Copies may also stay uncovered, at a price far above any sheet's and higher for each priority.

#pragma once

#include <memory>
#include <vector>

#include "core/planning/sheets/pool.h"
#include "core/runtime/alarm.h"

class ClpSimplex;

namespace nestd {

struct SheetUse {
  int sheet = 0;  // In the pool.
  double count = 0;
};

// The dearest kind of sheet that the order is likely to need.
const Stock& UsualStock(const Catalog& catalog);

// The best cover in fractions of sheets. Costs and prices are in units of the usual sheet's.
struct Relaxation {
  double cost = 0;
  std::vector<SheetUse> uses;
  std::vector<double> part_prices;   // What one more copy would cost.
  std::vector<double> stock_prices;  // A sheet's cost, and more where it is scarce.

  // What a sheet costs beyond the worth of its copies. Below 0, it would improve the cover.
  double LossOf(const PooledSheet& sheet, const Demand& demand) const;
  // So many of the pool's sheets: first those in use, and then by their loss.
  std::vector<int> MostPromising(const SheetPool& pool, const Demand& demand, size_t count) const;
};

class CoverProgram {
 public:
  // The pool may grow between calls, but must not be renumbered.
  CoverProgram(const SheetPool& pool, Demand demand);
  CoverProgram(CoverProgram&&) = delete;
  ~CoverProgram();

  const Demand& demand() const { return demand_; }
  // Once the alarm rings, the result may be short of the best.
  Relaxation Relax(const Alarm& alarm);

  // In whole sheets, from the most promising of the pool, and within so many nodes of the search
  // tree. With `may_leave`, about one sheet's worth of copies may stay uncovered at little more
  // than their price, to go on a short last sheet. Empty if none was found.
  std::vector<SheetUse> SolveInIntegers(int nodes, bool may_leave, const Alarm& alarm);

 private:
  void AddSheet(int sheet, ClpSimplex& model) const;
  std::unique_ptr<ClpSimplex> EmptyModel() const;
  double RateOf(const Stock& stock) const;
  double CostOf(int stock) const;

  const SheetPool& pool_;
  const Catalog& catalog_;
  Demand demand_;
  std::vector<int> parts_;  // One for each of the first rows, and of the first columns.
  std::vector<int> part_rows_;
  const Stock& usual_;
  std::unique_ptr<ClpSimplex> model_;
};

// How much a copy of each rank of priority outweighs one of the lowest, for the same area.
double PriorityWeight(const Catalog& catalog, int rank);

}  // namespace nestd
