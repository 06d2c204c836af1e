// The prices at which the sheets of a pass trade parts.
//
// Between passes, the parts of poor sheets grow dearer, so that the other sheets take their share
// of them. That is the sequential value correction of Mukhacheva and Zalgaller (1993).

#pragma once

#include <vector>

#include "core/planning/sheets/crossover.h"

namespace nestd {

class Valuation {
 public:
  // Where stock is short, a part's price is its worth and its priority, and never changes.
  Valuation(const Catalog& catalog, bool is_stock_short);

  bool is_stock_short() const { return is_stock_short_; }
  const std::vector<double>& prices() const { return prices_; }
  // On a sheet that must be cut by this day number.
  double PriceOf(int part, int day) const;
  // How much likelier than others the part is to be dealt to such a sheet.
  double AppealOf(int part, int day) const;

  // Records that a sheet could have taken the part, and whether it did.
  void NoteChoice(int part, bool was_taken) {
    refusals_[part] = was_taken ? 0 : refusals_[part] + 1;
  }
  void Correct(const std::vector<RatedPattern>& rated);
  // Changes each price a little at random, so that a pass finds another plan.
  void Shake(Random& random);

 private:
  const Catalog* catalog_;
  bool is_stock_short_;
  std::vector<double> prices_;
  std::vector<int> refusals_;  // In a row.
};

}  // namespace nestd
