// The most valuable row of things for every length up to a capacity, by dynamic programming.
//
// Rows of nearly one length share a cell, which keeps the best of them together with its true
// length. So sizes need not be whole numbers, and a row that fits exactly is not lost to rounding.

#pragma once

#include <cstdint>
#include <vector>

namespace nestd::shear {

class RowKnapsack {
 public:
  struct Row {
    double length = 0;
    double worth = 0;
    int link = 0;  // It stays valid until the next Reset. 0 is the empty row.
  };

  // With `holds_one`, no row has more than one thing.
  void Reset(double capacity, int cells, bool holds_one);
  // Lets rows have up to `most` copies of one more thing.
  void Add(int thing, double length, double worth, int most);

  // One for each cell: the best row that was found there.
  const std::vector<Row>& rows() const { return rows_; }
  const Row& Best() const;
  // Last first.
  template <typename Visit>
  void ForEachThing(int link, Visit visit) const {
    for (; link != 0; link = links_[link].before) visit(links_[link].thing);
  }
  // How often the row can be had before one of its things runs out.
  int RepeatsOf(const Row& row) const { return links_[row.link].repeats; }
  int64_t work() const { return work_; }

 private:
  struct Link {
    int before = 0;
    int thing = -1;
    int copies = 0;  // Of that thing, up to here.
    int repeats = 0;
  };

  double capacity_ = 0;
  bool holds_one_ = false;
  std::vector<Row> rows_;
  std::vector<Link> links_;
  int64_t work_ = 0;
};

}  // namespace nestd::shear
