#include "core/geometry/polygon.h"

#include <tuple>

namespace nestd {

double SignedArea(const Ring& ring) {
  double twice = 0;
  for (size_t i = 2; i < ring.size(); ++i) twice += Cross(ring[i - 1] - ring[0], ring[i] - ring[0]);
  return twice / 2;
}

double Area(const Polygon& polygon) {
  double area = 0;
  for (const Ring& ring : polygon) area += SignedArea(ring);
  return area;
}

Point Centroid(const Ring& ring) {
  Point moment;
  double twice = 0;
  for (size_t i = 2; i < ring.size(); ++i) {
    const Point a = ring[i - 1] - ring[0];
    const Point b = ring[i] - ring[0];
    moment = moment + (a + b) * Cross(a, b);
    twice += Cross(a, b);
  }
  return twice == 0 ? Bounds(ring).centre() : ring[0] + moment * (1 / (3 * twice));
}

Box Bounds(const Ring& ring) {
  Box box;
  for (const Point p : ring) box.Add(p);
  return box;
}

Box Bounds(const Polygon& polygon) {
  Box box;
  for (const Ring& ring : polygon) box.Add(Bounds(ring));
  return box;
}

int CountVertices(const Polygon& polygon) {
  size_t count = 0;
  for (const Ring& ring : polygon) count += ring.size();
  return count;
}

Shape ToShape(const Polygon& polygon) {
  Shape shape;
  for (const Ring& ring : polygon) {
    Contour& contour = &ring == polygon.data() ? shape.outer : shape.holes.emplace_back();
    for (const Point p : ring) contour.points.push_back({p.x, p.y});
  }
  return shape;
}

Ring ConvexHull(Ring points) {
  std::ranges::sort(points,
                    [](Point a, Point b) { return std::tie(a.x, a.y) < std::tie(b.x, b.y); });
  if (points.size() < 3) return points;
  Ring hull;
  for (int side = 0; side < 2; ++side) {
    const size_t start = hull.size();
    for (const Point p : points) {
      while (hull.size() >= start + 2 &&
             Cross(hull.back() - hull[hull.size() - 2], p - hull.back()) <= 0) {
        hull.pop_back();
      }
      hull.push_back(p);
    }
    hull.pop_back();
    std::ranges::reverse(points);
  }
  return hull;
}

Ring WithoutCollinear(const Ring& ring, double tolerance) {
  const auto is_flat = [tolerance](Point a, Point b, Point c) {
    return std::abs(Cross(c - a, b - a)) <= tolerance * std::max(Length(c - a), Length(b - a));
  };
  Ring kept;
  for (const Point p : ring) {
    while (kept.size() >= 2 && is_flat(kept[kept.size() - 2], kept.back(), p)) kept.pop_back();
    kept.push_back(p);
  }
  while (kept.size() >= 3) {
    if (is_flat(kept[kept.size() - 2], kept.back(), kept[0])) {
      kept.pop_back();
    } else if (is_flat(kept.back(), kept[0], kept[1])) {
      kept.erase(kept.begin());
    } else {
      return kept;
    }
  }
  return {};
}

}  // namespace nestd
