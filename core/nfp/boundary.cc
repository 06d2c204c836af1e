#include "core/nfp/boundary.h"

#include "core/nfp/convex_sums.h"

namespace nestd {
namespace {

constexpr double kRelativeTolerance = 2e-8;
constexpr double kParallel = 1e-9;  // The sine of an angle that counts as none.

struct Corner {
  Point at;
  Point incoming;
  Point outgoing;
  double outgoing_length = 0;
};

Polygon Turned(Polygon polygon, Rotation turn) {
  for (Ring& ring : polygon) {
    for (Point& p : ring) p = turn(p);
  }
  return polygon;
}

std::vector<Corner> CornersOf(const Polygon& polygon) {
  std::vector<Corner> corners;
  corners.reserve(CountVertices(polygon));
  for (const Ring& ring : polygon) {
    Point incoming = (ring[0] - ring.back()) * (1 / Length(ring[0] - ring.back()));
    for (size_t i = 0; i < ring.size(); ++i) {
      const Point edge = ring[i + 1 < ring.size() ? i + 1 : 0] - ring[i];
      const double length = Length(edge);
      corners.push_back({ring[i], incoming, edge * (1 / length), length});
      incoming = corners.back().outgoing;
    }
  }
  return corners;
}

// Slides every edge along every convex vertex that it can touch, and keeps what is free.
void Convolve(const std::vector<Corner>& vertices, const std::vector<Corner>& edges,
              ConvexSums& sums, Boundary& boundary) {
  for (const Corner& vertex : vertices) {
    if (Cross(vertex.incoming, vertex.outgoing) < -kParallel) continue;
    for (const Corner& edge : edges) {
      const Point direction = edge.outgoing;
      if (Cross(vertex.incoming, direction) < -kParallel ||
          Cross(direction, vertex.outgoing) < -kParallel ||
          Dot(vertex.incoming + vertex.outgoing, direction) < 0) {
        continue;
      }
      const Point start = vertex.at + edge.at;
      for (const Stretch& free : sums.FreeStretches(start, direction, edge.outgoing_length)) {
        const Segment segment{start + direction * free.from, direction, free.to - free.from,
                              free.blocked_before, free.blocked_after};
        (segment.length > boundary.tolerance ? boundary.walls : boundary.seams).push_back(segment);
      }
    }
  }
}

bool OnOneLine(const Segment& a, const Segment& b, double tolerance) {
  return std::abs(Cross(a.direction, b.direction)) <= kParallel &&
         std::abs(Cross(a.direction, b.start - a.start)) <= 2 * tolerance;
}

// Parallel edges in contact yield the same wall several times over.
void MergeCollinear(std::vector<Segment>& walls, double tolerance) {
  for (size_t i = 0; i < walls.size(); ++i) {
    for (size_t j = i + 1; j < walls.size(); ++j) {
      Segment& a = walls[i];
      const Segment b = walls[j];
      if (!OnOneLine(a, b, tolerance) || Dot(a.direction, b.direction) < 0) continue;
      const double from = Dot(b.start - a.start, a.direction);
      const double to = from + b.length;
      if (from > a.length + tolerance || to < -tolerance) continue;
      if (to > a.length) {
        a.blocked_after = b.blocked_after;
        a.length = to;
      }
      if (from < 0) {
        a.blocked_before = b.blocked_before;
        a.start = a.At(from);
        a.length -= from;
      }
      walls[j] = walls.back();
      walls.pop_back();
      j = i;  // The longer wall may now reach one that was passed over.
    }
  }
}

// Cuts a stretch out of a wall. What remains after it becomes a new wall.
void CutOut(std::vector<Segment>& walls, size_t index, double from, double to) {
  const Segment wall = walls[index];
  walls[index].length = from;
  walls[index].blocked_after = true;
  walls.push_back({wall.At(to), wall.direction, wall.length - to, true, wall.blocked_after});
}

// Two walls that face each other with no room between them make a seam.
void ExtractSeams(Boundary& boundary) {
  std::vector<Segment>& walls = boundary.walls;
  const double tolerance = boundary.tolerance;
  for (size_t i = 0; i < walls.size(); ++i) {
    for (size_t j = i + 1; j < walls.size(); ++j) {
      if (!OnOneLine(walls[i], walls[j], tolerance)) continue;
      const Segment a = walls[i];
      const Segment b = walls[j];
      if (Dot(a.direction, b.direction) > 0) continue;
      const double b_start = Dot(b.start - a.start, a.direction);
      const double from = Max(0.0, b_start - b.length);
      const double to = Min(a.length, b_start);
      if (to - from <= tolerance) continue;
      boundary.seams.push_back({a.At(from), a.direction, to - from});
      CutOut(walls, i, from, to);
      CutOut(walls, j, b_start - to, b_start - from);
    }
  }
  std::erase_if(walls, [tolerance](const Segment& wall) { return wall.length <= tolerance; });
}

// Most single points are only where a candidate grazed a wall.
void AddLonePoints(const std::vector<Segment>& points, Boundary& boundary) {
  for (const Segment& point : points) {
    const auto touches = [&](const Segment& other) {
      const Point offset = point.start - other.start;
      const double along = Dot(offset, other.direction);
      const double reach = 4 * boundary.tolerance;
      return std::abs(Cross(other.direction, offset)) <= reach && along >= -reach &&
             along <= other.length + reach;
    };
    if (std::ranges::none_of(boundary.walls, touches) &&
        std::ranges::none_of(boundary.seams, touches)) {
      boundary.seams.push_back({point.start, point.direction, 0});
    }
  }
}

}  // namespace

Boundary TraceBoundary(const Outline& fixed, const Outline& moving, Rotation turn) {
  const Outline::Body& still = fixed.BodyAgainst(moving);
  const Outline::Body& mover = moving.BodyAgainst(fixed);
  const Rotation reflection = turn.HalfTurnOn();

  Boundary boundary;
  boundary.tolerance = kRelativeTolerance * std::sqrt(Min(fixed.solid_area(), moving.solid_area()));
  ConvexSums sums(still.convex_pieces, Turned(mover.convex_pieces, reflection), boundary.tolerance);
  const std::vector<Corner> first = CornersOf(still.rings);
  const std::vector<Corner> second = CornersOf(Turned(mover.rings, reflection));
  Convolve(first, second, sums, boundary);
  Convolve(second, first, sums, boundary);

  std::vector<Segment> points;
  points.swap(boundary.seams);
  MergeCollinear(boundary.walls, boundary.tolerance);
  ExtractSeams(boundary);
  AddLonePoints(points, boundary);
  boundary.walls.shrink_to_fit();
  return boundary;
}

}  // namespace nestd
