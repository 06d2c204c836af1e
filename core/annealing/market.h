// The copies that a sheet may take while it is annealed, and what each is worth to it.

#pragma once

#include <vector>

#include "core/compaction/scene.h"
#include "core/compaction/ware.h"

namespace nestd {

class Market {
 public:
  // The scene's movable items are among the wares' copies.
  Market(const Catalog& catalog, const Scene& scene, const std::vector<Ware>& wares);

  double PriceOf(const SceneItem& item) const {
    return item.is_vacant ? 0 : rate_ * OfferOf(item).price;
  }
  // At the prices that it was given.
  double WorthOf(const Scene& scene) const;
  double worth_taken() const { return worth_taken_; }  // Of the copies that the sheet has now.
  bool is_sold_out() const { return spare_copies_ == 0; }

  // Turns the prices that it was given into areas: about what a copy takes of a sheet.
  void SetRate(double rate) { rate_ = rate; }
  // Records that one item has taken another's place in the scene. Either may be vacant.
  void Exchange(const SceneItem& gone, const SceneItem& come);

  // A part that has a spare copy, the likelier the nearer its box is to one of this size, either
  // way round. The odds are a power of the likeness. kNoPart if none came up.
  int DrawLike(Point size, int power, Random& random) const;
  // Any that has a spare copy, small ones more often.
  int DrawSmall(Random& random) const;

 private:
  struct Offer {
    int part = 0;
    double price = 0;
    int spare = 0;
    double long_side = 0;
    double short_side = 0;
  };

  const Offer& OfferOf(const SceneItem& item) const {
    return offers_[offer_of_part_[(*catalog_)[item.orientation].part]];
  }

  const Catalog* catalog_;
  std::vector<Offer> offers_;  // The first stands for all parts that are no wares.
  std::vector<int> offer_of_part_;
  int spare_copies_ = 0;
  double worth_taken_ = 0;
  double rate_ = 1;
};

}  // namespace nestd
