// A solution in the search's own terms, and how two of them rank.

#pragma once

#include <vector>

#include "core/catalog/catalog.h"

namespace nestd {

// One sheet or the strip. The stock's fixed parts are implied.
struct PlanLayout {
  int stock = 0;
  std::vector<Item> items;
};

struct Plan {
  std::vector<PlanLayout> layouts;
};

struct Score {
  std::vector<double> missing_area;  // Of required copies, by rank of priority.
  double cost = 0;
  double length = 0;  // Used on the last layout.
  // As in the result, but for any fillers.
  double utilization = 0;
  // From 0 to 1, and in the same order but for priorities: the parts' area over the stock used,
  // the last layout counting only as far as it is used. On a strip, the utilization.
  double fitness = 0;
  bool places_all_that_fit = false;
};

// By missing parts, then cost: negative if `a` is the better. Differences of rounding count as
// none.
int CompareStock(const Score& a, const Score& b);
// As above, and then by length.
bool IsBetter(const Score& a, const Score& b);

Score ScoreOf(const Catalog& catalog, const Plan& plan);

// The largest x that any part reaches, the fixed ones included.
double RightEnd(const Catalog& catalog, const PlanLayout& layout);
double PartArea(const Catalog& catalog, const PlanLayout& layout);
// For each part, the required copies that the plan lacks.
std::vector<int> MissingCopies(const Catalog& catalog, const Plan& plan);
// For each stock, how many more sheets may be used.
std::vector<int> SpareSheets(const Catalog& catalog, const Plan& plan);
int CountItems(const Plan& plan);

// Drops empty layouts, and puts last the one that uses the least length.
void Tidy(const Catalog& catalog, Plan& plan);

}  // namespace nestd
