// Proposes cheaper mixes of sizes for a pass to try.
//
// The first mix is chosen by what the decoder gets on each size. Passes get more on, and so they
// may do with less stock, or with sizes that leave less of the last sheet empty.

#pragma once

#include <optional>
#include <vector>

#include "core/catalog/plan.h"
#include "core/runtime/random.h"

namespace nestd {

class Restocking {
 public:
  explicit Restocking(const Catalog& catalog);

  // Whether a much denser plan than this one could cost less on other sizes.
  bool HasHope(const Plan& plan, Random& random) const;
  // Trades a few of the plan's sheets for cheaper ones, and returns the sheets of each stock that
  // are then spare. The denser the plan would have to become, the more often it returns nothing.
  std::optional<std::vector<int>> Propose(const Plan& plan, Random& random);

 private:
  struct Trade {
    std::vector<int> spare;
    std::vector<int> stocks_in;
    double saving = 0;
    double crowding = 0;  // How many times as dense the plan must become.
  };

  std::optional<Trade> BestTrade(const Plan& plan, double most_crowding, Random& random) const;

  const Catalog& catalog_;
  // The share of each stock's area that counts. It falls with each trial, since the parts may not
  // suit that size.
  std::vector<double> trust_;
};

}  // namespace nestd
