#include "core/planning/search/window_step.h"

#include <memory>
#include <numeric>

#include "core/compaction/compactor.h"
#include "core/placement/bottom_left.h"
#include "core/planning/search/segments.h"

namespace nestd {
namespace {

constexpr double kFirstWindowCut = 0.003;  // A share of the length.
// Early rounds are quick, so that a short budget still reaches every window.
constexpr double kLeastMovesPerItem = 100;
constexpr double kMostMovesPerItem = 2000;
constexpr double kPassGrowth = 1.3;
constexpr size_t kItemsInGroup = 120;
constexpr size_t kMostLayoutsInGroup = 8;
constexpr size_t kLongLayout = kMostInWindow / 2;  // In items.
constexpr int kMostEmptyPasses = 8;

}  // namespace

std::vector<Window> WindowStep::GroupsOfLayouts(const Plan& plan) {
  const Catalog& catalog = lanes_.catalog();
  std::vector<int> pool(plan.layouts.size());
  std::iota(pool.begin(), pool.end(), 0);
  std::erase_if(pool, [&](int i) { return plan.layouts[i].items.size() > kLongLayout; });
  random_.Shuffle(pool);
  // The emptiest layouts give parts away, the last one first; any others may take them.
  const size_t groups = std::min<size_t>(lanes_.count(), (pool.size() + 1) / 2);
  std::vector<double> fill(plan.layouts.size());
  for (const int i : pool) {
    const PlanLayout& layout = plan.layouts[i];
    fill[i] = PartArea(catalog, layout) / catalog.stocks()[layout.stock].area;
  }
  fill.back() = -1;
  std::vector<std::vector<int>> members(groups);
  for (std::vector<int>& group : members) {
    const auto giver = std::ranges::min_element(pool, {}, [&](int i) { return fill[i]; });
    group.push_back(*giver);
    pool.erase(giver);
  }
  std::vector<Window> windows;
  for (size_t g = 0; g < groups; ++g) {
    std::vector<int>& group = members[g];
    const size_t share = (pool.size() + groups - g - 1) / (groups - g);
    size_t items = plan.layouts[group[0]].items.size();
    while (group.size() <= std::min(share, kMostLayoutsInGroup) &&
           (group.size() < 2 || items < kItemsInGroup)) {
      group.insert(group.begin(), pool.back());
      items += plan.layouts[pool.back()].items.size();
      pool.pop_back();
    }
    windows.push_back(WindowOnLayouts(catalog, plan, group));
  }
  return windows;
}

std::vector<Window> WindowStep::ChooseWindows(Plan& plan) {
  const int count = plan.layouts.size();
  const int layout = random_.Chance(0.3) ? count - 1 : random_.Below(count);
  if (plan.layouts[layout].items.size() <= kLongLayout) return GroupsOfLayouts(plan);
  return SegmentsOf(lanes_.catalog(), plan, layout, random_);
}

std::vector<Scene> WindowStep::Shrink(const std::vector<Window>& windows, const Quota& quota) {
  struct Task {
    std::unique_ptr<Compactor> compactor;
    size_t window = 0;
    int64_t moves_left = 0;
  };
  std::vector<Scene> scenes;
  scenes.reserve(windows.size());
  for (const Window& window : windows) scenes.push_back(window.scene);
  std::vector<Task> tasks(lanes_.count());
  const auto is_busy = [](const Task& task) {
    return task.moves_left > 0 && !task.compactor->is_done();
  };

  for (size_t next = 0; monitor_.Continue(quota);) {
    for (size_t i = 0; i < tasks.size() && next < windows.size(); ++i) {
      if (is_busy(tasks[i])) continue;
      const MoveTables tables = lanes_.TablesFor(i, false, false);
      tasks[i] = {std::make_unique<Compactor>(scenes[next], tables, random_.Bits(), kFirstWindowCut,
                                              CompactorSettings{}),
                  next, static_cast<int64_t>(moves_per_item_ * (scenes[next].movable + 1))};
      ++next;
    }
    if (next == windows.size() && std::ranges::none_of(tasks, is_busy)) break;
    monitor_.stats().moves += lanes_.RunSlice(monitor_.time().alarm(), [&](int index) {
      Task& task = tasks[index];
      if (!is_busy(task)) return false;
      task.compactor->Step();
      --task.moves_left;
      return true;
    });
    for (const Task& task : tasks) {
      if (task.compactor) scenes[task.window] = task.compactor->best();
    }
  }
  return scenes;
}

void WindowStep::DrainLast(Plan& plan, int into) {
  const Catalog& catalog = lanes_.catalog();
  const Alarm alarm = monitor_.time().alarm();
  std::vector<Item>& last = plan.layouts.back().items;
  std::ranges::stable_sort(last, {}, [&](const Item& item) {
    return -(item.at.x + catalog[item.orientation].box.high.x);
  });
  BottomLeftPlacer placer(lanes_.Pairs(0), plan.layouts[into], alarm);
  std::vector<Item> staying;
  for (const Item& item : last) {
    std::optional<Item> moved;
    if (!alarm.Rang()) moved = placer.Best(catalog.PartOf(item.orientation).orientations);
    if (moved) {
      placer.Add(*moved);
    } else {
      staying.push_back(item);
    }
  }
  last = std::move(staying);
}

bool WindowStep::Work(Quota quota) {
  const int64_t last_move = monitor_.stats().moves + quota.moves;
  for (int empty_passes = 0; monitor_.stats().moves < last_move && monitor_.Continue(quota);) {
    if (revision_ != monitor_.revision()) plan_ = monitor_.best();
    moves_per_item_ =
        std::clamp(moves_per_item_ * kPassGrowth, kLeastMovesPerItem, kMostMovesPerItem);
    const int64_t before = monitor_.stats().moves;
    const int64_t rejected = monitor_.stats().rejected;
    const std::vector<Window> windows = ChooseWindows(plan_);
    const std::vector<Scene> scenes = Shrink(windows, quota);

    std::vector<int> shrunk;
    for (size_t i = 0; i < windows.size(); ++i) {
      if (scenes[i].end() >= windows[i].scene.end()) continue;
      Apply(windows[i], scenes[i], plan_);
      shrunk.push_back(windows[i].layouts.back());
    }
    shrunk.erase(std::unique(shrunk.begin(), shrunk.end()), shrunk.end());
    for (const int layout : shrunk) {
      if (layout + 1 < static_cast<int>(plan_.layouts.size())) DrainLast(plan_, layout);
    }
    Tidy(lanes_.catalog(), plan_);
    if (monitor_.stats().rejected > rejected) {
      revision_ = -1;  // This pass began from a plan that the checker has since refused.
    } else {
      monitor_.Offer(plan_);
      revision_ = monitor_.revision();
    }
    const bool was_empty = monitor_.stats().moves - before <= static_cast<int64_t>(windows.size());
    empty_passes = was_empty ? empty_passes + 1 : 0;
    if (empty_passes == kMostEmptyPasses) return false;
  }
  return true;
}

}  // namespace nestd
