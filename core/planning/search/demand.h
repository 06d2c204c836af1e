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

}  // namespace nestd
