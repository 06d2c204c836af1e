#include "core/press/soft_shape.h"

#include "core/geometry/enclose.h"

namespace nestd {
namespace {

constexpr double kRange = 0.008;  // A share of the typical part's size.
// The hull may stand off an arc by this share of the envelope's size.
constexpr double kHullTolerance = 1e-4;
constexpr int kCells = 16;
// Two parts with flush edges can slide into each other while every vertex stays on the other's
// boundary. So edges have probes too: evenly spaced, and ever closer toward a sharp corner.
constexpr int kProbesAround = 24;
constexpr std::array kTowardCorner{0.4, 0.12, 0.03};  // Shares of the even spacing.
constexpr double kSharpCosine = 0.5;                  // Of the turn at the corner.

using Edge = std::pair<Point, Point>;

// The edge that starts at a vertex, as a vector. The index wraps round.
Point Along(const Ring& ring, size_t vertex) {
  return ring[(vertex + 1) % ring.size()] - ring[vertex % ring.size()];
}

// A polygon is the no-fit polygon of itself and a point.
Nfp DepthTable(const Polygon& polygon) {
  Boundary boundary{.tolerance = 1e-9 * Bounds(polygon).width()};
  for (const Ring& ring : polygon) {
    for (size_t i = 0; i < ring.size(); ++i) {
      const Point edge = Along(ring, i);
      if (edge == Point{}) continue;
      boundary.walls.push_back({ring[i], edge * (1 / Length(edge)), Length(edge),
                                Cross(Along(ring, i + ring.size() - 1), edge) < 0,
                                Cross(edge, Along(ring, i + 1)) < 0});
    }
  }
  return {std::move(boundary), kCells};
}

bool IsSharp(Point in, Point out) {
  return Cross(in, out) > 0 && Dot(in, out) < kSharpCosine * Length(in) * Length(out);
}

void AddProbes(const Ring& ring, std::vector<Point>& probes) {
  double spacing = 0;
  for (size_t i = 0; i < ring.size(); ++i) spacing += Length(Along(ring, i)) / kProbesAround;
  for (size_t i = 0; i < ring.size(); ++i) {
    const Point edge = Along(ring, i);
    const int steps = 1 + Length(edge) / spacing;
    for (int k = 0; k < steps; ++k) probes.push_back(ring[i] + edge * (1.0 * k / steps));
    for (const double share : kTowardCorner) {
      const double step = share * spacing / Length(edge);
      if (step >= 0.5) continue;
      if (IsSharp(Along(ring, i + ring.size() - 1), edge)) probes.push_back(ring[i] + edge * step);
      if (IsSharp(edge, Along(ring, i + 1))) probes.push_back(ring[i] + edge * (1 - step));
    }
  }
}

Box BoxOf(const Edge& edge) {
  Box box;
  box.Add(edge.first);
  box.Add(edge.second);
  return box;
}

std::vector<Edge> EdgesIn(const Box& box, const Polygon& polygon) {
  std::vector<Edge> edges;
  for (const Ring& ring : polygon) {
    for (size_t i = 0; i < ring.size(); ++i) {
      const Edge edge{ring[i], ring[(i + 1) % ring.size()]};
      if (BoxOf(edge).Meets(box)) edges.push_back(edge);
    }
  }
  return edges;
}

// Where an edge meets the lines of those others that come near it, from 0 to 1, with its two ends.
std::vector<double> Cuts(const Edge& edge, const std::vector<Edge>& others, double nearness) {
  std::vector<double> cuts{0, 1};
  const Box box = BoxOf(edge).Grown(nearness);
  for (const Edge& other : others) {
    if (!box.Meets(BoxOf(other))) continue;
    const Point along = other.second - other.first;
    const double from = Cross(along, edge.first - other.first);
    const double to = Cross(along, edge.second - other.first);
    if (from * to < 0) cuts.push_back(from / (from - to));
  }
  std::ranges::sort(cuts);
  return cuts;
}

}  // namespace

SoftShape::SoftShape(const Catalog& catalog, int envelope)
    : outline_(catalog.envelope(envelope).outline(Detail::kFine)),
      range_(kRange * catalog.typical_size()),
      depths_(DepthTable(outline_.polygon())),
      halo_(DepthTable(Grow(outline_.polygon(), range_, range_ / 10))) {
  for (const Ring& ring : outline_.polygon()) AddProbes(ring, probes_);
  for (const Point probe : probes_) radius_ = Max(radius_, Length(probe));
  const Shape& shape = catalog.envelope(envelope).shape();
  hull_ = ConvexHull(Circumscribe(shape.outer, kHullTolerance * std::sqrt(Area(shape))));
}

Point SoftShape::WayOut(const SoftShape& host, Rotation turn, Point offset) const {
  Point shortest;
  double least = kInfinity;
  for (const Segment& wall : TraceBoundary(host.outline_, outline_, turn).walls) {
    const Point shift = NearestOnSegment(offset, wall.start, wall.end()) - offset;
    if (Length(shift) >= least) continue;
    least = Length(shift);
    shortest = shift;
  }
  return shortest;
}

std::vector<Point> SoftShape::Intrusions(const SoftShape& host, Rotation turn, Point offset,
                                         double depth) const {
  Polygon moved = outline_.polygon();
  for (Ring& ring : moved) {
    for (Point& p : ring) p = turn(p) + offset;
  }
  const std::vector<Edge> others = EdgesIn(Bounds(moved), host.outline_.polygon());
  std::vector<Point> found;
  for (const Edge& edge : EdgesIn(Bounds(host.outline_.polygon()), moved)) {
    const std::vector<double> cuts = Cuts(edge, others, depth);
    for (size_t i = 1; i < cuts.size(); ++i) {
      const Point middle = edge.first + (edge.second - edge.first) * ((cuts[i - 1] + cuts[i]) / 2);
      if (host.depths_.PenetrationAt(middle, depth).depth == 0) continue;
      found.push_back(turn.Inverse()(middle - offset));
    }
  }
  return found;
}

}  // namespace nestd
