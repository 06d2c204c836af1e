#include "core/press/lbfgs.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <ranges>
#include <utility>

namespace nestd {
namespace {

constexpr size_t kHistory = 8;
constexpr double kFirstScale = 0.2;
constexpr double kLargestScale = 1e6;
constexpr double kSufficientGain = 1e-4;  // As a share of what the slope promises.
constexpr int kMostRetreats = 12;

double Dot(const Lbfgs::Vector& a, const Lbfgs::Vector& b) {
  std::array<double, 4> sums{};  // Apart, so that the additions overlap.
  size_t i = 0;
  for (; i + sums.size() <= a.size(); i += sums.size()) {
    for (size_t k = 0; k < sums.size(); ++k) sums[k] += a[i + k] * b[i + k];
  }
  for (; i < a.size(); ++i) sums[0] += a[i] * b[i];
  return (sums[0] + sums[1]) + (sums[2] + sums[3]);
}

void AddMultiple(Lbfgs::Vector& to, double factor, const Lbfgs::Vector& of) {
  for (size_t i = 0; i < to.size(); ++i) to[i] += factor * of[i];
}

}  // namespace

void Lbfgs::Start(Vector x) {
  x_ = std::move(x);
  history_.clear();
  scale_ = kFirstScale;
  is_started_ = false;
}

void Lbfgs::Remember() {
  Correction latest{trial_, trial_gradient_};
  AddMultiple(latest.step, -1, x_);
  AddMultiple(latest.change, -1, gradient_);
  latest.curvature = Dot(latest.step, latest.change);
  const double change = Dot(latest.change, latest.change);
  if (latest.curvature <= 0 || latest.curvature >= kLargestScale * change) {
    scale_ = std::min(2 * scale_, kLargestScale);  // The function is flat along this step.
    return;
  }
  scale_ = latest.curvature / change;
  history_.push_back(std::move(latest));
  if (history_.size() > kHistory) history_.pop_front();
}

void Lbfgs::ChooseDirection() {
  direction_ = gradient_;
  for (Correction& c : std::views::reverse(history_)) {
    c.share = Dot(c.step, direction_) / c.curvature;
    AddMultiple(direction_, -c.share, c.change);
  }
  for (double& value : direction_) value *= scale_;
  for (const Correction& c : history_) {
    AddMultiple(direction_, c.share - Dot(c.change, direction_) / c.curvature, c.step);
  }
  double longest = 0;
  for (double& value : direction_) {
    value = -value;
    longest = std::max(longest, std::abs(value));
  }
  slope_ = Dot(direction_, gradient_);
  stride_ = longest > longest_step_ ? longest_step_ / longest : 1;
  retreats_ = 0;
}

bool Lbfgs::Step() {
  if (!std::exchange(is_started_, true)) {
    value_ = function_(x_, gradient_);
    ChooseDirection();
    return slope_ < 0;
  }
  trial_ = x_;
  AddMultiple(trial_, stride_, direction_);
  const double value = function_(trial_, trial_gradient_);
  const double promised = stride_ * slope_;
  if (value < value_ + kSufficientGain * promised) {
    Remember();
    x_.swap(trial_);
    gradient_.swap(trial_gradient_);
    value_ = value;
    ChooseDirection();
    return slope_ < 0;
  }
  if (++retreats_ < kMostRetreats) {
    // To the lowest point of the parabola through what is known.
    stride_ *= std::clamp(promised / (2 * (value_ + promised - value)), 0.1, 0.5);
    return true;
  }
  if (history_.empty()) return false;
  history_.clear();
  scale_ = kFirstScale;
  ChooseDirection();
  return slope_ < 0;
}

}  // namespace nestd
