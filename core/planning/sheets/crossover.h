// Rates the sheets of whole plans, and crosses plans by their best sheets.

#pragma once

#include <vector>

#include "core/catalog/plan.h"
#include "core/runtime/random.h"

namespace nestd {

struct RatedPattern {
  Pattern pattern;
  double rate = 0;  // Its parts' prices for its area, over the plan's.
};

// The last sheet comes last, and counts as far as it is used.
std::vector<RatedPattern> Rated(const Catalog& catalog, const Plan& plan,
                                const std::vector<double>& prices);

// The best sheets of all these plans, as far as the order has the copies and the stock for them. A
// sheet may lose a few copies to a better one. No plan gives its last sheet. The poorest comes
// last.
std::vector<RatedPattern> Crossed(const Catalog& catalog,
                                  const std::vector<std::vector<RatedPattern>>& parents,
                                  Random& random);

// The order in which a pass fills them. The most urgent come first, then the most repeated, and the
// poorest last, to be given up. The others come at random, so that each meets other sheets' parts.
std::vector<Pattern> InOrderOfFilling(const Catalog& catalog, std::vector<RatedPattern> rated,
                                      Random& random);

// The share of one plan's bulk that shares a sheet with the same parts in the other.
double Likeness(const Catalog& catalog, const Plan& a, const Plan& b);

}  // namespace nestd
