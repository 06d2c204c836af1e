#include "core/compaction/scene.h"

#include <functional>

#include "core/compaction/knob.h"

namespace nestd {
namespace {

// The parts that count as large make up this share of the area.
constexpr double kLargeShare = 0.75;

std::vector<int> LargeItems(const Catalog& catalog, const Scene& scene) {
  const auto area = [&](int i) { return std::pow(catalog[scene.items[i].orientation].size, 2); };
  std::vector<int> large;
  double left = 0;
  for (int i = 0; i < scene.movable; ++i) {
    large.push_back(i);
    left += kLargeShare * area(i);
  }
  std::ranges::stable_sort(large, std::greater(), area);
  size_t count = 0;
  while (count < large.size() && (left > 0 || area(large[count]) == area(large[count - 1]))) {
    left -= area(large[count++]);
  }
  large.resize(count);
  return large;
}

}  // namespace

double Scene::length() const {
  double total = 0;
  for (const Box& bin : bins) total += bin.width();
  return total;
}

bool Settle(const Catalog& catalog, const Box& bin, Point near, Random& random, Item& item) {
  int orientation = item.orientation;
  Box fit = catalog.InnerFit(orientation, bin);
  const std::vector<int>& others = catalog.KindOf(orientation).orientations;
  if (fit.empty() && !others.empty()) {
    const size_t start = random.Below(others.size());
    for (size_t i = 0; i < others.size() && fit.empty(); ++i) {
      orientation = others[(start + i) % others.size()];
      fit = catalog.InnerFit(orientation, bin);
    }
  }
  if (fit.empty()) return false;
  item.orientation = orientation;
  item.at = {std::clamp(near.x, fit.low.x, fit.high.x), std::clamp(near.y, fit.low.y, fit.high.y)};
  return true;
}

bool Scatter(const Catalog& catalog, const std::vector<Box>& bins, Random& random, Item& item) {
  const size_t start = random.Below(bins.size());
  for (size_t i = 0; i < bins.size(); ++i) {
    item.bin = (start + i) % bins.size();
    const Box& bin = bins[item.bin];
    const Point near{random.Between(bin.low.x, bin.high.x), random.Between(bin.low.y, bin.high.y)};
    if (Settle(catalog, bin, near, random, item)) return true;
  }
  return false;
}

bool MoveEnd(const Catalog& catalog, double end, double seam, Random& random, Scene& scene) {
  const Point shift{end - scene.end(), 0};
  scene.bins.back().high.x = end;
  for (size_t i = scene.items.size() - scene.riders; i < scene.items.size(); ++i) {
    scene.items[i].at = scene.items[i].at + shift;
  }
  for (int i = 0; i < scene.movable; ++i) {
    Item& item = scene.items[i];
    if (item.bin + 1 != static_cast<int>(scene.bins.size())) continue;
    const Point near = item.at.x > seam ? item.at + shift : item.at;
    if (!Settle(catalog, scene.bins.back(), near, random, item) &&
        !Scatter(catalog, scene.bins, random, item)) {
      return false;
    }
  }
  return true;
}

void Tighten(const Catalog& catalog, Scene& scene) {
  if (scene.riders > 0) return;
  double end = std::max(scene.bins.back().low.x, scene.least_end);
  for (int i = 0; i < scene.movable; ++i) {
    const Item& item = scene.items[i];
    if (item.bin + 1 != static_cast<int>(scene.bins.size())) continue;
    end = std::max(end, item.at.x + catalog[item.orientation].box.high.x);
  }
  scene.bins.back().high.x = std::min(scene.end(), end);
}

void SwapLargeParts(const Catalog& catalog, Random& random, Scene& scene) {
  if (scene.movable < 2) return;
  const int first = random.Pick(LargeItems(catalog, scene));
  const Item a = scene.items[first];
  const auto differs = [&](int i) {
    return catalog[scene.items[i].orientation].part != catalog[a.orientation].part;
  };
  std::vector<int> others = LargeItems(catalog, scene);
  std::erase_if(others, std::not_fn(differs));
  if (others.empty()) {
    Item moved = a;
    moved.orientation = random.Pick(catalog.KindOf(a.orientation).orientations);
    if (Scatter(catalog, scene.bins, random, moved)) scene.items[first] = moved;
    return;
  }
  const int second = random.Pick(others);
  const Item b = scene.items[second];

  const auto carries = [&](const Item& carrier, const Item& item) {
    const Orientation& own = catalog[carrier.orientation];
    return KNOB(CARRY, 1) && catalog[item.orientation].size < own.size / 2 &&
           own.box.Moved(carrier.at).Contains(item.at);
  };
  for (int i = 0; i < scene.movable; ++i) {
    Item moved = scene.items[i];
    const bool with_a = i == first || (i != second && carries(a, moved));
    if (!with_a && i != second && !carries(b, moved)) continue;
    moved.bin = with_a ? b.bin : a.bin;
    const Point near = moved.at + (with_a ? b.at - a.at : a.at - b.at);
    if (Settle(catalog, scene.bins[moved.bin], near, random, moved)) scene.items[i] = moved;
  }
}

}  // namespace nestd
