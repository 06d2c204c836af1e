// The most valuable sheet in up to three stages, as three knapsacks within each other (Gilmore and
// Gomory, 1965): blanks make rows, rows are stacked into strips, and strips fill the sheet.
//
// Each knapsack keeps to the lots' counts, but two rows or two strips do not know of each other. So
// the strips are taken one at a time, and the rest of the sheet is solved again whenever a lot runs
// out.

#pragma once

#include <span>

#include "core/planning/shear/cut_tree.h"
#include "core/planning/shear/knapsack.h"

namespace nestd::shear {

class StagedSheet {
 public:
  explicit StagedSheet(const Blanks& blanks) : blanks_(blanks) {}

  // The first stage is on `axis`, unless the bed leaves no choice. The time grows as the square of
  // `cells`, the lengths that it tells apart. It takes what it uses off the lots.
  CutTree Fill(const Bed& bed, int axis, int cells, std::span<Lot> lots);

  int64_t work() const { return (row_.work() + stack_.work() + sheet_.work() + work_) / 4; }

 private:
  struct Candidate {
    Leaf leaf;
    int lot = 0;
  };
  // The best rows that are no higher than this, up to each cell of width.
  struct Height {
    double height = 0;
    std::vector<RowKnapsack::Row> rows;
  };
  struct Strip {
    double worth = 0;
    double width = 0;
    std::vector<RowKnapsack::Row> rows;
  };

  void FindRows(double width, std::span<const Lot> lots);
  // The most valuable for their width first.
  std::vector<Strip> BestStrips(double length);
  bool Take(const Strip& strip, bool may_leave_out, std::span<Lot> lots, std::vector<Leaf>& leaves);

  const Blanks& blanks_;
  const Bed* bed_ = nullptr;
  int axis_ = 0;
  int cells_ = 0;
  std::vector<Candidate> candidates_;
  std::vector<Height> heights_;
  RowKnapsack row_;
  RowKnapsack stack_;
  RowKnapsack sheet_;
  int64_t work_ = 0;
};

}  // namespace nestd::shear
