#include "core/planning/search/segment_step.h"

#include <memory>

#include "core/compaction/compactor.h"
#include "core/planning/search/segments.h"

namespace nestd {
namespace {

constexpr double kFirstWindowCut = 0.003;  // A share of the length.
// Early rounds are quick, so that a short budget still reaches every window.
constexpr double kLeastMovesPerItem = 100;
constexpr double kMostMovesPerItem = 2000;
constexpr double kRoundGrowth = 1.3;
constexpr int kMostEmptyRounds = 8;

}  // namespace

std::vector<Scene> SegmentStep::Shrink(const std::vector<Window>& windows, const Quota& quota) {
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

bool SegmentStep::Work(Quota quota) {
  const int64_t last_move = monitor_.stats().moves + quota.moves;
  for (int empty_rounds = 0; monitor_.stats().moves < last_move && monitor_.Continue(quota);) {
    Plan plan = monitor_.best();
    moves_per_item_ =
        std::clamp(moves_per_item_ * kRoundGrowth, kLeastMovesPerItem, kMostMovesPerItem);
    const int64_t before = monitor_.stats().moves;
    const int64_t rejected = monitor_.stats().rejected;
    const std::vector<Window> windows = SegmentsOf(lanes_.catalog(), plan.layouts.back(), random_);
    const std::vector<Scene> scenes = Shrink(windows, quota);
    for (size_t i = 0; i < windows.size(); ++i) {
      if (scenes[i].end() < windows[i].scene.end())
        Apply(windows[i], scenes[i], plan.layouts.back());
    }
    // The checker may have refused the plan that this round began from.
    if (monitor_.stats().rejected == rejected) monitor_.Offer(std::move(plan));
    const bool was_empty = monitor_.stats().moves - before <= static_cast<int64_t>(windows.size());
    empty_rounds = was_empty ? empty_rounds + 1 : 0;
    if (empty_rounds == kMostEmptyRounds) return false;
  }
  return true;
}

}  // namespace nestd
