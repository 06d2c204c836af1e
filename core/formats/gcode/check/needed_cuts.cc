#include "core/formats/gcode/check/needed_cuts.h"

#include "core/formats/gcode/check/edge_index.h"

namespace nestd::formats::gcode {
namespace {

// An edge's own parallel must not count as too near to it, whatever the rounding.
constexpr double kJustUnder = 1 - 1e-4;
// In kerfs. What is shallower is no slot, but a notch that the beam rounds off.
constexpr double kLeastSlotDepth = 3;

std::optional<exact::Edge> ParallelTo(const exact::Edge& edge, double distance) {
  const double radius = edge.radius + edge.turn * distance;
  if (edge.turn != 0 && radius <= 1e-6 * distance) return std::nullopt;
  const auto moved = [&](Point end) { return end - edge.LeftNormalAt(end) * distance; };
  const exact::Edge parallel{moved(edge.from), moved(edge.to), edge.centre, radius, edge.turn};
  return parallel.from == parallel.to ? std::nullopt : std::optional(parallel);
}

double DistanceWithin(const EdgeIndex& outline, Point point, double reach) {
  double squared = reach * reach;
  for (const int edge : outline.Near(point, reach))
    squared = Min(squared, outline.edges()[edge].SquaredDistanceTo(point));
  return std::sqrt(squared);
}

// Whether an edge whose parallel is blocked faces another at an even distance, as in a slot. In a
// sharp corner the distance changes.
bool IsSlotSide(const exact::Edge& edge, const exact::Edge& parallel, const EdgeIndex& outline,
                double kerf, double tolerance) {
  if (SpanOf(edge) < kLeastSlotDepth * kerf) return false;
  const double first = DistanceWithin(outline, parallel.At(0.3), kerf);
  const double second = DistanceWithin(outline, parallel.At(0.7), kerf);
  return first < kerf / 2 - tolerance && std::abs(first - second) < tolerance / 10;
}

}  // namespace

std::vector<NeededCut> NeededCutsOf(const exact::Region& part, double kerf, double tolerance) {
  const double radius = kerf / 2;
  const double aside = 3 * tolerance;
  const EdgeIndex outline(part.edges());
  std::vector<NeededCut> cuts(part.contour_count());
  for (int contour = 0; contour < part.contour_count(); ++contour) {
    NeededCut& cut = cuts[contour];
    double longest = 0;
    for (int i = part.first_edge(contour); i < part.first_edge(contour + 1); ++i) {
      const exact::Edge& edge = part.edges()[i];
      const std::optional<exact::Edge> parallel = ParallelTo(edge, radius);
      // An arc of next to no radius is a corner.
      if (!parallel || (edge.turn != 0 && edge.radius < tolerance)) continue;
      const std::vector<exact::Stretch> clear =
          outline.ClearStretches(*parallel, kJustUnder * radius);
      if (clear.empty() && IsSlotSide(edge, *parallel, outline, kerf, tolerance))
        cut.swallowed = edge.At(0.5);
      for (const exact::Stretch stretch : clear) {
        const exact::Edge piece = PieceOf(*parallel, stretch);
        if (piece.from == piece.to) continue;
        cut.edges.push_back(piece);
        if (SpanOf(piece) <= longest) continue;
        const Point middle = piece.At(0.5);
        const Point inward = piece.LeftNormalAt(middle) * aside;
        if (!outline.Near(middle - inward, radius + 0.9 * aside).empty()) continue;
        longest = SpanOf(piece);
        cut.sides = {middle + inward, middle - inward};
      }
    }
    if (cut.edges.empty()) cut.swallowed = part.edges()[part.first_edge(contour)].from;
  }
  return cuts;
}

}  // namespace nestd::formats::gcode
