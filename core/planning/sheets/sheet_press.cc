#include "core/planning/sheets/sheet_press.h"

#include "core/planning/search/window.h"

namespace nestd {
namespace {

constexpr double kFirstGain = 0.005;
constexpr double kGainMemory = 0.7;
constexpr double kMostRise = 3;
constexpr double kSafeShare = 0.7;  // Of the gain that is expected, so that most pressings succeed.

}  // namespace

SheetPress::SheetPress(const Crew& crew)
    : crew_(crew), catalog_(crew.catalog), pressings_(crew), usual_gain_(kFirstGain) {}

const PlanLayout& SheetPress::OriginOf(const PlanLayout& layout) const {
  const auto known = std::ranges::find(origins_, layout, &std::pair<PlanLayout, PlanLayout>::first);
  return known == origins_.end() ? layout : known->second;
}

double SheetPress::OverhangFor(const PlanLayout& layout) const {
  const Box& usable = catalog_.stocks()[layout.stock].usable;
  const double origin_end = RightEnd(catalog_, OriginOf(layout));
  if (origin_end > usable.high.x)
    return origin_end - std::lerp(usable.high.x, RightEnd(catalog_, layout), kSafeShare);
  return pressings_.is_full() ? 0 : kSafeShare * usual_gain_ * usable.width();
}

std::vector<std::optional<PlanLayout>> SheetPress::PressIn(std::vector<PlanLayout> layouts,
                                                           double until) {
  const std::vector<PlanLayout> given = layouts;
  const int lanes = layouts.size();
  const auto fits = [&](int lane) {
    const PlanLayout& layout = layouts[lane];
    return RightEnd(catalog_, layout) <= catalog_.stocks()[layout.stock].usable.high.x;
  };
  std::vector<Window> windows(lanes);
  const auto start = [&](int lane) {
    windows[lane] = WindowOn(catalog_, layouts[lane]);
    if (fits(lane) || pressings_.is_full() || !pressings_.Prepare(windows[lane].scene))
      return false;
    pressings_.Start(lane, windows[lane].scene);
    return true;
  };
  std::vector<int> busy;
  for (int lane = 0; lane < lanes; ++lane) {
    if (start(lane)) busy.push_back(lane);
  }
  const std::vector<int> pressed = busy;
  while (!busy.empty() && crew_.monitor.Continue()) {
    pressings_.Work(windows[busy[0]].scene.movable);
    std::erase_if(busy, [&](int lane) {
      if (!pressings_.HasEnded(lane)) return false;
      if (const std::optional<Scene> shorter = pressings_.Collect(lane, windows[lane].scene.end()))
        Apply(windows[lane], *shorter, layouts[lane]);
      return crew_.progress() >= until || !start(lane);
    });
  }
  for (const int lane : pressed) {
    const double gain = RightEnd(catalog_, given[lane]) - RightEnd(catalog_, layouts[lane]);
    const double length = catalog_.stocks()[layouts[lane].stock].usable.width();
    // A sheet that was not full says little about the next.
    usual_gain_ = std::lerp(Min(gain / length, kMostRise * usual_gain_), usual_gain_, kGainMemory);
    if (fits(lane)) origins_.emplace_back(layouts[lane], given[lane]);
  }
  std::vector<std::optional<PlanLayout>> fitting(lanes);
  for (int lane = 0; lane < lanes; ++lane) {
    if (fits(lane)) fitting[lane] = layouts[lane];
  }
  return fitting;
}

}  // namespace nestd
