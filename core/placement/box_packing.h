// Packs parts as their bounding boxes on plain sheets, by ruin and recreate: it takes a few boxes
// out, slides the rest together, and puts back all that fit, each in the free rectangle that it
// fits best. After Gardeyn and Wauters (2022, doi:10.1016/j.ejor.2021.11.031), without guillotine
// cuts.

#pragma once

#include <memory>
#include <vector>

#include "core/catalog/plan.h"
#include "core/runtime/random.h"

namespace nestd {

class BoxPacking {
 public:
  // Each of `copies` names a part. It minimises the price of those that are left out.
  BoxPacking(const Catalog& catalog, const std::vector<int>& stocks, std::vector<int> copies,
             std::vector<double> prices);

  // One round. It may accept a loss of about `heat`, as a share of the price of a sheetful.
  void Step(double heat, Random& random);

  bool holds_all() const { return absent_.empty(); }
  double absent_price() const { return absent_price_; }
  std::vector<PlanLayout> Layouts() const;

  // Makes the emptiest sheet so much shorter than its boxes, as a share of its full length. Those
  // that then stick out are absent. False if the sheets would lack the area for all boxes.
  bool ShortenEmptiest(double share);

 private:
  struct Placed {
    Box box;
    int orientation = 0;
  };
  struct Bin {
    int stock = 0;
    Box room;
    std::vector<Placed> placed;
    std::vector<Box> free;  // The maximal free rectangles.
    double free_area = 0;
  };

  Box FullRoom(int stock) const;
  void Occupy(const Box& box, Bin& bin) const;
  void FindFree(Bin& bin) const;
  void Slide(double Point::* axis, bool is_forward, Bin& bin) const;
  Bin& Touch(int bin);
  void Ruin(Random& random);
  bool Insert(int part, bool only_touched, Random& random);

  const Catalog* catalog_;
  double slack_;
  std::vector<double> prices_;
  std::vector<std::vector<int>> orientations_;  // Of each part, those of differing small boxes.
  double sheetful_ = 0;
  std::vector<Bin> bins_;
  std::vector<int> absent_;
  double absent_price_ = 0;
  bool is_settled_ = false;  // Whether the absent are known to fit nowhere.
  // Within a round: what was taken out, and the bins as they were.
  std::vector<int> taken_;
  std::vector<std::pair<int, Bin>> saved_;
  size_t saved_count_ = 0;
};

// The area of a part's smallest box, spacing included, or infinity if it fits no stock.
double LeastBoxArea(const Catalog& catalog, int part);

}  // namespace nestd
