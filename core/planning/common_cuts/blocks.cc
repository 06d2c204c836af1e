#include "core/planning/common_cuts/blocks.h"

#include <array>
#include <map>
#include <utility>

#include "core/checking/block_rule.h"
#include "core/checking/near_pairs.h"

namespace nestd::common_cuts {
namespace {

double BulgeOf(const exact::Edge& edge) {
  if (edge.turn == 0) return 0;
  return edge.turn * std::tan(std::asin(Length(edge.to - edge.from) / (2 * edge.radius)) / 2);
}

// Walks the boundaries of a block's parts with the material on the left. Where a seam begins, the
// walk crosses the kerf and goes on along the other part, so what it traces bounds the whole block.
class Splicer {
 public:
  explicit Splicer(const Block& block) : ports_(block.joints.size()) {
    for (size_t i = 0; i < block.joints.size(); ++i) {
      const auto& [first, second, seam] = block.joints[i];
      sides_[{first, seam.edge}].push_back({i, 0, seam.from, seam.to});
      sides_[{second, seam.other_edge}].push_back(
          {i, 1, seam.from + seam.across, seam.to + seam.across});
    }
  }

  void Add(int member, const exact::Body& body, bool is_mirrored) {
    const exact::Region& region = *body.region;
    for (int contour = 0; contour < region.contour_count(); ++contour) {
      const int first = region.first_edge(contour);
      const int count = region.first_edge(contour + 1) - first;
      const size_t start = nodes_.size();
      for (int step = 0; step < count; ++step) {
        const int index = first + (is_mirrored ? count - 1 - step : step);
        exact::Edge edge = body.motion(region.edges()[index]);
        if (is_mirrored) edge = {edge.to, edge.from, edge.centre, edge.radius, -edge.turn};
        AddNode(edge.from, BulgeOf(edge));
        if (const auto found = sides_.find({member, index}); found != sides_.end())
          AddPorts(edge, found->second);
      }
      nodes_.back().next = start;
    }
  }

  // Points nearer to each other than `grain` are merged.
  std::vector<Contour> Loops(double grain) && {
    for (const auto& [one, other] : ports_) {
      nodes_[one].next = other + 1;
      nodes_[other].next = one + 1;
    }
    std::vector<Contour> loops;
    for (size_t start = 0; start < nodes_.size(); ++start) {
      std::vector<Vertex> points;
      for (size_t at = start; !std::exchange(nodes_[at].is_traced, true); at = nodes_[at].next) {
        const Vertex& vertex = nodes_[at].vertex;
        if (!points.empty() && Length(vertex.point() - points.back().point()) <= grain)
          points.pop_back();
        points.push_back(vertex);
      }
      if (points.size() > 1 && Length(points[0].point() - points.back().point()) <= grain)
        points.pop_back();
      if (points.size() > 1) loops.push_back({std::move(points)});
    }
    return loops;
  }

 private:
  struct Node {
    Vertex vertex;
    size_t next = 0;
    bool is_traced = false;
  };
  // One part's edge of a seam.
  struct Side {
    size_t joint = 0;
    int side = 0;
    Point from;
    Point to;
  };

  void AddNode(Point p, double bulge = 0) {
    nodes_.push_back({{p.x, p.y, bulge}, nodes_.size() + 1});
  }

  void AddPorts(const exact::Edge& edge, std::vector<Side>& sides) {
    const auto place = [&](Point p) { return Dot(p - edge.from, edge.to - edge.from); };
    std::ranges::sort(sides, {}, [&](const Side& of) { return place(of.from) + place(of.to); });
    for (auto [joint, side, from, to] : sides) {
      if (place(from) > place(to)) std::swap(from, to);
      ports_[joint][side] = nodes_.size();
      AddNode(from);
      AddNode(to);
    }
  }

  std::map<std::pair<int, int>, std::vector<Side>> sides_;  // By member and edge.
  // For each joint and side, the node at which its seam begins. It ends at the next.
  std::vector<std::array<size_t, 2>> ports_;
  std::vector<Node> nodes_;
};

}  // namespace

std::vector<Block> BlocksOf(const TrueParts& parts, std::span<const Placement> placements) {
  std::vector<Box> boxes;
  for (const Placement& placement : placements) boxes.push_back(parts.BoundsOf(placement));
  std::vector<Joint> joints;
  std::vector<exact::BlockRule::Pair> joined;
  exact::ForEachNearPair(boxes, parts.kerf() + parts.tolerance(), [&](int i, int j) {
    for (const exact::Seam& seam :
         exact::SeamsBetween(parts.BodyOf(placements[i]), parts.BodyOf(placements[j]), parts.kerf(),
                             parts.tolerance())) {
      joints.push_back({i, j, seam});
      joined.emplace_back(i, j);
    }
    return true;
  });
  const std::vector<int> firsts = exact::FirstsOfBlocks(placements.size(), joined);
  std::vector<Block> blocks(placements.size());
  for (int i = 0; i < std::ssize(placements); ++i) blocks[firsts[i]].members.push_back(i);
  for (const Joint& joint : joints) blocks[firsts[joint.first]].joints.push_back(joint);
  std::erase_if(blocks, [](const Block& block) { return block.members.empty(); });
  return blocks;
}

double SharedLength(const TrueParts& parts, std::span<const Placement> placements) {
  double length = 0;
  for (const Block& block : BlocksOf(parts, placements)) {
    for (const Joint& joint : block.joints) length += joint.seam.length();
  }
  return length;
}

std::optional<Shape> OutlineOf(const TrueParts& parts, std::span<const Placement> placements,
                               const Block& block, double least_hole) {
  Splicer splicer(block);
  for (const int member : block.members)
    splicer.Add(member, parts.BodyOf(placements[member]), placements[member].pose.mirrored);
  Shape shape;
  for (Contour& loop : std::move(splicer).Loops(2 * parts.tolerance())) {
    const double area = SignedArea(loop);
    if (area <= -least_hole)
      shape.holes.push_back(std::move(loop));
    else if (area > 0 && shape.outer.points.empty())
      shape.outer = std::move(loop);
    else if (area > 0)
      return std::nullopt;
  }
  if (shape.outer.points.empty()) return std::nullopt;
  return shape;
}

}  // namespace nestd::common_cuts
