#include "core/planning/search/press_step.h"

#include <utility>

#include "core/model/rules.h"
#include "core/planning/search/segments.h"

namespace nestd {
namespace {

constexpr double kPauseShare = 0.015;  // For the other steps, once it has stopped gaining.
// What each lane should have time for: about two pressings.
constexpr double kStepsPerPart = 60;
constexpr double kMostSteps = 6000;

}  // namespace

PressStep::PressStep(Catalog& catalog, Lanes& lanes, Monitor& monitor, Random& random)
    : catalog_(catalog),
      lanes_(lanes),
      monitor_(monitor),
      random_(random),
      schedule_(monitor.schedule().press),
      most_share_(std::ranges::any_of(catalog.problem().parts, TurnsSmoothly)
                      ? schedule_.most_share_if_turning
                      : schedule_.most_share),
      pressings_(catalog, lanes, monitor, random),
      window_of_(lanes.count()) {}

double PressStep::MovesForOneTurn() const {
  const int parts = std::min<size_t>(monitor_.best().layouts.back().items.size(), kMostInWindow);
  return lanes_.count() * Min(kStepsPerPart * parts, kMostSteps) * Pressings::MovesPerStep(parts);
}

double PressStep::FirstTurn() const {
  if (monitor_.best().layouts.empty()) return kInfinity;
  const double share =
      MovesForOneTurn() * monitor_.time().progress() / (monitor_.stats().moves + 1);
  return 1 - Clamp(share, schedule_.least_share, most_share_);
}

double PressStep::next_turn() const { return Max(FirstTurn(), paused_until_); }

bool PressStep::Restart() {
  revision_ = monitor_.revision();
  plan_ = monitor_.best();
  windows_.clear();
  if (plan_.layouts.empty()) return false;
  PlanLayout& last = plan_.layouts.back();
  windows_ = last.items.size() <= kMostInWindow ? std::vector{WindowOn(catalog_, last)}
                                                : SegmentsOf(catalog_, last, random_);
  std::vector<const Scene*> scenes;
  scenes.reserve(windows_.size());
  for (const Window& window : windows_) scenes.push_back(&window.scene);
  if (!pressings_.Prepare(scenes)) windows_.clear();
  if (windows_.empty()) return false;
  next_window_ = 0;
  for (int lane = 0; lane < lanes_.count(); ++lane) Assign(lane);
  return true;
}

void PressStep::Assign(int lane) {
  window_of_[lane] = next_window_++ % windows_.size();
  pressings_.Start(lane, windows_[window_of_[lane]].scene);
}

void PressStep::Collect(int lane) {
  Window& window = windows_[window_of_[lane]];
  std::optional<Scene> shorter = pressings_.Collect(lane, window.scene.end());
  failures_ = shorter ? 0 : failures_ + 1;
  if (!shorter) return;
  Scene& scene = *shorter;
  Apply(window, scene, plan_.layouts.back());
  // The segments to its right have moved up.
  const double gain = window.scene.end() - scene.end();
  for (size_t i = 0; i < window_of_[lane]; ++i) windows_[i].offset.x += gain;
  window.scene = std::move(scene);
  if (is_pressing_) {
    monitor_.Offer(plan_);
    revision_ = monitor_.revision();
  } else {
    // The other steps would have to start again, and from angles that have no tables.
    monitor_.OfferAside(plan_);
  }
}

int64_t PressStep::WorkSlice() {
  const int64_t moves = pressings_.Work(windows_[0].scene.movable);
  for (int lane = 0; lane < lanes_.count(); ++lane) {
    if (!pressings_.HasEnded(lane)) continue;
    Collect(lane);
    Assign(lane);
  }
  return moves;
}

void PressStep::PressEarly() {
  const bool is_known = monitor_.revision() == revision_ || monitor_.revision() == early_revision_;
  if (is_known || monitor_.best().layouts.size() != 1 || pressings_.is_full()) return;
  const double until = early_moves_ + MovesForOneTurn();
  if (until > schedule_.early_share * monitor_.stats().moves) return;
  if (Restart()) {
    while (early_moves_ < until && monitor_.Continue()) early_moves_ += 1 + WorkSlice();
  }
  early_revision_ = std::exchange(revision_, -1);
}

void PressStep::StartNow() {
  if (is_pressing_ || revision_ == monitor_.revision()) return;
  is_pressing_ = true;
  failures_ = 0;
}

bool PressStep::Work(int64_t moves) {
  if (!is_pressing_) {
    // Where the limit is a time without gain, a gain sets the progress back.
    if (monitor_.time().progress() < 1 - most_share_) paused_until_ = 0;
    if (monitor_.time().progress() < next_turn()) {
      PressEarly();
      return false;
    }
    is_pressing_ = true;
    failures_ = 0;
  }
  while (moves > 0 && monitor_.Continue()) {
    const bool is_stale = revision_ != monitor_.revision() || windows_.empty();
    if (failures_ >= Pressings::kMostFailures || pressings_.is_full() || (is_stale && !Restart())) {
      is_pressing_ = false;
      paused_until_ = monitor_.time().progress() + kPauseShare;
      return false;
    }
    moves -= WorkSlice();
  }
  return true;
}

}  // namespace nestd
