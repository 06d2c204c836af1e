// A solution in the search's own terms, and how two of them rank.

#pragma once

#include <vector>

#include "core/catalog/catalog.h"

namespace nestd {

// One sheet or the strip. The stock's fixed parts are implied.
struct PlanLayout {
  int stock = 0;
  std::vector<Item> items;

  friend bool operator==(const PlanLayout&, const PlanLayout&) = default;
};

// A layout that is cut so many times.
struct Pattern {
  PlanLayout layout;
  int count = 1;
};

struct Plan {
  std::vector<PlanLayout> layouts;  // Each is cut once. The last is the plan's last sheet.
  std::vector<Pattern> patterns;    // Cut before those. Steps that move items leave them alone.

  // Calls visit(layout, count) for both.
  template <typename Visit>
  void ForEachLayout(Visit visit) const {
    for (const Pattern& pattern : patterns) visit(pattern.layout, pattern.count);
    for (const PlanLayout& layout : layouts) visit(layout, 1);
  }
};

struct Score {
  std::vector<double> missing_area;  // Of required copies, by rank of priority.
  double cost = 0;                   // Of the sheets and the patterns.
  double credit = 0;                 // For the remnant.
  int patterns = 0;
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
// As above but net of the credit, and then by length and by patterns. A hair of length is not worth
// another pattern.
bool IsBetter(const Score& a, const Score& b);

Score ScoreOf(const Catalog& catalog, const Plan& plan);

// The largest x that any part reaches, the fixed ones included.
double RightEnd(const Catalog& catalog, const PlanLayout& layout);
double PartArea(const Catalog& catalog, const PlanLayout& layout);
// For each part, the required copies that the plan lacks.
std::vector<int> MissingCopies(const Catalog& catalog, const Plan& plan);
// For each stock, how many more sheets may be used.
std::vector<int> SpareSheets(const Catalog& catalog, const Plan& plan);
// Outside its patterns.
int CountItems(const Plan& plan);
int CountSheets(const Plan& plan);

// Drops empty layouts, and puts last the one that uses the least length.
void Tidy(const Catalog& catalog, Plan& plan);
// Makes patterns of the layouts that are equal, and tidies.
void Fold(const Catalog& catalog, Plan& plan);

}  // namespace nestd
