#include "core/formats/gcode/check/edge_index.h"

namespace nestd::formats::gcode {
namespace {

using exact::Edge;
using exact::Stretch;

std::vector<Stretch> StretchesClearOf(const Edge& edge, std::span<const Edge> others,
                                      double reach) {
  std::vector<Stretch> near;
  std::vector<Stretch> clear;
  exact::FindNearStretches(edge, others, reach, near);
  exact::AnyGap(near, [&](Stretch gap) {
    clear.push_back(gap);
    return false;
  });
  return clear;
}

}  // namespace

Box BoxAround(const Edge& edge) {
  return {{-edge.Reach({-1, 0}), -edge.Reach({0, -1})}, {edge.Reach({1, 0}), edge.Reach({0, 1})}};
}

void VisitBoxesNear(const BoxTree& tree, const Edge& edge, double reach, BoxTree::Visit visit) {
  // A long slanted edge passes by most of what its own box holds.
  const Box around = BoxAround(edge).Grown(reach);
  const exact::OrientedBox along = exact::OrientedBox::Around(edge);
  const Point across = LeftOf(along.axis);
  const auto may_reach = [&](const Box& box) {
    const double extent = std::abs(across.x) * box.width() + std::abs(across.y) * box.height();
    return box.Meets(around) && std::abs(Dot(across, box.centre() - along.centre)) <=
                                    extent / 2 + along.half_width + reach;
  };
  Effort effort;
  tree.Search(may_reach, effort, visit);
}

void VisitBoxesNear(const BoxTree& tree, Point point, double reach, BoxTree::Visit visit) {
  Effort effort;
  tree.Meeting(Box{point, point}.Grown(reach), effort, visit);
}

std::optional<Point> FindBeyond(const Edge& edge, const exact::Region& region, double depth,
                                Toward side) {
  const Edge own = exact::Motion{.shift = -region.origin()}(edge);
  std::vector<Edge> rim;
  region.AnyEdgeNear(exact::OrientedBox::Around(own), depth, [&](int index) {
    rim.push_back(region.edges()[index]);
    return false;
  });
  for (const Stretch clear : StretchesClearOf(own, rim, depth)) {
    if ((region.Winding(own.At(clear.middle())) != 0) == (side == Toward::kInside))
      return edge.At(clear.middle());
  }
  return std::nullopt;
}

EdgeIndex::EdgeIndex(std::vector<Edge> edges) : edges_(std::move(edges)) {
  std::vector<Box> boxes;
  boxes.reserve(edges_.size());
  for (const Edge& edge : edges_) boxes.push_back(BoxAround(edge));
  tree_ = BoxTree(boxes);
}

std::vector<int> EdgeIndex::Near(const Edge& edge, double reach) const {
  std::vector<int> near;
  VisitBoxesNear(tree_, edge, reach, [&](int index) {
    if (exact::Within(edge, edges_[index], reach)) near.push_back(index);
  });
  std::ranges::sort(near);
  return near;
}

std::vector<int> EdgeIndex::Near(Point point, double reach) const {
  std::vector<int> near;
  VisitBoxesNear(tree_, point, reach, [&](int index) {
    if (edges_[index].SquaredDistanceTo(point) <= reach * reach) near.push_back(index);
  });
  std::ranges::sort(near);
  return near;
}

std::vector<Stretch> EdgeIndex::ClearStretches(const Edge& edge, double reach) const {
  std::vector<Edge> near;
  VisitBoxesNear(tree_, edge, reach, [&](int index) { near.push_back(edges_[index]); });
  return StretchesClearOf(edge, near, reach);
}

}  // namespace nestd::formats::gcode
