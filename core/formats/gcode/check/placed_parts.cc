#include "core/formats/gcode/check/placed_parts.h"

namespace nestd::formats::gcode {
namespace {

class LineGatherer {
 public:
  void Add(const std::vector<exact::Edge>& edges, const exact::Motion& motion, int placement) {
    for (const exact::Edge& edge : edges) {
      const exact::Edge moved = motion(edge);
      if (moved.from != moved.to) edges_.push_back(moved);
    }
    placements_.resize(edges_.size(), placement);
  }

  PlacedParts::Lines Take() { return {EdgeIndex(std::move(edges_)), std::move(placements_)}; }

 private:
  std::vector<exact::Edge> edges_;
  std::vector<int> placements_;
};

std::vector<exact::Edge> EdgesOfMark(const Mark& mark) {
  std::vector<exact::Edge> edges;
  Contour path = mark.path;
  if (path.points.empty()) return edges;
  if (!mark.closed) path.points.back().bulge = 0;
  exact::AppendEdges(path, {}, edges);
  if (!mark.closed && path.points.back().point() != path.points[0].point()) edges.pop_back();
  return edges;
}

}  // namespace

PlacedParts::PlacedParts(const Problem& problem, const Layout& layout) {
  LineGatherer contours;
  LineGatherer slits;
  LineGatherer marks;
  std::vector<Box> boxes;
  for (int placement = 0; placement < std::ssize(layout.placements); ++placement) {
    const auto& [index, pose] = layout.placements[placement];
    const Part& part = problem.parts[index];
    const exact::Region& region = regions_.try_emplace(index, part.shape).first->second;
    const exact::Body& body = bodies_.emplace_back(exact::Place(region, pose));
    boxes.push_back(region.Bounds(body.motion));
    contours.Add(region.edges(), body.motion, placement);
    for (const Mark& mark : part.marks)
      (mark.cut ? slits : marks).Add(EdgesOfMark(mark), exact::Motion::Of(pose), placement);
  }
  boxes_ = BoxTree(boxes);
  contours_ = contours.Take();
  slits_ = slits.Take();
  marks_ = marks.Take();
}

std::optional<int> PlacedParts::PlacementAt(Point point) const {
  std::optional<int> found;
  VisitBoxesNear(boxes_, point, 0, [&](int placement) {
    const exact::Body& body = bodies_[placement];
    if (body.region->Winding(body.motion.TurnBack(point - body.motion.shift)) != 0)
      found = placement;
  });
  return found;
}

bool PlacedParts::IsOn(int placement, const exact::Edge& edge, double depth) const {
  const exact::Body& body = bodies_[placement];
  exact::Motion back = exact::Motion().Into(body.motion);
  back.shift = back.shift + body.region->origin();
  const exact::Edge own = back(edge);
  return own.from != own.to && FindBeyond(own, *body.region, depth, Toward::kInside);
}

}  // namespace nestd::formats::gcode
