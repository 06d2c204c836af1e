#include "core/checking/seams.h"

namespace nestd::exact {

std::vector<Seam> SeamsBetween(const Body& a, const Body& b, double kerf, double tolerance) {
  std::vector<Seam> seams;
  double total = 0;
  const Motion b_into_a = b.motion.Into(a.motion);
  a.region->AnyPairNear(*b.region, b_into_a, kerf + tolerance, [&](int mine, int theirs) {
    const Edge& edge = a.region->edges()[mine];
    const Edge other = b_into_a(b.region->edges()[theirs]);
    if (edge.turn != 0 || other.turn != 0) return false;
    const double length = Length(edge.to - edge.from);
    const Point along = (edge.to - edge.from) * (1 / length);
    const Point outward = -LeftOf(along);
    const auto measured = [&](Point p) {
      return Point{Dot(p - edge.from, along), Dot(p - edge.from, outward)};
    };
    const Point first = measured(other.from);
    const Point last = measured(other.to);
    const double low = Max(0, Min(first.x, last.x));
    const double high = Min(length, Max(first.x, last.x));
    const auto is_kerf_at = [&](double x) {
      const double gap = std::lerp(first.y, last.y, (x - first.x) / (last.x - first.x));
      return std::abs(gap - kerf) <= tolerance;
    };
    if (high - low > tolerance && is_kerf_at(low) && is_kerf_at(high)) {
      seams.push_back({mine, theirs, a.motion(edge.from + along * low),
                       a.motion(edge.from + along * high), a.motion.Turn(outward) * kerf});
      total += high - low;
    }
    return false;
  });
  if (total <= kLeastJoint * kerf) seams.clear();
  return seams;
}

}  // namespace nestd::exact
