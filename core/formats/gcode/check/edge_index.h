// Finds, among many edges, those that come near to a point or to another edge. Distances are
// measured on the true arcs, by the geometry of the layouts' checker.

#pragma once

#include <optional>
#include <vector>

#include "core/checking/region.h"
#include "core/formats/drawing/box_tree.h"

namespace nestd::formats::gcode {

Box BoxAround(const exact::Edge& edge);
// Along its chord, which is at most a tenth shorter than an arc.
inline double SpanOf(const exact::Edge& edge) { return Length(edge.to - edge.from); }
inline exact::Edge PieceOf(const exact::Edge& edge, exact::Stretch stretch) {
  return {edge.At(stretch.low), edge.At(stretch.high), edge.centre, edge.radius, edge.turn};
}

// Visits the boxes of `tree` that may lie within `reach` of the edge.
void VisitBoxesNear(const BoxTree& tree, const exact::Edge& edge, double reach,
                    BoxTree::Visit visit);
void VisitBoxesNear(const BoxTree& tree, Point point, double reach, BoxTree::Visit visit);

enum class Toward { kInside, kOutside };
// A point of the edge that lies more than `depth` inside the region, or outside it, if any does.
std::optional<Point> FindBeyond(const exact::Edge& edge, const exact::Region& region, double depth,
                                Toward side);

class EdgeIndex {
 public:
  explicit EdgeIndex(std::vector<exact::Edge> edges = {});

  const std::vector<exact::Edge>& edges() const { return edges_; }

  // The indices of the edges within `reach`, in order.
  std::vector<int> Near(const exact::Edge& edge, double reach) const;
  std::vector<int> Near(Point point, double reach) const;
  // The stretches of `edge` that are farther than `reach` from all the edges here.
  std::vector<exact::Stretch> ClearStretches(const exact::Edge& edge, double reach) const;

 private:
  std::vector<exact::Edge> edges_;
  BoxTree tree_;
};

}  // namespace nestd::formats::gcode
