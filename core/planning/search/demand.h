#pragma once

#include <vector>

#include "core/catalog/plan.h"

namespace nestd {

// What a plan still lacks, and what it may still use.
struct Demand {
  std::vector<int> copies;  // For each part. None of a part that fits no stock.
  std::vector<int> sheets;  // For each stock.

  bool is_met() const;
  int kinds() const;
  int total() const;
};

Demand DemandLeft(const Catalog& catalog, const Plan& plan);
double DemandedArea(const Catalog& catalog, const std::vector<int>& copies);
// Of what each of `count` sheets could take.
double BulkOf(const Catalog& catalog, const std::vector<int>& copies, int count = 1);
double BulkOf(const Catalog& catalog, const PlanLayout& layout);
// For each part.
std::vector<int> CopiesOn(const Catalog& catalog, const PlanLayout& layout);

// Pairs of a part and its copies, in the order of the parts.
using Tally = std::vector<std::pair<int, int>>;
Tally TallyOf(const Catalog& catalog, const PlanLayout& layout);

// Drops the items that lack the copies for `count` sheets, and subtracts the others from `copies`.
PlanLayout TakeCopies(const Catalog& catalog, PlanLayout layout, int count,
                      std::vector<int>& copies);
// How often the demand allows a layout to be cut.
int RepeatsOf(const Catalog& catalog, const PlanLayout& layout, const Demand& demand);
// Every layout with its count. The last sheet comes last.
std::vector<Pattern> PatternsOf(const Plan& plan);

}  // namespace nestd
