#include "core/annealing/market.h"

#include <span>

namespace nestd {
namespace {

constexpr int kMostOffersDrawn = 24;

double Likeness(double a, double b) { return Min(a, b) / Max(a, b); }

}  // namespace

Market::Market(const Catalog& catalog, const Scene& scene, const std::vector<Ware>& wares)
    : catalog_(&catalog), offers_(1), offer_of_part_(catalog.parts().size()) {
  for (const Ware& ware : wares) {
    const std::vector<int>& orientations = catalog.parts()[ware.part].orientations;
    if (orientations.empty()) continue;
    const Box& box = catalog[orientations[0]].reach;
    offer_of_part_[ware.part] = offers_.size();
    offers_.push_back({ware.part, ware.price, ware.most, Max(box.width(), box.height()),
                       Min(box.width(), box.height())});
    spare_copies_ += ware.most;
  }
  for (const SceneItem& item : std::span(scene.items).first(scene.movable)) {
    Exchange({.is_vacant = true}, item);
  }
}

double Market::WorthOf(const Scene& scene) const {
  double worth = 0;
  for (const SceneItem& item : std::span(scene.items).first(scene.movable)) {
    if (!item.is_vacant) worth += OfferOf(item).price;
  }
  return worth;
}

void Market::Exchange(const SceneItem& gone, const SceneItem& come) {
  for (const auto& [item, change] : {std::pair(&gone, 1), std::pair(&come, -1)}) {
    const int offer = item->is_vacant ? 0 : offer_of_part_[(*catalog_)[item->orientation].part];
    if (offer == 0) continue;
    offers_[offer].spare += change;
    spare_copies_ += change;
    worth_taken_ -= change * offers_[offer].price;
  }
}

int Market::DrawLike(Point size, int power, Random& random) const {
  const double long_side = Max(size.x, size.y);
  const double short_side = Min(size.x, size.y);
  for (int draw = 0; draw < kMostOffersDrawn; ++draw) {
    const Offer& offer = offers_[random.Below(offers_.size())];
    if (offer.spare <= 0) continue;
    const double likeness =
        Likeness(offer.long_side, long_side) * Likeness(offer.short_side, short_side);
    double odds = likeness;
    for (int i = 1; i < power; ++i) odds *= likeness;
    if (random.Chance(odds)) return offer.part;
  }
  return kNoPart;
}

int Market::DrawSmall(Random& random) const {
  const Offer* smallest = nullptr;
  for (int draw = 0, found = 0; draw < kMostOffersDrawn && found < 2; ++draw) {
    const Offer& offer = offers_[random.Below(offers_.size())];
    if (offer.spare <= 0) continue;
    ++found;
    if (smallest == nullptr || offer.price < smallest->price) smallest = &offer;
  }
  return smallest == nullptr ? kNoPart : smallest->part;
}

}  // namespace nestd
