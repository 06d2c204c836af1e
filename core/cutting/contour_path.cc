#include "core/cutting/contour_path.h"

#include "core/cutting/curves/offset.h"
#include "core/cutting/curves/tolerances.h"

namespace nestd::cutting {
namespace {

// A recess that is this much as wide near its bottom as near its mouth is no corner.
constexpr double kLeastWidthOfSlot = 0.7;
constexpr int kDepthSamples = 16;
constexpr size_t kMostPiercePoints = 8;

// A stretch of the edge that the beam leaves out, as it touches both of its ends at once.
struct Recess {
  Point deepest;
  double depth = 0;  // Beyond the beam's reach.
  bool is_corner = true;
};

Recess RecessBetween(const Chain& edge, const OffsetPiece& before, const OffsetPiece& after,
                     double radius) {
  Recess recess{.deepest = edge.At(before.touches_to)};
  const double length = edge.Wrapped(after.touches_from - before.touches_to);
  if (length < kHair || length > edge.length() - kHair) return recess;
  const auto at = [&](double share) { return edge.At(before.touches_to + share * length); };
  for (int i = 1; i < kDepthSamples; ++i) {
    const Point p = at(1.0 * i / kDepthSamples);
    const double depth = Length(p - before.curve.to()) - radius;
    if (depth > recess.depth) recess = {p, depth};
  }
  const auto width = [&](double share) { return Length(at(share) - at(1 - share)); };
  const bool stays_outside =
      before.touches_from == before.touches_to && after.touches_from == after.touches_to;
  recess.is_corner = !stays_outside && width(0.375) < kLeastWidthOfSlot * width(0.125);
  return recess;
}

// The bottom of the deepest recess that should have been cut.
std::optional<Point> SwallowedSlot(const Chain& edge, const std::vector<OffsetLoop>& loops,
                                   double radius) {
  const OffsetLoop& loop = loops[0];
  const bool has_neck = loops.size() > 1;
  std::optional<Point> bottom;
  double depth = has_neck ? -1 : radius;
  for (size_t i = 0; i < loop.size(); ++i) {
    const Recess recess = RecessBetween(edge, loop[i], loop[(i + 1) % loop.size()], radius);
    if (recess.depth <= depth || (recess.is_corner && !has_neck)) continue;
    depth = recess.depth;
    bottom = has_neck ? loop[i].curve.to() : recess.deepest;
  }
  return bottom;
}

}  // namespace

ContourPath PathRound(const Shape& shape, int hole, double scale, double kerf_in_millimetres) {
  const double kerf = kerf_in_millimetres;
  const bool is_hole = hole >= 0;
  const Contour& contour = is_hole ? shape.holes[hole] : shape.outer;
  ContourPath result{.edge = Chain::Of(contour, scale)};
  if ((SignedArea(contour) > 0) != is_hole) result.edge = result.edge.Reversed();
  const auto refuse = [&](SwallowedKind kind, Point where) {
    return ContourPath{.swallowed = Swallowed{kind, hole, where * (1 / scale)}};
  };

  const std::vector<OffsetLoop> loops = Offset(result.edge, kerf / 2);
  if (loops.empty())
    return refuse(is_hole ? SwallowedKind::kHole : SwallowedKind::kSlot,
                  result.edge.bounds().centre());
  if (const std::optional<Point> slot = SwallowedSlot(result.edge, loops, kerf / 2))
    return refuse(SwallowedKind::kSlot, *slot);
  result.path = Tidied(loops[0]);

  if (!is_hole) {
    const std::vector<OffsetLoop> around = Offset(result.edge, kerf + kSlack);
    for (size_t i = 1; i < around.size(); ++i) result.pockets.push_back(Tidied(around[i]));
    return result;
  }
  const std::vector<OffsetLoop> within = Offset(result.edge, kerf + kSlack + kHair);
  if (within.empty()) return refuse(SwallowedKind::kPierce, result.edge.bounds().centre());
  const size_t step = 1 + within[0].size() / kMostPiercePoints;
  for (size_t i = 0; i < within[0].size(); i += step)
    result.pierce_points.push_back(within[0][i].curve.middle());
  return result;
}

}  // namespace nestd::cutting
