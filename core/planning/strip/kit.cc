#include "core/planning/strip/kit.h"

#include <numeric>

#include "core/planning/search/cooling.h"

namespace nestd {
namespace {

constexpr int kLeastInKit = 16;
constexpr int kMostInKit = 250;
constexpr double kOverhang = 0.5;  // In part sizes.
// Guesses at the share of length that is lost: on what a kit leaves over, for each factor of e
// between its size and the best, at its ends if it is one part long, and on an order that
// has no kit and is too long to be cooled.
constexpr double kLeftoverLoss = 0.03;
constexpr double kSizeLoss = 0.004;
constexpr double kEndLoss = 0.005;
constexpr double kNoKitLoss = 0.025;

// Makes the scene allow for every way in which an item can be turned. Its period can shrink to the
// shortest of them.
void AllowFor(const Catalog& catalog, const Item& item, Scene& scene) {
  double shortest = kInfinity;
  const auto allow = [&](int orientation) {
    const Orientation& way = catalog[orientation];
    if (way.box.height() > scene.container.height() + catalog.tolerance()) return;
    scene.span = Max(scene.span, 2 * Max(way.reach.high.x, -way.reach.low.x));
    shortest = Min(shortest, way.reach.width());
  };
  allow(item.orientation);
  std::ranges::for_each(catalog.PartOf(item.orientation).orientations, allow);
  std::ranges::for_each(catalog.PartOf(item.orientation).wheel, allow);
  if (shortest < kInfinity) scene.least_end = Max(scene.least_end, shortest);
}

}  // namespace

Kit ChooseKit(const Catalog& catalog, const std::vector<int>& copies, double best_size) {
  const double height = catalog.stocks()[0].usable.height();
  double all_bulk = 0;
  double largest = 0;
  for (size_t part = 0; part < copies.size(); ++part) {
    all_bulk += copies[part] * catalog.parts()[part].bulk;
    if (copies[part] > 0) largest = Max(largest, catalog.parts()[part].size);
  }
  Kit best;
  const int all_copies = std::reduce(copies.begin(), copies.end());
  const auto loss_of = [&](int size, double bulk, int repeats) {
    return kLeftoverLoss * (1 - repeats * bulk / all_bulk) +
           kSizeLoss * std::abs(std::log(size / best_size)) + kEndLoss * largest * height / bulk;
  };
  double least = all_copies <= Cooling::kMostItems ? loss_of(all_copies, all_bulk, 1) : kNoKitLoss;
  for (int repeats = std::max(2, all_copies / (4 * kMostInKit));; ++repeats) {
    Kit kit{copies, repeats};
    int size = 0;
    double bulk = 0;
    for (size_t part = 0; part < copies.size(); ++part) {
      size += kit.copies[part] /= repeats;
      bulk += kit.copies[part] * catalog.parts()[part].bulk;
    }
    if (size < kLeastInKit) return best;
    const double loss = loss_of(size, bulk, repeats);
    if (size > kMostInKit || loss >= least) continue;
    least = loss;
    best = std::move(kit);
  }
}

Scene JoinEnds(const Catalog& catalog, const PlanLayout& layout) {
  Box container = catalog.stocks()[0].usable;
  const Point offset{-container.low.x, 0};
  container.low.x = 0;
  container.high.x = RightEnd(catalog, layout) + offset.x + catalog.widest_gap();
  Scene scene{.container = container,
              .movable = static_cast<int>(layout.items.size()),
              .least_end = PartArea(catalog, layout) / container.height()};
  for (const Item& item : layout.items) {
    scene.items.push_back({item.orientation, item.at + offset});
    AllowFor(catalog, item, scene);
  }
  scene.overhang = Min(kOverhang * catalog.typical_size(), scene.least_end);
  return scene;
}

PlanLayout Repeated(const Catalog& catalog, PlanLayout strip, const Scene& scene, int repeats) {
  const double period = scene.end();
  std::vector<Item> items;
  items.reserve(scene.items.size());
  for (const SceneItem& item : scene.items) items.push_back({item.orientation, item.at});
  std::ranges::stable_sort(items, {}, [](const Item& item) { return item.at.x; });
  std::vector<Item> best;
  Box extent{{0, 0}, {kInfinity, 0}};
  for (Item& moved : items) {
    Box box;
    for (const Item& item : items) box.Add(catalog[item.orientation].box.Moved(item.at));
    if (box.width() < extent.width()) {
      extent = box;
      best = items;
    }
    moved.at.x += period;
  }
  const double gap = strip.items.empty() ? 0 : catalog.widest_gap();
  const double start = RightEnd(catalog, strip) + gap - extent.low.x;
  for (int repeat = 0; repeat < repeats; ++repeat) {
    for (const Item& item : best) {
      strip.items.push_back({item.orientation, item.at + Point{start + repeat * period, 0}});
    }
  }
  return strip;
}

}  // namespace nestd
