#include "core/planning/search/sifting.h"

#include <array>

#include "core/annealing/spring_scene.h"
#include "core/placement/bottom_left.h"

namespace nestd {
namespace {

// The shares of the bulk that the sieves hold back, from the finest to the coarsest.
constexpr std::array kHeldBack{0.06, 0.24};
constexpr int kLeastLetIn = 6;  // Items.
// Sieves pay only where sizes spread so widely, where each lets in at most the first share of what
// the next one does, and where the coarsest lets in at most the second share of all.
constexpr double kLeastSpread = 1.6;
constexpr double kMostOfNext = 0.75;
constexpr double kMostOfAll = 0.6;
constexpr double kLeastLengthening = 0.5;  // In the size of the part that waits.

// The orientations in which the part of an item can be let into a scene.
std::vector<int> WaysIn(const Catalog& catalog, const Scene& scene, const SceneItem& item) {
  std::vector<int> ways = catalog.PartOf(item.orientation).orientations;
  std::erase_if(ways, [&](int way) { return scene.InnerFit(catalog, way).empty(); });
  if (ways.empty()) ways.push_back(item.orientation);
  return ways;
}

// Lays what it can of `waiting` in the scene as long as it is, and leaves the rest.
void LayInGaps(std::vector<SceneItem>& waiting, PairTable& pairs, const Alarm& alarm,
               Scene& scene) {
  PlanLayout layout;
  Stock stock{.usable = scene.container};
  stock.usable.low.x -= scene.overhang;
  stock.usable.high.x += scene.overhang;
  BottomLeftPlacer placer(pairs, layout, stock, alarm);
  const auto add = [&](const Item& item) {
    for (int lap = -scene.laps(); lap <= scene.laps(); ++lap)
      placer.Add({item.orientation, item.at + Point{lap * scene.end(), 0}});
  };
  for (const SceneItem& item : scene.items) add({item.orientation, item.at});
  std::vector<SceneItem> left;
  for (const SceneItem& item : waiting) {
    if (const std::optional<Item> laid = placer.Best(WaysIn(pairs.catalog(), scene, item))) {
      add(*laid);
      scene.items.insert(scene.items.begin() + scene.movable++, {laid->orientation, laid->at});
    } else {
      left.push_back(item);
    }
  }
  waiting = std::move(left);
}

}  // namespace

Sifting::Sifting(const Catalog& catalog, const Scene& whole, bool may_hold_back)
    : catalog_(catalog), whole_(whole), sieves_{whole.movable} {
  const std::span<SceneItem> items = std::span(whole_.items).first(whole.movable);
  const auto bulk_of = [&](const SceneItem& item) { return catalog.PartOf(item.orientation).bulk; };
  std::ranges::stable_sort(items, std::greater(), bulk_of);
  double all = 0;
  for (const SceneItem& item : items) all += bulk_of(item);
  if (!may_hold_back || SizesIn(catalog, whole).spread() < kLeastSpread) return;
  double held = 0;
  int count = whole.movable;
  for (const double share : kHeldBack) {
    while (count > kLeastLetIn && held + bulk_of(items[count - 1]) <= share * all)
      held += bulk_of(items[--count]);
    // Copies of one part go in together.
    int whole_kinds = count;
    while (whole_kinds < whole.movable && bulk_of(items[whole_kinds]) == bulk_of(items[count - 1]))
      ++whole_kinds;
    if (whole_kinds <= kMostOfNext * sieves_.front()) sieves_.insert(sieves_.begin(), whole_kinds);
  }
  if (sieves_[0] > kMostOfAll * whole.movable) sieves_ = {whole.movable};
}

// The whole scene's bound may be that of its area, which is less without some of the parts.
double Sifting::LeastEnd(const Scene& scene) const {
  const Box& container = whole_.container;
  double least = whole_.least_end;
  for (const SceneItem& item : std::span(whole_.items).first(whole_.movable).subspan(scene.movable))
    least -= catalog_.PartOf(item.orientation).area / container.height();
  if (scene.is_periodic()) {
    for (const SceneItem& item : scene.items)
      least = Max(least, catalog_[item.orientation].reach.width());
  }
  return Min(least, whole_.least_end);
}

Scene Sifting::Coarsest() const {
  Scene scene = whole_;
  scene.items.erase(scene.items.begin() + sieves_[0], scene.items.begin() + whole_.movable);
  scene.movable = sieves_[0];
  scene.least_end = LeastEnd(scene);
  return scene;
}

Scene Sifting::Admit(Scene scene, int count, PairTable& pairs, const Alarm& alarm) const {
  std::vector<SceneItem> waiting(whole_.items.begin() + scene.movable,
                                 whole_.items.begin() + count);
  while (!waiting.empty() && !alarm.Rang()) {
    LayInGaps(waiting, pairs, alarm, scene);
    double bulk = 0;
    for (const SceneItem& item : waiting) bulk += catalog_.PartOf(item.orientation).bulk;
    const double more = waiting.empty()
                            ? 0
                            : Max(bulk / scene.container.height(),
                                  kLeastLengthening * catalog_[waiting[0].orientation].size);
    scene.container.high.x += more;
    for (SceneItem& rider : std::span(scene.items).last(scene.riders)) rider.at.x += more;
  }
  scene.least_end = LeastEnd(scene);
  return scene;
}

}  // namespace nestd
