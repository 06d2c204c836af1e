#include "core/planning/coil/shear.h"

#include <numbers>

namespace nestd {
namespace {

// How far along the coil's middle a straight cut must stand to clear the hull. It is convex in the
// cut's slope.
double LeastReach(const Ring& hull, double side, double rim, double most_slope) {
  const auto reach = [&](double slope) {
    double farthest = -kInfinity;
    for (const Point p : hull) farthest = Max(farthest, side * p.x - slope * p.y);
    return farthest + rim * std::sqrt(1 + slope * slope);
  };
  double low = -most_slope;
  double high = most_slope;
  while (high - low > 1e-6) {
    const double middle = (low + high) / 2;
    (reach(middle - 1e-7) < reach(middle + 1e-7) ? high : low) = middle;
  }
  return reach(low);
}

}  // namespace

Blanking BestSheared(const Blanks& blanks, int index, double most_swing) {
  const Part& part = blanks.problem().parts[index];
  const double rim = blanks.problem().spacing / 2 + part.clearance;
  const double slope = std::tan(most_swing * std::numbers::pi / 180);
  const double area = Area(part.shape);
  const std::vector<CoilSize> sizes = blanks.Sizes();
  Blanking best;
  for (const double degrees : blanks.AnglesOf({index}, 1, 64)) {
    const Box box = blanks.BoundsOf({index, degrees});
    const Transform turn({0, -box.centre().y, degrees});
    Ring hull = blanks.HullOf({index});
    for (Point& p : hull) p = turn(p);
    const double pitch = LeastReach(hull, 1, rim, slope) + LeastReach(hull, -1, rim, slope);
    for (const CoilSize& size : sizes) {
      const double width = size.WidthFor(box.height());
      const bool fits =
          box.height() <= size.most_height() + blanks.tolerance() && pitch <= size.most_pitch;
      if (fits && area / (pitch * width) > best.utilization * (1 + 1e-9))
        best = {degrees, pitch, width, area / (pitch * width)};
    }
  }
  return best;
}

}  // namespace nestd
