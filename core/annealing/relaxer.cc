#include "core/annealing/relaxer.h"

namespace nestd {
namespace {

constexpr float kFirstScale = 0.4;
constexpr float kLargestScale = 1000;
constexpr double kLongestStep = 0.2;
// Springs that are looked up anew make the enthalpy jump, so a step may raise it by this many
// times the softness.
constexpr double kJitter = 0.2;
constexpr int kMostRetreats = 2;

// Of the length of `a`.
float Dot(std::span<const float> a, std::span<const float> b) {
  Quad even{};
  Quad odd{};
  for (size_t i = 0; i < a.size(); i += kTwoQuads) {
    even += QuadAt(a, i) * QuadAt(b, i);
    odd += QuadAt(a, i + 4) * QuadAt(b, i + 4);
  }
  return Sum(even + odd);
}

// sum = a + factor * b, of the length of `sum`.
void Combine(std::span<float> sum, std::span<const float> a, float factor,
             std::span<const float> b) {
  for (size_t i = 0; i < sum.size(); i += kTwoQuads) {
    SetQuad(sum, i, QuadAt(a, i) + factor * QuadAt(b, i));
    SetQuad(sum, i + 4, QuadAt(a, i + 4) + factor * QuadAt(b, i + 4));
  }
}

}  // namespace

void Relaxer::Prepare(SpringScene& scene) {
  const size_t count = scene.variables();
  for (auto* all : {&gradient_, &trial_, &trial_gradient_})
    all->resize(scene.state().points.size());
  for (auto* variables : {&direction_, &stretching_}) variables->resize(count);
  for (Correction& correction : history_) {
    correction.step.resize(count);
    correction.change.resize(count);
  }
  compliance_ = scene.compliance();
  scene.Stretching(stretching_);
  scale_ = kFirstScale;
  remembered_ = 0;
}

void Relaxer::ChooseDirection() {
  const std::span<float> direction = direction_;
  std::ranges::copy(std::span(gradient_).first(direction.size()), direction.begin());
  for (int age = 0; age < remembered_; ++age) {
    Correction& past = Past(age);
    past.share = Dot(past.step, direction) * past.per_curvature;
    Combine(direction, direction, -past.share, past.change);
  }
  const std::span<const float> compliance = compliance_;
  const std::span<const float> stretching = stretching_;
  const float stretch = Dot(stretching, direction);
  const float scale = scale_;
  for (size_t i = 0; i < direction.size(); i += 4) {
    SetQuad(
        direction, i,
        scale * (QuadAt(direction, i) * QuadAt(compliance, i) + stretch * QuadAt(stretching, i)));
  }
  for (int age = remembered_; age-- > 0;) {
    const Correction& past = Past(age);
    Combine(direction, direction, past.share - Dot(past.change, direction) * past.per_curvature,
            past.step);
  }
}

double Relaxer::SearchLine(SpringScene& scene, double enthalpy, double slope) {
  Quad squares{};
  for (size_t i = 0; i < direction_.size(); i += 4) {
    squares = Larger(squares, QuadAt(direction_, i) * QuadAt(direction_, i));
  }
  double stride = Min(1, kLongestStep / std::sqrt(Largest(squares)));
  for (int retreats = 0;; ++retreats) {
    Combine(std::span(trial_).first(direction_.size()), scene.state().points, -stride, direction_);
    const double found = scene.Evaluate(trial_, trial_gradient_);
    if (found < enthalpy + kJitter * scene.softness() || retreats == kMostRetreats) return found;
    const double promised = stride * slope;
    stride *= Clamp(promised / (2 * (enthalpy + promised - found)), 0.1, 0.5);
  }
}

void Relaxer::Remember(std::span<const float> points) {
  Correction& latest = Past(-1);
  Combine(latest.step, trial_, -1, points);
  Combine(latest.change, trial_gradient_, -1, gradient_);
  Quad squares{};
  for (size_t i = 0; i < latest.change.size(); i += 4) {
    squares += QuadAt(latest.change, i) * QuadAt(latest.change, i) * QuadAt(compliance_, i);
  }
  const float stretch = Dot(stretching_, latest.change);
  const float change = Sum(squares) + stretch * stretch;
  const float curvature = Dot(latest.step, latest.change);
  if (!std::isnormal(curvature) || curvature < 0 || curvature >= kLargestScale * change) {
    scale_ = std::min(2 * scale_, kLargestScale);  // The enthalpy is flat along this step.
    return;
  }
  latest.per_curvature = 1 / curvature;
  scale_ = curvature / change;
  ++newest_;
  remembered_ = std::min(kHistory, remembered_ + 1);
}

double Relaxer::Relax(SpringScene& scene, const Effort& effort) {
  Prepare(scene);
  std::vector<float>& points = scene.state().points;
  double enthalpy = scene.Evaluate(points, gradient_);
  std::array<double, 3> earlier{};
  for (int step = 0; step < effort.most_steps; ++step) {
    if (effort.ends_at_goal && enthalpy <= effort.goal) break;
    ChooseDirection();
    const double slope = -Dot(direction_, gradient_) / scene.softness();
    if (!std::isfinite(slope) || slope >= 0) break;
    earlier[step % 3] = enthalpy;
    enthalpy = SearchLine(scene, enthalpy, slope);
    Remember(points);
    points.swap(trial_);
    gradient_.swap(trial_gradient_);
    if (step < 3) continue;
    const double gain = earlier[(step + 1) % 3] - enthalpy;
    if (gain < effort.least_gain || enthalpy - effort.hope * step * gain > effort.goal) break;
  }
  return enthalpy;
}

}  // namespace nestd
