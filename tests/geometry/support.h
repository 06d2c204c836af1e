// Random polygons, and brute-force geometry to hold the fast code against.

#pragma once

#include <numbers>

#include "core/geometry/polygon.h"
#include "core/geometry/rotation.h"
#include "core/runtime/random.h"

namespace nestd::testing_support {

// Star-shaped about the origin, so simple, and mostly concave.
inline Ring RandomStar(Random& random, int corners, double inner, double outer) {
  Ring ring;
  for (int i = 0; i < corners; ++i) {
    const double angle = 2 * std::numbers::pi * (i + random.Between(0, 0.7)) / corners;
    ring.push_back(Point{std::cos(angle), std::sin(angle)} * random.Between(inner, outer));
  }
  return ring;
}

inline Ring BoxRing(Point low, Point high) { return {low, {high.x, low.y}, high, {low.x, high.y}}; }

inline Ring AsHole(Ring ring) {
  std::ranges::reverse(ring);
  return ring;
}

inline Polygon Placed(Polygon polygon, Rotation turn, Point at) {
  for (Ring& ring : polygon) {
    for (Point& p : ring) p = turn(p) + at;
  }
  return polygon;
}

// Positive inside.
inline double SignedDistance(const Polygon& polygon, Point p) {
  double least = kInfinity;
  bool inside = false;
  for (const Ring& ring : polygon) {
    for (size_t i = 0; i < ring.size(); ++i) {
      const Point a = ring[i];
      const Point b = ring[(i + 1) % ring.size()];
      least = std::min(least, Length(p - NearestOnSegment(p, a, b)));
      if ((a.y > p.y) != (b.y > p.y) && p.x < a.x + (p.y - a.y) / (b.y - a.y) * (b.x - a.x)) {
        inside = !inside;
      }
    }
  }
  return inside ? least : -least;
}

}  // namespace nestd::testing_support
