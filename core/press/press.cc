#include "core/press/press.h"

#include <utility>

namespace nestd {
namespace {

constexpr double kLongestStep = 0.03;  // In typical sizes; a longer one could pass through a part.
constexpr double kEasing = 0.25;       // From one stage's pressure to the next's.
constexpr double kRelease = 1e-5;      // The depth at which the pressure ends, in typical sizes.
// A stage ends when so many steps gain less length than these shares of its depth and of the size.
// At rest, it ends when they gain less than a share of the energy that is left.
constexpr int kStepsPerLook = 25;
constexpr double kLeastGainInDepths = 0.1;
constexpr double kLeastGainInSizes = 3e-5;
constexpr double kLeastGainAtRest = 0.1;
constexpr int kMostSteps = 600;
constexpr int kMostRests = 8;

}  // namespace

Press::Press(const Catalog& catalog, const SoftShapes& soft_shapes, const Scene& scene,
             double softness)
    : soft_(catalog, soft_shapes, scene),
      minimiser_([this](const auto& x, auto& gradient) { return soft_.Energy(x, gradient); },
                 kLongestStep * catalog.typical_size()),
      first_end_(scene.end()),
      size_(catalog.typical_size()),
      depth_(softness * size_) {
  BeginStage(soft_.Start());
}

void Press::BeginStage(Lbfgs::Vector state) {
  soft_.SetPressure(depth_);
  minimiser_.Start(std::move(state));
  steps_ = 0;
  earlier_value_ = kInfinity;
}

bool Press::HasSettled() {
  if (++steps_ % kStepsPerLook != 0) return false;
  const double gain = std::exchange(earlier_value_, minimiser_.value()) - minimiser_.value();
  const double least =
      depth_ > 0 ? soft_.pressure() * Max(kLeastGainInDepths * depth_, kLeastGainInSizes * size_)
                 : kLeastGainAtRest * minimiser_.value();
  return gain <= least || steps_ >= kMostSteps;
}

void Press::EndStage() {
  Lbfgs::Vector state = minimiser_.x();
  if (depth_ > 0) {
    // Easing off widens the container again, and can win no more length than about that.
    has_ended_ = state.back() >= first_end_ + 2 * soft_.pressure();
    depth_ = depth_ * kEasing < kRelease * size_ ? 0 : depth_ * kEasing;
  } else {
    result_ = soft_.Harden(state);
    has_ended_ = result_ || ++rests_ == kMostRests;
    if (!has_ended_) soft_.Untangle(state);
  }
  BeginStage(std::move(state));
}

bool Press::Step() {
  if (has_ended_) return false;
  if (!minimiser_.Step() || HasSettled()) EndStage();
  return true;
}

}  // namespace nestd
