// Puts parts together along edges of equal length and direction, as they lay in a panel that was
// drawn whole and then divided. Unlike a tiling, the assembly need not fill its sheet.

#pragma once

#include <map>
#include <vector>

#include "core/catalog/pair_table.h"
#include "core/catalog/plan.h"

namespace nestd {

class Assembler {
 public:
  Assembler(PairTable& pairs, int stock);

  // Grows from one copy of a part, always by the surest match, while the whole fits the sheet.
  PlanLayout Assemble(int first_part, std::vector<int> copies);

 private:
  struct Edge {
    int orientation = 0;
    Point from;
    Point to;
  };
  using Way = std::pair<int64_t, int64_t>;

  Way WayOf(Point from, Point to) const;
  bool IsFree(const Item& item, const std::vector<Item>& others);

  PairTable& pairs_;
  const Catalog& catalog_;
  int stock_;
  std::map<int, std::vector<Edge>> outlines_;  // By orientation, counter-clockwise.
  std::map<Way, std::vector<Edge>> by_way_;
};

}  // namespace nestd
