// Every good sheet that a search has found, one for each choice of copies.

#pragma once

#include <vector>

#include "absl/container/flat_hash_map.h"
#include "core/planning/search/demand.h"

namespace nestd {

struct PooledSheet {
  PlanLayout layout;
  Tally tally;
};

class SheetPool {
 public:
  explicit SheetPool(const Catalog& catalog) : catalog_(catalog) {}

  // Of two sheets with the same copies, the shorter stays.
  void Add(PlanLayout layout);
  void AddAll(const Plan& plan);
  // Drops all others, which renumbers the sheets.
  void Keep(const std::vector<int>& sheets);

  const Catalog& catalog() const { return catalog_; }
  int size() const { return sheets_.size(); }
  const PooledSheet& operator[](int sheet) const { return sheets_[sheet]; }

 private:
  const Catalog& catalog_;
  std::vector<PooledSheet> sheets_;
  absl::flat_hash_map<std::pair<int, Tally>, int> places_;  // By stock and tally.
};

}  // namespace nestd
