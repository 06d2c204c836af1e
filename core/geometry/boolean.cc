#include "core/geometry/boolean.h"

#include <polyclipping/clipper.hpp>

namespace nestd {
namespace {

constexpr int kGridBits = 44;

// Maps coordinates to integers by a power of two, so that round numbers survive unchanged.
class Grid {
 public:
  explicit Grid(const Box& box) {
    const double extent = std::max({-box.low.x, -box.low.y, box.high.x, box.high.y, 1e-100});
    step_ = std::ldexp(1.0, std::ilogb(extent) - kGridBits);
  }

  ClipperLib::Paths ToPaths(const Polygon& polygon) const {
    ClipperLib::Paths paths;
    for (const Ring& ring : polygon) {
      ClipperLib::Path& path = paths.emplace_back();
      for (const Point p : ring) path.emplace_back(llround(p.x / step_), llround(p.y / step_));
    }
    return paths;
  }

  void Append(const ClipperLib::Path& path, Polygon& polygon) const {
    Ring ring;
    for (const ClipperLib::IntPoint& p : path) ring.push_back({p.X * step_, p.Y * step_});
    ring = WithoutCollinear(ring, 8 * step_);
    if (!ring.empty()) polygon.push_back(std::move(ring));
  }

 private:
  double step_;
};

}  // namespace

Polygon Union(const Polygon& rings) {
  const Grid grid(Bounds(rings));
  ClipperLib::Clipper clipper;
  clipper.AddPaths(grid.ToPaths(rings), ClipperLib::ptSubject, true);
  ClipperLib::Paths paths;
  clipper.Execute(ClipperLib::ctUnion, paths, ClipperLib::pftPositive);
  Polygon result;
  for (const ClipperLib::Path& path : paths) grid.Append(path, result);
  return result;
}

std::vector<Polygon> Difference(const Polygon& a, const Polygon& b) {
  Box box = Bounds(a);
  box.Add(Bounds(b));
  const Grid grid(box);
  ClipperLib::Clipper clipper(ClipperLib::ioStrictlySimple);
  clipper.AddPaths(grid.ToPaths(a), ClipperLib::ptSubject, true);
  clipper.AddPaths(grid.ToPaths(b), ClipperLib::ptClip, true);
  ClipperLib::PolyTree tree;
  clipper.Execute(ClipperLib::ctDifference, tree, ClipperLib::pftPositive);

  std::vector<Polygon> pieces;
  for (const ClipperLib::PolyNode* node = tree.GetFirst(); node; node = node->GetNext()) {
    if (node->IsHole()) continue;
    Polygon piece;
    grid.Append(node->Contour, piece);
    if (piece.empty()) continue;
    for (const ClipperLib::PolyNode* hole : node->Childs) grid.Append(hole->Contour, piece);
    pieces.push_back(std::move(piece));
  }
  return pieces;
}

}  // namespace nestd
