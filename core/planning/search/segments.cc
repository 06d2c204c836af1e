#include "core/planning/search/segments.h"

namespace nestd {
namespace {

constexpr int kItemsInSegment = 64;
constexpr double kLeastSegmentInParts = 3.5;
constexpr double kLeastJointInParts = 2;
constexpr size_t kMostInSegment = 2000;

// The layout's items must be in the order of their right ends.
std::optional<Window> WindowBetween(const Catalog& catalog, const PlanLayout& layout, double left,
                                    double right) {
  const Stock& stock = catalog.stocks()[layout.stock];
  const double clearance = catalog.widest_gap() / 2;
  Box container = stock.usable;
  container.low.x = std::max(container.low.x, left + clearance);
  container.high.x = std::min(RightEnd(catalog, layout), right - clearance);
  const Point offset = -container.low;
  Window window{{container.Moved(offset)}, offset, std::vector<int>()};
  Scene& scene = window.scene;

  std::vector<SceneItem> still;
  std::vector<SceneItem> riders;
  double still_end = std::max(left, RightEnd(catalog, {layout.stock}));
  double riders_start = right;
  for (size_t i = 0; i < layout.items.size(); ++i) {
    const Box reach = catalog.ReachOf(layout.items[i]);
    const SceneItem item{layout.items[i].orientation, layout.items[i].at + offset};
    if (reach.high.x > right) {
      if (reach.low.x >= right) continue;
      riders.push_back(item);
      riders_start = std::min(riders_start, reach.low.x);
      continue;
    }
    window.followers = i + 1;
    if (reach.low.x >= left) {
      scene.items.push_back(item);
      window.members->push_back(i);
    } else if (reach.high.x > left) {
      still.push_back(item);
      still_end = std::max(still_end, reach.high.x);
    }
  }
  scene.movable = scene.items.size();
  scene.items.insert(scene.items.end(), still.begin(), still.end());
  AddStill(catalog, stock, offset, scene);
  scene.items.insert(scene.items.end(), riders.begin(), riders.end());
  scene.riders = riders.size();
  // Riders and still parts are never tested against each other, so they must not come to meet.
  scene.least_end =
      right == kInfinity ? still_end + offset.x : scene.end() - (riders_start - still_end);
  if (scene.least_end >= scene.end() || scene.items.size() > kMostInSegment) return std::nullopt;
  return window;
}

}  // namespace

std::vector<Window> SegmentsOf(const Catalog& catalog, PlanLayout& layout, Random& random) {
  std::vector<Item>& items = layout.items;
  const auto right_end = [&](const Item& item) { return catalog.ReachOf(item).high.x; };
  std::ranges::stable_sort(items, {}, right_end);
  // Edges and fixed parts do not move up, so only the end of such a layout can shrink.
  const bool is_plain = catalog.stocks()[layout.stock].is_plain();

  std::vector<Window> windows;
  double right = kInfinity;
  for (size_t end = items.size(); end > 0 && (is_plain || right == kInfinity);) {
    const size_t count = kItemsInSegment * random.Between(0.7, 1.3);
    size_t first = end - 1;
    double widest = 0;
    const auto width = [&] { return right_end(items[end - 1]) - right_end(items[first]); };
    for (; first > 0 && (end - first < count || width() < kLeastSegmentInParts * widest); --first) {
      widest = std::max(widest, catalog.ReachOf(items[first]).width());
    }
    if (first < count / 2) first = 0;
    const double left = first == 0 ? -kInfinity : right_end(items[first]);
    if (auto window = WindowBetween(catalog, layout, left, right))
      windows.push_back(std::move(*window));
    right = left;
    end = first;
  }
  return windows;
}

std::optional<Window> SegmentAround(const Catalog& catalog, PlanLayout& layout, double x,
                                    int count) {
  std::vector<Item>& items = layout.items;
  const auto right_end = [&](const Item& item) { return catalog.ReachOf(item).high.x; };
  std::ranges::stable_sort(items, {}, right_end);
  const int size = items.size();
  int first =
      std::min<int>(size - 1, std::ranges::lower_bound(items, x, {}, right_end) - items.begin());
  int last = first;
  for (double widest = 0;
       (first > 0 || last + 1 < size) &&
       (last - first < count ||
        right_end(items[last]) - right_end(items[first]) < kLeastJointInParts * widest);) {
    first = std::max(0, first - 1);
    last = std::min(size - 1, last + 1);
    widest = Max(widest,
                 Max(catalog.ReachOf(items[first]).width(), catalog.ReachOf(items[last]).width()));
  }
  return WindowBetween(catalog, layout, first == 0 ? -kInfinity : right_end(items[first]),
                       last + 1 == size ? kInfinity : right_end(items[last]));
}

}  // namespace nestd
