// One pass through an order of many kinds: fills its sheets one after another, each from a hand.
//
// A hand holds the parts that the sheet had in the earlier plan, and a sample of the reserve. That
// is what no sheet has, and what the last sheets of the earlier plan had, which are given up for
// it. So every sheet can trade with the poorest, and what is left at the end makes those anew. A
// hand is also few enough shapes for their tables to be built in time.

#pragma once

#include <deque>
#include <optional>

#include "core/planning/sheets/parallel_filler.h"
#include "core/planning/sheets/sheet_press.h"
#include "core/planning/sheets/sieve.h"
#include "core/planning/sheets/valuation.h"

namespace nestd {

class Pass {
 public:
  // The earlier plan's patterns are in the order in which to fill them. A hand has about `hand`
  // sheets' worth of parts.
  Pass(const Crew& crew, const std::vector<Pattern>& earlier, double hand, const Sieve& sieve,
       Valuation& valuation);

  // Leaves alone the sheets that are cut several times.
  void KeepRepeatedSheets();
  // Aims at the mix of sizes that leaves these sheets of each stock, and not at the best plan's.
  void Restock(std::vector<int> spare);
  // Works until about this progress, but for the last sheet's share. That sheet is only decoded.
  // Nothing if the search must end first. With a press, each sheet is overfilled and pressed in.
  std::optional<Plan> Work(double until, SheetPress* press = nullptr);

 private:
  struct Hand {
    Pattern pattern;
    std::vector<Ware> wares;

    bool Prefers(const Catalog& catalog, const PlanLayout& other) const {
      return WorthOf(catalog, other, wares) > WorthOf(catalog, pattern.layout, wares);
    }
  };

  double SheetBulk(int stock) const { return fill_ * catalog_.stocks()[stock].area; }
  double BulkLeft() const;
  std::optional<int> ChooseStock() const;
  int ReserveDay() const;
  std::vector<int> UrgentCopies() const;
  int ChooseCount(int stock, const std::vector<int>& copies) const;
  void GiveUp(size_t sheet);
  std::vector<Hand> ChooseSheets();
  void Deal(double bulk, Hand& hand);
  std::vector<Hand> DealRound();
  double ShareOfTime(const std::vector<Hand>& hands, double bulk_left) const;
  void Fill(std::vector<Hand>& hands, double until, SheetPress* press);
  void Cut(const Hand& hand);
  void Siphon(std::vector<Hand>& hands);
  void Keep(Pattern pattern);
  Plan Completed() const;

  Crew crew_;
  const Catalog& catalog_;
  double hand_;
  const Sieve& sieve_;
  Valuation& valuation_;
  ParallelFiller search_;
  std::vector<int> by_bulk_;  // The parts, largest first.
  double fill_;               // The share of a sheet that the bulk of its parts has taken of late.
  // Each copy and each sheet is in one of these three, or in a hand.
  Plan cut_;
  std::deque<Pattern> waiting_;
  Demand reserve_;
  // For each stock: the sheets that the mix leaves, and whether no part has fitted it.
  std::vector<int> beyond_mix_;
  std::vector<bool> is_useless_;
};

}  // namespace nestd
