#include "core/geometry/enclose.h"

#include <numbers>

#include "core/geometry/boolean.h"

namespace nestd {
namespace {

// The arc's two end angles and, between them, the multiples of a step that keeps the tolerance.
std::vector<double> Stations(const Arc& arc, double tolerance) {
  double step = std::numbers::pi / 6;
  while (arc.radius * step * step / 7.5 > tolerance && step > std::abs(arc.sweep) / 512) step /= 2;
  const double low = std::min(arc.start, arc.start + arc.sweep);
  const double high = std::max(arc.start, arc.start + arc.sweep);
  const double slack = step * 1e-5;
  std::vector<double> angles{low};
  for (int64_t i = std::ceil((low + slack) / step); i * step < high - slack; ++i) {
    angles.push_back(i * step);
  }
  angles.push_back(high);
  if (arc.sweep < 0) std::ranges::reverse(angles);
  return angles;
}

// Appends what lies strictly between the arc's ends.
void AppendArc(const Arc& arc, double tolerance, Ring& ring) {
  // A shallow hollow needs only its chord.
  if (arc.sweep < 0 && arc.radius * arc.sweep * arc.sweep / 8 <= tolerance) return;
  const std::vector<double> angles = Stations(arc, tolerance);
  for (size_t i = 1; i < angles.size(); ++i) {
    if (arc.sweep > 0) {
      const double half = (angles[i] - angles[i - 1]) / 2;
      ring.push_back(Arc{arc.centre, arc.radius / std::cos(half)}.At(angles[i] - half));
    } else if (i + 1 < angles.size()) {
      ring.push_back(arc.At(angles[i]));
    }
  }
}

Point OutwardNormal(Point from, Point to) { return LeftOf(from - to) * (1 / Length(to - from)); }

// A ring with everything on the contour's left still on its left.
Ring KeepLeft(const Contour& contour, double tolerance) {
  Ring ring;
  const size_t count = contour.points.size();
  for (size_t i = 0; i < count; ++i) {
    const Vertex& from = contour.points[i];
    const Point to = contour.points[(i + 1) % count].point();
    ring.push_back(from.point());
    if (IsArc(from, to)) AppendArc(ArcOf(from, to), tolerance, ring);
  }
  return ring;
}

}  // namespace

Ring Circumscribe(const Contour& contour, double tolerance) {
  return KeepLeft(SignedArea(contour) > 0 ? contour : Reversed(contour), tolerance);
}

Ring Inscribe(const Contour& contour, double tolerance) {
  Ring ring = KeepLeft(SignedArea(contour) > 0 ? Reversed(contour) : contour, tolerance);
  std::ranges::reverse(ring);
  return ring;
}

Polygon Grow(const Polygon& polygon, double distance, double tolerance) {
  if (distance <= 0) return polygon;
  Polygon raw;
  for (const Ring& ring : polygon) {
    Ring& grown = raw.emplace_back();
    for (size_t i = 0; i < ring.size(); ++i) {
      const Point corner = ring[i];
      const Point before = OutwardNormal(ring[(i + ring.size() - 1) % ring.size()], corner);
      const Point after = OutwardNormal(corner, ring[(i + 1) % ring.size()]);
      const double turn = std::atan2(Cross(before, after), Dot(before, after));
      if (turn > 0) {
        AppendArc({corner, distance, std::atan2(before.y, before.x), turn}, tolerance, grown);
      } else {
        // The detour through the corner keeps the winding positive wherever there is material.
        grown.insert(grown.end(), {corner + before * distance, corner, corner + after * distance});
      }
    }
  }
  return Union(raw);
}

}  // namespace nestd
