// A solution in the search's own terms.

#pragma once

#include <vector>

#include "core/catalog/catalog.h"
#include "core/model/ranking.h"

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

// How a plan meets the aims, but for any fillers.
struct Score : Aims {
  // From 0 to 1, and in about the same order: the parts' area over the stock used, the last layout
  // counting only as far as it is used. On a strip, the utilization.
  double fitness = 0;
  bool places_all_that_fit = false;
};

Score ScoreOf(const Catalog& catalog, const Plan& plan);

// The largest x that any part reaches, the fixed ones included.
double RightEnd(const Catalog& catalog, const PlanLayout& layout);
double PartArea(const Catalog& catalog, const PlanLayout& layout);
// The day number of its most urgent part.
int FirstDay(const Catalog& catalog, const PlanLayout& layout);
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
