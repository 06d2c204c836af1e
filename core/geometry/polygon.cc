#include "core/geometry/polygon.h"

#include <boost/geometry/algorithms/area.hpp>
#include <boost/geometry/algorithms/centroid.hpp>
#include <boost/geometry/algorithms/convex_hull.hpp>
#include <boost/geometry/algorithms/covered_by.hpp>
#include <boost/geometry/algorithms/distance.hpp>
#include <boost/geometry/geometries/linestring.hpp>
#include <boost/geometry/geometries/multi_point.hpp>
#include <boost/geometry/geometries/segment.hpp>

#include "core/geometry/internal/boost_types.h"

namespace nestd {
namespace {

namespace bg = boost::geometry;

// Measured from its first point, since Boost's sums lose precision far from the origin.
BoostRing AtOrigin(const Ring& ring) {
  BoostRing moved(ring.begin(), ring.end());
  for (Point& p : moved) p = p - ring[0];
  return moved;
}

}  // namespace

double SignedArea(const Ring& ring) { return bg::area(AtOrigin(ring)); }

double Area(const Polygon& polygon) {
  double area = 0;
  for (const Ring& ring : polygon) area += SignedArea(ring);
  return area;
}

Point Centroid(const Ring& ring) {
  const BoostRing moved = AtOrigin(ring);
  if (bg::area(moved) == 0) return Bounds(ring).centre();
  return ring[0] + bg::return_centroid<Point>(moved);
}

double DistanceToSegment(Point p, Point a, Point b) {
  return bg::distance(p, bg::model::segment<Point>(a, b));
}

double DepthIn(const Polygon& polygon, Point p) {
  double distance = kInfinity;
  bool is_inside = false;
  for (const Ring& ring : polygon) {
    if (ring.empty()) continue;
    bg::model::linestring<Point> edges(ring.begin(), ring.end());
    edges.push_back(ring[0]);
    distance = Min(distance, bg::distance(p, edges));
    is_inside ^= bg::covered_by(p, BoostRing(ring.begin(), ring.end()));
  }
  return is_inside ? distance : -distance;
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
  bg::model::multi_point<Point> cloud;
  cloud.swap(points);
  BoostRing hull;
  bg::convex_hull(cloud, hull);
  // Boost pads the hull of one point or of a line to three points.
  hull.erase(std::unique(hull.begin(), hull.end()), hull.end());
  if (hull.size() > 1 && hull.front() == hull.back()) hull.pop_back();
  return {hull.begin(), hull.end()};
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
