#include "core/formats/drawing/overlay.h"

namespace nestd::formats {
namespace {

using exact::Edge;
using exact::Stretch;

constexpr double kClipTolerance = 1e-6;  // Millimetres.
constexpr int kStepsPerNearEdge = 30;

enum class Side { kInside, kOutside, kOn };

// Calls `visit(edge, stretch, side)` along the path, in the region's coordinates.
template <typename Visit>
void Walk(const Path& path, const exact::Region& region, double tolerance, Effort& effort,
          Visit visit) {
  std::vector<Edge> edges;
  exact::AppendEdges({path.points, {}}, region.origin(), edges);
  const Point origin = region.origin();
  if (!path.closed && path.points.back().point() - origin != path.points[0].point() - origin) {
    edges.pop_back();
  }
  std::vector<Edge> others;
  std::vector<Stretch> near;
  Side side = Side::kOn;
  for (const Edge& edge : edges) {
    int64_t work = 10;
    others.clear();
    const auto gather = [&](int other) {
      others.push_back(region.edges()[other]);
      return false;
    };
    region.AnyEdgeNear(exact::OrientedBox::Around(edge), tolerance, gather, &work);
    if (!effort.Spend(work + kStepsPerNearEdge * others.size())) return;
    exact::FindNearStretches(edge, others, tolerance, near);
    const auto visit_clear = [&](Stretch clear) {
      if (side == Side::kOn) {  // The side can change only at an edge.
        work = 0;
        side = region.Winding(edge.At(clear.middle()), &work) != 0 ? Side::kInside : Side::kOutside;
        effort.Spend(work);
      }
      visit(edge, clear, side);
    };
    double passed = 0;
    for (const Stretch& stretch : near) {
      if (stretch.low > passed) visit_clear({passed, stretch.low});
      side = Side::kOn;
      visit(edge, stretch, side);
      passed = stretch.high;
    }
    if (passed < 1) visit_clear({passed, 1});
  }
}

}  // namespace

Overlay LayOver(const Path& path, const exact::Region& region, double tolerance, Effort& effort) {
  Overlay overlay;
  int pieces = 0;
  bool starts_on = false;
  bool was_on = false;
  Walk(path, region, tolerance, effort, [&](const Edge& edge, Stretch stretch, Side side) {
    const bool on = side == Side::kOn;
    overlay.inside |= side == Side::kInside;
    overlay.outside |= side == Side::kOutside;
    if (on && !was_on) {
      ++overlay.contacts;
      overlay.contact = edge.At(stretch.middle()) + region.origin();
    }
    overlay.shares_edge |= on && edge.turn == 0 && stretch.high - stretch.low > 0.99 &&
                           Length(edge.to - edge.from) > 40 * tolerance;
    if (pieces++ == 0) starts_on = on;
    was_on = on;
  });
  if (path.closed && starts_on && was_on && overlay.contacts > 1) --overlay.contacts;
  return overlay;
}

std::vector<Path> Clip(const Path& path, const exact::Region& region, Effort& effort) {
  std::vector<Path> pieces;
  bool drawing = false;
  Walk(path, region, kClipTolerance, effort, [&](const Edge& edge, Stretch stretch, Side side) {
    if (side == Side::kInside) {
      if (!drawing) pieces.push_back({{{}}, false, false, path.style, path.line});
      const Point to = edge.At(stretch.high) + region.origin();
      pieces.back().points.back() = PieceOf(edge, edge.At(stretch.low) + region.origin(), to);
      pieces.back().points.push_back({to.x, to.y});
    }
    drawing = side == Side::kInside;
  });
  // A closed path's start is no reason to lift the tool.
  if (pieces.size() > 1 &&
      Length(pieces.back().points.back().point() - pieces[0].points[0].point()) < kClipTolerance) {
    std::vector<Vertex>& last = pieces.back().points;
    pieces[0].points.insert(pieces[0].points.begin(), last.begin(), last.end() - 1);
    pieces.pop_back();
  }
  return pieces;
}

Box BoundsOf(const Path& path) { return Bounds({path.points, {}}); }

double LengthOf(const Path& path) {
  const double way_back = Length(path.points.back().point() - path.points[0].point());
  return Perimeter({path.points, {}}) - (path.closed ? 0 : way_back);
}

Vertex PieceOf(const Edge& edge, Point from, Point to) {
  if (edge.turn == 0) return {from.x, from.y};
  const double sine = std::min(1.0, Length(to - from) / (2 * edge.radius));
  return {from.x, from.y, edge.turn * std::tan(std::asin(sine) / 2)};
}

}  // namespace nestd::formats
