#include "core/planning/press_step.h"

#include <set>

#include "core/planning/strip/segments.h"

namespace nestd {
namespace {

constexpr double kLeastGain = 1e-4;  // A share of the typical part's size.
// A step moves every part, in about the time of one move for so many of them.
constexpr int kPartsPerMove = 4;
// What each lane should have time for: about two pressings.
constexpr double kStepsPerPart = 60;
constexpr double kMostSteps = 6000;
constexpr int kMostOrientations = 400'000;  // Each gain adds some, and they stay in memory.

int MovesPerStep(int parts) { return 1 + parts / kPartsPerMove; }

}  // namespace

PressStep::PressStep(Catalog& catalog, Lanes& lanes, Monitor& monitor, Random& random)
    : catalog_(catalog),
      lanes_(lanes),
      monitor_(monitor),
      random_(random),
      schedule_(monitor.schedule().press),
      most_share_(std::ranges::any_of(catalog.problem().parts, &Part::free_rotation)
                      ? schedule_.most_share_if_turning
                      : schedule_.most_share),
      soft_shapes_(catalog.envelope_count()),
      pressings_(lanes.count()) {}

double PressStep::FirstTurn() const {
  if (monitor_.best().layouts.empty()) return kInfinity;
  const int parts = std::min<size_t>(monitor_.best().layouts.back().items.size(), kMostInWindow);
  const double moves =
      lanes_.count() * Min(kStepsPerPart * parts, kMostSteps) * MovesPerStep(parts);
  const double share = moves * monitor_.progress() / (monitor_.stats().moves + 1);
  return 1 - Clamp(share, schedule_.least_share, most_share_);
}

double PressStep::next_turn() const { return Max(FirstTurn(), paused_until_); }

bool PressStep::MakeSoftShapes() {
  std::set<int> lacking;
  for (const Window& window : windows_) {
    for (const SceneItem& item : window.scene.items) {
      lacking.insert(
          {catalog_[item.orientation].envelope, catalog_[item.orientation].bare_envelope});
    }
  }
  const auto has_soft_shape = [this](int envelope) { return soft_shapes_[envelope] != nullptr; };
  std::erase_if(lacking, has_soft_shape);
  const std::vector<int> envelopes(lacking.begin(), lacking.end());
  lanes_.ForEach(envelopes.size(), monitor_.alarm(), [&](int /*lane*/, int index) {
    soft_shapes_[envelopes[index]] = std::make_unique<SoftShape>(catalog_, envelopes[index]);
  });
  return std::ranges::all_of(envelopes, has_soft_shape);
}

bool PressStep::Restart() {
  revision_ = monitor_.revision();
  plan_ = monitor_.best();
  windows_.clear();
  if (plan_.layouts.empty()) return false;
  const int last = plan_.layouts.size() - 1;
  windows_ = plan_.layouts[last].items.size() <= kMostInWindow
                 ? std::vector{WindowOnLayouts(catalog_, plan_, {last})}
                 : SegmentsOf(catalog_, plan_, last, random_);
  if (!MakeSoftShapes()) windows_.clear();
  if (windows_.empty()) return false;
  next_window_ = 0;
  for (Pressing& pressing : pressings_) Assign(pressing);
  return true;
}

void PressStep::Assign(Pressing& pressing) {
  pressing.window = next_window_++ % windows_.size();
  const double softness =
      schedule_.least_softness *
      std::pow(schedule_.most_softness / schedule_.least_softness, random_.Unit());
  pressing.press =
      std::make_unique<Press>(catalog_, soft_shapes_, windows_[pressing.window].scene, softness);
}

void PressStep::Collect(const Pressing& pressing) {
  const std::optional<TiltedScene>& result = pressing.press->result();
  Window& window = windows_[pressing.window];
  if (!result || result->scene.end() > window.scene.end() - kLeastGain * catalog_.typical_size()) {
    ++failures_;
    return;
  }
  failures_ = 0;
  Scene scene = result->scene;
  for (int i = 0; i < scene.movable; ++i) {
    int& orientation = scene.items[i].orientation;
    orientation = catalog_.Tilted(orientation, result->tilts[i]);
  }
  lanes_.FollowCatalog();
  Apply(window, scene, plan_);
  // The segments to its right have moved up.
  const double gain = window.scene.end() - scene.end();
  for (size_t i = 0; i < pressing.window; ++i) windows_[i].offsets[0].x += gain;
  window.scene = std::move(scene);
  monitor_.Offer(plan_);
  revision_ = monitor_.revision();
}

void PressStep::StartNow() {
  if (is_pressing_ || revision_ == monitor_.revision()) return;
  is_pressing_ = true;
  failures_ = 0;
}

bool PressStep::Work(int64_t moves) {
  if (!is_pressing_) {
    // Where the limit is a time without gain, a gain sets the progress back.
    if (monitor_.progress() < 1 - most_share_) paused_until_ = 0;
    if (monitor_.progress() < next_turn()) return false;
    is_pressing_ = true;
    failures_ = 0;
  }
  while (moves > 0 && monitor_.Continue()) {
    const bool is_stale = revision_ != monitor_.revision() || windows_.empty();
    if (failures_ >= schedule_.most_failures || catalog_.orientation_count() > kMostOrientations ||
        (is_stale && !Restart())) {
      is_pressing_ = false;
      paused_until_ = monitor_.progress() + schedule_.pause_share;
      return false;
    }
    const auto step = [this](int lane) { return pressings_[lane].press->Step(); };
    const int64_t made =
        lanes_.RunSlice(monitor_.alarm(), step, MovesPerStep(windows_[0].scene.movable));
    monitor_.stats().moves += made;
    moves -= made;
    for (Pressing& pressing : pressings_) {
      if (!pressing.press->has_ended()) continue;
      Collect(pressing);
      Assign(pressing);
    }
  }
  return true;
}

}  // namespace nestd
