// Points and axis-aligned boxes in the plane.

#pragma once

#include <algorithm>
#include <cmath>
#include <limits>

namespace nestd {

inline constexpr double kInfinity = std::numeric_limits<double>::infinity();

// By value: GCC compiles the standard ones, which take references, to branches in hot loops.
inline double Min(double a, double b) { return a < b ? a : b; }
inline double Max(double a, double b) { return a > b ? a : b; }
inline double Clamp(double value, double low, double high) { return Min(Max(value, low), high); }

// As std::lerp, but by equal ratios.
inline double GeometricLerp(double first, double last, double share) {
  return first * std::pow(last / first, share);
}

struct Point {
  double x = 0;
  double y = 0;

  friend bool operator==(const Point&, const Point&) = default;
};

inline Point operator+(Point a, Point b) { return {a.x + b.x, a.y + b.y}; }
inline Point operator-(Point a, Point b) { return {a.x - b.x, a.y - b.y}; }
inline Point operator-(Point a) { return {-a.x, -a.y}; }
inline Point operator*(Point a, double factor) { return {a.x * factor, a.y * factor}; }
inline double Dot(Point a, Point b) { return a.x * b.x + a.y * b.y; }
inline double Cross(Point a, Point b) { return a.x * b.y - a.y * b.x; }
inline double Length(Point a) { return std::sqrt(Dot(a, a)); }
inline Point LeftOf(Point direction) { return {-direction.y, direction.x}; }

// Boost.Geometry's closest_points would do, but this header is released and must not need Boost.
inline Point NearestOnSegment(Point p, Point a, Point b) {
  const Point along = b - a;
  const double squared = Dot(along, along);
  return squared > 0 ? a + along * Clamp(Dot(p - a, along) / squared, 0.0, 1.0) : a;
}

// A closed box. A default box is empty and takes the extent of whatever is added.
struct Box {
  Point low{kInfinity, kInfinity};
  Point high{-kInfinity, -kInfinity};

  bool empty() const { return low.x > high.x || low.y > high.y; }
  double width() const { return high.x - low.x; }
  double height() const { return high.y - low.y; }
  Point centre() const { return (low + high) * 0.5; }

  void Add(Point p) {
    low = {Min(low.x, p.x), Min(low.y, p.y)};
    high = {Max(high.x, p.x), Max(high.y, p.y)};
  }
  void Add(const Box& other) {
    low = {Min(low.x, other.low.x), Min(low.y, other.low.y)};
    high = {Max(high.x, other.high.x), Max(high.y, other.high.y)};
  }
  Box Grown(double by) const { return {{low.x - by, low.y - by}, {high.x + by, high.y + by}}; }
  Box Moved(Point by) const { return {low + by, high + by}; }
  // How far inside a point lies; negative outside.
  double Inset(Point p) const {
    return Min(Min(p.x - low.x, high.x - p.x), Min(p.y - low.y, high.y - p.y));
  }
  bool Contains(Point p) const { return Inset(p) >= 0; }
  Point Nearest(Point p) const { return {Clamp(p.x, low.x, high.x), Clamp(p.y, low.y, high.y)}; }
  bool Meets(const Box& other) const {
    return Min(Min(other.high.x - low.x, high.x - other.low.x),
               Min(other.high.y - low.y, high.y - other.low.y)) >= 0;
  }
};

}  // namespace nestd
