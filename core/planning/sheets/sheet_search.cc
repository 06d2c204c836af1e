#include "core/planning/sheets/sheet_search.h"

#include <ranges>

#include "core/planning/window.h"

namespace nestd {
namespace {

// A sheet of more items than the first figure is searched in windows of the second.
constexpr size_t kMostItems = 160;
constexpr size_t kItemsInWindow = 90;
constexpr int64_t kMovesPerWindow = 20'000;

}  // namespace

double WorthOf(const Catalog& catalog, const PlanLayout& layout, const std::vector<Ware>& wares) {
  double worth = 0;
  for (const auto& [part, copies] : TallyOf(catalog, layout)) {
    const auto ware = std::ranges::find(wares, part, &Ware::part);
    if (ware != wares.end()) worth += ware->price * std::min(copies, ware->most);
  }
  return worth;
}

std::vector<Run> LargestFirst(const Catalog& catalog, const std::vector<Ware>& wares) {
  std::vector<int> copies(catalog.parts().size());
  for (const Ware& ware : wares) copies[ware.part] = ware.most;
  return LargestFirst(catalog, copies, true);
}

SheetSearch::SheetSearch(Lanes& lanes, Monitor& monitor, SheetPool& pool, Random& random)
    : lanes_(lanes), catalog_(lanes.catalog()), monitor_(monitor), pool_(pool) {
  for (int lane = 0; lane < lanes.count(); ++lane) {
    tasks_.push_back({std::make_unique<Knapsack>(lanes.TablesFor(lane, false, false), random.Bits(),
                                                 monitor.schedule().knapsack),
                      Random(random.Bits())});
  }
}

bool SheetSearch::is_busy(int lane) const {
  return tasks_[lane].moves_left > 0 && !tasks_[lane].knapsack->is_done();
}

bool SheetSearch::is_busy() const {
  return std::ranges::any_of(std::views::iota(0, lanes_.count()),
                             [this](int lane) { return is_busy(lane); });
}

void SheetSearch::Rest() {
  for (Task& task : tasks_) task.moves_left = 0;
}

void SheetSearch::Assign(int lane, const PlanLayout& layout, std::vector<Ware> wares,
                         int64_t moves) {
  std::vector<int> allowed(catalog_.parts().size());
  for (const Ware& ware : wares) allowed[ware.part] = ware.most;
  PlanLayout kept{layout.stock};
  for (const Item& item : layout.items) {
    if (allowed[catalog_[item.orientation].part]-- > 0) kept.items.push_back(item);
  }
  Task& task = tasks_[lane];
  task.layout = std::move(kept);
  const Schedule::Patterns& schedule = monitor_.schedule().patterns;
  const double progress = lanes_.is_crowded() ? 0 : monitor_.progress();
  task.tables =
      lanes_.TablesFor(lane, progress >= schedule.finer_from, progress >= schedule.turning_from);
  task.wares = std::move(wares);
  task.moves_left = moves;
  OpenWindow(task);
}

void SheetSearch::OpenWindow(Task& task) const {
  const Stock& stock = catalog_.stocks()[task.layout.stock];
  const Point offset = -stock.bounds.low;
  std::vector<Item> inside = task.layout.items;
  Box room = stock.usable;
  task.outside.clear();
  if (inside.size() > kMostItems) {
    const Point centre = task.random.Pick(inside).at;
    std::ranges::stable_sort(inside, {}, [&](const Item& item) {
      return Max(std::abs(item.at.x - centre.x), std::abs(item.at.y - centre.y));
    });
    task.outside.assign(inside.begin() + kItemsInWindow, inside.end());
    inside.resize(kItemsInWindow);
    Box around;
    for (const Item& item : inside) around.Add(catalog_.ReachOf(item));
    around = around.Grown(catalog_.typical_size());
    room = {room.Nearest(around.low), room.Nearest(around.high)};
  }
  Scene scene{.containers = {room.Moved(offset)}, .movable = static_cast<int>(inside.size())};
  for (const Item& item : inside) scene.items.push_back({item.orientation, 0, item.at + offset});
  std::vector<int> elsewhere(catalog_.parts().size());
  for (const Item& item : task.outside) {
    ++elsewhere[catalog_[item.orientation].part];
    if (catalog_.ReachOf(item).Meets(room.Grown(catalog_.widest_gap()))) {
      scene.items.push_back({item.orientation, 0, item.at + offset});
    }
  }
  AddStill(catalog_, stock, offset, scene);
  std::vector<Ware> wares = task.wares;
  for (Ware& ware : wares) ware.most -= elsewhere[ware.part];
  task.knapsack->Start(scene, std::move(wares), task.tables);
}

bool SheetSearch::Step(Task& task) const {
  if (task.moves_left <= 0 || task.knapsack->is_done()) return false;
  if (--task.moves_left % kMovesPerWindow == 0 && task.layout.items.size() > kMostItems) {
    OpenWindow(task);
  }
  if (!task.knapsack->Step()) return true;
  const Scene& scene = task.knapsack->best();
  const Point origin = catalog_.stocks()[task.layout.stock].bounds.low;
  task.layout.items = task.outside;
  for (const SceneItem& item : std::span(scene.items).first(scene.movable)) {
    task.layout.items.push_back({item.orientation, item.at + origin});
  }
  // Large sheets gain in many small steps, which would swamp the pool.
  if (!task.outside.empty()) task.found.clear();
  task.found.push_back(task.layout);
  return true;
}

void SheetSearch::Work() {
  // At least one, so that a budget of moves ends even if no lane can do anything.
  monitor_.stats().moves +=
      1 + lanes_.RunSlice(monitor_.alarm(), [this](int lane) { return Step(tasks_[lane]); });
  for (Task& task : tasks_) {
    for (PlanLayout& layout : task.found) pool_.Add(std::move(layout));
    task.found.clear();
  }
}

}  // namespace nestd
