// Evaluation is de Boor's algorithm, and interpolation the usual cubic with chord-length
// parameters (Piegl and Tiller, "The NURBS Book").

#include "core/formats/dxf/spline.h"

#include <array>
#include <utility>

namespace nestd::formats {
namespace {

constexpr int kHighestDegree = 25;
constexpr size_t kWrap = 20;  // An end's influence falls by half or more with each point.

// `t` lies between knots `span` and `span + 1`.
Point Evaluate(const Spline& spline, size_t span, double t) {
  const int degree = spline.degree;
  std::array<Point, kHighestDegree + 1> points;
  std::array<double, kHighestDegree + 1> weights;
  const size_t first = span - degree;
  for (int j = 0; j <= degree; ++j) {
    weights[j] = spline.weights[first + j];
    points[j] = spline.controls[first + j] * weights[j];
  }
  for (int level = 1; level <= degree; ++level) {
    for (int j = degree; j >= level; --j) {
      const double low = spline.knots[first + j];
      const double share = (t - low) / (spline.knots[span + 1 + j - level] - low);
      points[j] = points[j - 1] * (1 - share) + points[j] * share;
      weights[j] = weights[j - 1] * (1 - share) + weights[j] * share;
    }
  }
  return points[degree] * (1 / weights[degree]);
}

// Brings the ways in which programs write knots to the one that Evaluate needs.
bool Complete(Spline& spline) {
  const size_t count = spline.controls.size();
  std::vector<double>& knots = spline.knots;
  if (spline.degree < 1 || spline.degree > kHighestDegree || count < 2) return false;
  if (spline.weights.empty()) spline.weights.assign(count, 1);
  if (spline.weights.size() != count) return false;
  if (knots.empty()) spline.degree = std::min<size_t>(spline.degree, count - 1);
  const size_t degree = spline.degree;
  if (spline.closed && count > degree && (knots.empty() || knots.size() == count + 1)) {
    // One period is given, and is repeated at both ends.
    for (size_t i = knots.size(); i <= count; ++i) knots.push_back(i);
    const double period = knots.back() - knots.front();
    for (size_t i = 0; i < degree; ++i) {
      spline.controls.push_back(spline.controls[i]);
      spline.weights.push_back(spline.weights[i]);
    }
    for (size_t i = 1; i <= 2 * degree; ++i) knots.push_back(knots[i] + period);
  } else if (knots.empty()) {
    for (size_t i = 0; i <= count + degree; ++i) knots.push_back(std::clamp(i, degree, count));
  } else if (knots.size() == count + degree - 1) {  // Without the two that have no effect.
    knots.insert(knots.begin(), knots.front());
    knots.push_back(knots.back());
  }
  for (size_t i = 1; i < knots.size(); ++i) {
    if (knots[i] < knots[i - 1] - 1e-9) return false;
    if (knots[i] < knots[i - 1] + 1e-12) knots[i] = knots[i - 1];
  }
  const size_t controls = spline.controls.size();
  return controls > degree && knots.size() == controls + degree + 1 &&
         knots[degree] < knots[controls] &&
         std::all_of(spline.weights.begin(), spline.weights.end(), [](double w) { return w > 0; });
}

// The derivative at each point, by the Thomas algorithm. An end with no tangent has no curvature.
std::vector<Point> Slopes(const std::vector<Point>& points, std::optional<Point> start,
                          std::optional<Point> end) {
  const size_t last = points.size() - 1;
  const auto step = [&](size_t i) { return Length(points[i + 1] - points[i]); };
  const auto heading = [&](size_t i) { return (points[i + 1] - points[i]) * (1 / step(i)); };
  std::vector<double> upper(points.size());
  std::vector<Point> slopes(points.size());
  upper[0] = start ? 0 : 0.5;
  slopes[0] = start ? *start : heading(0) * 1.5;
  for (size_t i = 1; i < last; ++i) {
    const double pivot = 2 * (step(i - 1) + step(i)) - step(i) * upper[i - 1];
    const Point right = (heading(i - 1) * step(i) + heading(i) * step(i - 1)) * 3;
    upper[i] = step(i - 1) / pivot;
    slopes[i] = (right - slopes[i - 1] * step(i)) * (1 / pivot);
  }
  slopes[last] =
      end ? *end : (heading(last - 1) * 3 - slopes[last - 1]) * (1 / (2 - upper[last - 1]));
  for (size_t i = last; i-- > 0;) slopes[i] = slopes[i] - slopes[i + 1] * upper[i];
  return slopes;
}

bool DrawThrough(Spline& spline, Pen& pen) {
  std::vector<Point>& points = spline.fit_points;
  const auto same = [](Point a, Point b) { return Length(a - b) < 1e-9; };
  points.erase(std::unique(points.begin(), points.end(), same), points.end());
  if (spline.closed && points.size() > 1 && same(points.front(), points.back())) points.pop_back();
  if (points.size() < 2 || (spline.closed && same(points.front(), points.back()))) return false;
  size_t first = 0;
  size_t spans = points.size() - 1;
  if (spline.closed) {
    const std::vector<Point> once = std::exchange(points, {});
    first = kWrap;
    spans = once.size();
    for (size_t i = 0; i <= spans + 2 * kWrap; ++i) {
      points.push_back(once[(i + kWrap * (spans - 1)) % spans]);
    }
  }
  const auto unit = [](std::optional<Point> p) {
    return p && Length(*p) > 0 ? std::optional(*p * (1 / Length(*p))) : std::nullopt;
  };
  const std::vector<Point> slopes =
      Slopes(points, unit(spline.start_tangent), unit(spline.end_tangent));
  pen.MoveTo(points[first]);
  for (size_t i = first; i < first + spans; ++i) {
    const double third = Length(points[i + 1] - points[i]) / 3;
    pen.CubicTo(points[i] + slopes[i] * third, points[i + 1] - slopes[i + 1] * third,
                points[i + 1]);
  }
  return true;
}

}  // namespace

bool DrawSpline(Spline spline, Pen& pen, Effort& effort) {
  if (spline.controls.empty()) return DrawThrough(spline, pen);
  if (!Complete(spline)) return false;
  bool started = false;
  for (size_t span = spline.degree; span < spline.controls.size() && !effort.used_up(); ++span) {
    const double low = spline.knots[span];
    const double high = spline.knots[span + 1];
    if (low == high) continue;
    if (!std::exchange(started, true)) pen.MoveTo(Evaluate(spline, span, low));
    pen.CurveTo([&](double t) {
      effort.Spend(spline.degree * spline.degree / 2);
      return Evaluate(spline, span, low + (high - low) * t);
    });
  }
  return true;
}

}  // namespace nestd::formats
