#include "core/geometry/convex_pieces.h"

#include <functional>

namespace nestd {
namespace {

struct Edge {
  Point left;
  Point right;
  int winding = 0;  // +1 with the region above it.

  double HeightAt(double x) const {
    if (x == right.x) return right.y;
    return left.y + (right.y - left.y) * ((x - left.x) / (right.x - left.x));
  }
};

// A convex piece that the sweep may still extend to the right.
struct OpenPiece {
  const Edge* floor = nullptr;
  const Edge* ceiling = nullptr;
  Ring corners;
};

// Whether `next` carries on from `edge` without bending away from the region.
bool Continues(const Edge* edge, const Edge* next) {
  return edge == next ||
         (edge->right == next->left &&
          Cross(edge->right - edge->left, next->right - next->left) * edge->winding >= 0);
}

std::vector<Edge> SlopedEdges(const Polygon& polygon) {
  std::vector<Edge> edges;
  for (const Ring& ring : polygon) {
    for (size_t i = 0; i < ring.size(); ++i) {
      const Point a = ring[i];
      const Point b = ring[(i + 1) % ring.size()];
      if (a.x != b.x) edges.push_back(a.x < b.x ? Edge{a, b, 1} : Edge{b, a, -1});
    }
  }
  return edges;
}

// The stretches of the region between two vertical lines that no vertex lies between.
std::vector<OpenPiece> Trapezoids(const std::vector<Edge>& edges, double left, double right) {
  std::vector<const Edge*> crossing;
  for (const Edge& edge : edges) {
    if (edge.left.x <= left && edge.right.x >= right) crossing.push_back(&edge);
  }
  std::ranges::stable_sort(crossing, {},
                           [&](const Edge* e) { return e->HeightAt(left) + e->HeightAt(right); });
  std::vector<OpenPiece> found;
  const Edge* floor = nullptr;
  int winding = 0;
  for (const Edge* edge : crossing) {
    winding += edge->winding;
    if (winding == 1 && edge->winding > 0) floor = edge;
    if (winding == 0 && edge->winding < 0) found.push_back({floor, edge, {}});
  }
  return found;
}

std::vector<Ring> CutVertically(const Polygon& polygon, double tolerance) {
  const std::vector<Edge> edges = SlopedEdges(polygon);
  std::vector<double> stops;
  for (const Edge& edge : edges) stops.insert(stops.end(), {edge.left.x, edge.right.x});
  std::ranges::sort(stops);
  stops.erase(std::unique(stops.begin(), stops.end()), stops.end());

  std::vector<Ring> pieces;
  std::vector<OpenPiece> open;
  for (size_t i = 0; i < stops.size(); ++i) {
    const double x = stops[i];
    std::vector<OpenPiece> next;
    if (i + 1 < stops.size()) next = Trapezoids(edges, x, stops[i + 1]);
    for (OpenPiece& piece : open) {
      const auto heir = std::ranges::find_if(next, [&](const OpenPiece& other) {
        return other.corners.empty() && Continues(piece.floor, other.floor) &&
               Continues(piece.ceiling, other.ceiling);
      });
      for (const Edge* edge : {piece.floor, piece.ceiling}) {
        if (heir == next.end() || edge->right.x == x)
          piece.corners.push_back({x, edge->HeightAt(x)});
      }
      if (heir != next.end()) {
        heir->corners = std::move(piece.corners);
      } else if (Ring ring = WithoutCollinear(ConvexHull(piece.corners), tolerance);
                 !ring.empty()) {
        pieces.push_back(std::move(ring));
      }
    }
    for (OpenPiece& piece : next) {
      if (!piece.corners.empty()) continue;
      piece.corners = {{x, piece.floor->HeightAt(x)}, {x, piece.ceiling->HeightAt(x)}};
    }
    open = std::move(next);
  }
  return pieces;
}

Polygon QuarterTurned(Polygon polygon, int sign) {
  for (Ring& ring : polygon) {
    for (Point& p : ring) p = LeftOf(p) * sign;
  }
  return polygon;
}

double TotalGirth(const std::vector<Ring>& pieces) {
  double total = 0;
  for (const Ring& piece : pieces) total += Bounds(piece).width() + Bounds(piece).height();
  return total;
}

}  // namespace

std::vector<Ring> ConvexPieces(const Polygon& polygon) {
  const Box box = Bounds(polygon);
  const double tolerance = 1e-12 * (box.width() + box.height());
  std::vector<Ring> pieces = CutVertically(polygon, tolerance);
  std::vector<Ring> across = QuarterTurned(CutVertically(QuarterTurned(polygon, 1), tolerance), -1);
  if (TotalGirth(across) < TotalGirth(pieces)) pieces = std::move(across);
  std::ranges::stable_sort(pieces, std::greater(), [](const Ring& r) { return SignedArea(r); });
  return pieces;
}

}  // namespace nestd
