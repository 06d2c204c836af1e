#include "core/compaction/scene.h"

#include <functional>
#include <span>

namespace nestd {
namespace {

constexpr size_t kNearest = 6;  // So many parts count as near.
// The parts that count as large make up this share of the area.
constexpr double kLargeShare = 0.75;
constexpr double kLargestNudge = 6;  // In degrees.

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

bool Settle(const Catalog& catalog, const Scene& scene, Point near, Random& random,
            SceneItem& item) {
  int orientation = item.orientation;
  Box fit = scene.InnerFit(catalog, orientation);
  const PreparedPart& part = catalog.PartOf(orientation);
  for (const std::vector<int>* others : {&part.orientations, &part.wheel}) {
    if (!fit.empty() || others->empty()) continue;
    const size_t start = random.Below(others->size());
    for (size_t i = 0; i < others->size() && fit.empty(); ++i) {
      orientation = (*others)[(start + i) % others->size()];
      fit = scene.InnerFit(catalog, orientation);
    }
  }
  if (fit.empty()) return false;
  item.orientation = orientation;
  item.at = fit.Nearest(near);
  return true;
}

bool CanBeNudged(const Catalog& catalog, int orientation) {
  return catalog[orientation].wheel_size > 0 && !catalog.PartOf(orientation).wheel.empty();
}

int Nudged(const Catalog& catalog, int orientation, Random& random) {
  const Orientation& own = catalog[orientation];
  const int most = std::max(1, static_cast<int>(own.wheel_size * kLargestNudge / 360));
  const int steps = 1 + random.Below(1 + random.Below(most));
  const int index = orientation - own.wheel_first + (random.Chance(0.5) ? steps : -steps);
  return own.wheel_first + (index + own.wheel_size) % own.wheel_size;
}

bool Shorten(const Catalog& catalog, double by, Random& random, Scene& scene) {
  const double seam = random.Between(scene.container.low.x, scene.end());
  scene.container.high.x -= by;
  for (SceneItem& rider : std::span(scene.items).last(scene.riders)) rider.at.x -= by;
  for (SceneItem& item : std::span(scene.items).first(scene.movable)) {
    const Point near{item.at.x > seam ? item.at.x - by : item.at.x, item.at.y};
    if (!Settle(catalog, scene, near, random, item)) return false;
  }
  return true;
}

void Tighten(const Catalog& catalog, Scene& scene) {
  if (scene.riders > 0 || scene.is_periodic()) return;
  double needed = Max(scene.container.low.x, scene.least_end);
  for (const SceneItem& item : std::span(scene.items).first(scene.movable))
    needed = Max(needed, item.at.x + catalog[item.orientation].box.high.x);
  scene.container.high.x = Min(scene.end(), needed);
}

void SwapLargeParts(const Catalog& catalog, const SceneItem& near, Random& random, Scene& scene) {
  std::vector<int> others = LargeItems(catalog, scene);
  std::ranges::stable_sort(others, {}, [&](int i) { return Length(scene.items[i].at - near.at); });
  const int first = others[random.Below(std::min<size_t>(others.size(), kNearest))];
  const SceneItem a = scene.items[first];
  const auto differs = [&](int i) {
    return catalog[scene.items[i].orientation].part != catalog[a.orientation].part;
  };
  std::erase_if(others, std::not_fn(differs));
  if (others.empty()) {
    SceneItem moved = a;
    moved.orientation = random.Pick(catalog.PartOf(a.orientation).orientations);
    const auto& [low, high] = scene.container;
    const Point anywhere{random.Between(low.x, high.x), random.Between(low.y, high.y)};
    if (Settle(catalog, scene, anywhere, random, moved)) scene.items[first] = moved;
    return;
  }
  const int second = random.Pick(others);
  const SceneItem b = scene.items[second];

  const auto carries = [&](const SceneItem& carrier, const SceneItem& item) {
    const Orientation& own = catalog[carrier.orientation];
    return catalog[item.orientation].size < own.size / 2 &&
           own.box.Moved(carrier.at).Contains(item.at);
  };
  for (int i = 0; i < scene.movable; ++i) {
    SceneItem moved = scene.items[i];
    const bool with_a = i == first || (i != second && carries(a, moved));
    if (!with_a && i != second && !carries(b, moved)) continue;
    const Point near = moved.at + (with_a ? b.at - a.at : a.at - b.at);
    if (Settle(catalog, scene, near, random, moved)) scene.items[i] = moved;
  }
}

}  // namespace nestd
