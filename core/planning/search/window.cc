#include "core/planning/search/window.h"

#include "core/planning/search/bounds.h"

namespace nestd {

void AddStill(const Catalog& catalog, const Stock& stock, Point offset, Scene& scene) {
  for (const std::vector<Item>* items : {&stock.edges, &stock.fixed}) {
    for (const Item& item : *items) {
      if (catalog.ReachOf(item).high.x + offset.x < -catalog.widest_gap()) continue;
      scene.items.push_back({item.orientation, item.at + offset});
    }
  }
}

Window WindowOn(const Catalog& catalog, const PlanLayout& layout) {
  const Stock& stock = catalog.stocks()[layout.stock];
  const Point offset = -stock.bounds.low;
  Scene scene{.container = stock.usable.Moved(offset),
              .movable = static_cast<int>(layout.items.size()),
              .least_end = Max(RightEnd(catalog, {layout.stock}), LeastRightEnd(catalog, layout)) +
                           offset.x};
  scene.container.high.x = RightEnd(catalog, layout) + offset.x;
  for (const Item& item : layout.items) scene.items.push_back({item.orientation, item.at + offset});
  AddStill(catalog, stock, offset, scene);
  return {std::move(scene), offset};
}

void Apply(const Window& window, const Scene& scene, PlanLayout& layout) {
  std::vector<Item>& items = layout.items;
  for (int i = 0; i < scene.movable; ++i) {
    const SceneItem& item = scene.items[i];
    items[window.members ? (*window.members)[i] : i] = {item.orientation, item.at - window.offset};
  }
  if (!window.members) return;
  const double shift = scene.end() - window.scene.end();
  for (size_t i = window.followers; i < items.size(); ++i) items[i].at.x += shift;
}

}  // namespace nestd
