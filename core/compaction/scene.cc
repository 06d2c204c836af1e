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

bool Scatter(const Catalog& catalog, const Scene& scene, Random& random, SceneItem& item) {
  const std::vector<Box>& containers = scene.containers;
  const size_t start = random.Below(containers.size());
  for (size_t i = 0; i < containers.size(); ++i) {
    item.container = (start + i) % containers.size();
    const Box& container = containers[item.container];
    const Point near{random.Between(container.low.x, container.high.x),
                     random.Between(container.low.y, container.high.y)};
    if (Settle(catalog, scene, near, random, item)) return true;
  }
  return false;
}

}  // namespace

bool Settle(const Catalog& catalog, const Scene& scene, Point near, Random& random,
            SceneItem& item) {
  int orientation = item.orientation;
  Box fit = scene.InnerFit(catalog, orientation, item.container);
  const PreparedPart& part = catalog.PartOf(orientation);
  for (const std::vector<int>* others : {&part.orientations, &part.wheel}) {
    if (!fit.empty() || others->empty()) continue;
    const size_t start = random.Below(others->size());
    for (size_t i = 0; i < others->size() && fit.empty(); ++i) {
      orientation = (*others)[(start + i) % others->size()];
      fit = scene.InnerFit(catalog, orientation, item.container);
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

double Scene::length() const {
  double total = 0;
  for (const Box& container : containers) total += container.width();
  return total;
}

bool Shorten(const Catalog& catalog, double by, Random& random, Scene& scene) {
  std::vector<double> seams(scene.containers.size());
  for (size_t container = scene.containers.size() - scene.elastic_containers;
       container < scene.containers.size(); ++container) {
    seams[container] =
        random.Between(scene.containers[container].low.x, scene.containers[container].high.x);
    scene.containers[container].high.x -= by;
  }
  for (size_t i = scene.items.size() - scene.riders; i < scene.items.size(); ++i) {
    scene.items[i].at.x -= by;
  }
  for (SceneItem& item : std::span(scene.items).first(scene.movable)) {
    if (!scene.IsElastic(item.container)) continue;
    const Point near{item.at.x > seams[item.container] ? item.at.x - by : item.at.x, item.at.y};
    if (!Settle(catalog, scene, near, random, item) && !Scatter(catalog, scene, random, item)) {
      return false;
    }
  }
  return true;
}

void Tighten(const Catalog& catalog, Scene& scene) {
  if (scene.riders > 0 || scene.is_periodic()) return;
  double slack = scene.end() - std::max(scene.containers.back().low.x, scene.least_end);
  for (const SceneItem& item : std::span(scene.items).first(scene.movable)) {
    if (!scene.IsElastic(item.container)) continue;
    const double right = item.at.x + catalog[item.orientation].box.high.x;
    slack = std::min(slack, scene.containers[item.container].high.x - right);
  }
  for (Box& container : std::span(scene.containers).last(scene.elastic_containers))
    container.high.x -= std::max(0.0, slack);
}

void SwapLargeParts(const Catalog& catalog, const SceneItem& near, Random& random, Scene& scene) {
  std::vector<int> others = LargeItems(catalog, scene);
  std::ranges::stable_sort(others, {}, [&](int i) {
    const SceneItem& item = scene.items[i];
    return std::pair(item.container != near.container, Length(item.at - near.at));
  });
  const int first = others[random.Below(std::min<size_t>(others.size(), kNearest))];
  const SceneItem a = scene.items[first];
  const auto differs = [&](int i) {
    return catalog[scene.items[i].orientation].part != catalog[a.orientation].part;
  };
  std::erase_if(others, std::not_fn(differs));
  if (others.empty()) {
    SceneItem moved = a;
    moved.orientation = random.Pick(catalog.PartOf(a.orientation).orientations);
    if (Scatter(catalog, scene, random, moved)) scene.items[first] = moved;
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
    moved.container = with_a ? b.container : a.container;
    const Point near = moved.at + (with_a ? b.at - a.at : a.at - b.at);
    if (Settle(catalog, scene, near, random, moved)) scene.items[i] = moved;
  }
}

}  // namespace nestd
