// Points and axis-aligned boxes in the plane.

#pragma once

#include <algorithm>
#include <cmath>
#include <limits>

namespace nestd {

inline constexpr double kInfinity = std::numeric_limits<double>::infinity();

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

inline Point NearestOnSegment(Point p, Point a, Point b) {
  const Point along = b - a;
  const double squared = Dot(along, along);
  return squared > 0 ? a + along * std::clamp(Dot(p - a, along) / squared, 0.0, 1.0) : a;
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
    low = {std::min(low.x, p.x), std::min(low.y, p.y)};
    high = {std::max(high.x, p.x), std::max(high.y, p.y)};
  }
  void Add(const Box& other) {
    low = {std::min(low.x, other.low.x), std::min(low.y, other.low.y)};
    high = {std::max(high.x, other.high.x), std::max(high.y, other.high.y)};
  }
  Box Grown(double by) const { return {{low.x - by, low.y - by}, {high.x + by, high.y + by}}; }
  Box Moved(Point by) const { return {low + by, high + by}; }
  bool Contains(Point p) const {
    return p.x >= low.x && p.x <= high.x && p.y >= low.y && p.y <= high.y;
  }
  bool Meets(const Box& other) const {
    return low.x <= other.high.x && other.low.x <= high.x && low.y <= other.high.y &&
           other.low.y <= high.y;
  }
};

}  // namespace nestd
