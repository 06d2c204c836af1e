#include "core/geometry/simplify.h"

#include <optional>
#include <queue>
#include <tuple>

#include "core/geometry/boolean.h"

namespace nestd {
namespace {

struct Node {
  Point at;
  int previous = 0;
  int next = 0;
  int version = 0;
  bool removed = false;
};

// Removes a node, and may move its successor.
struct Step {
  double area = 0;
  int node = 0;
  int version = 0;
  Point successor;

  bool operator<(const Step& other) const {
    return std::tie(area, node) > std::tie(other.area, other.node);
  }
};

class Simplifier {
 public:
  explicit Simplifier(const Polygon& polygon) : box_(Bounds(polygon)) {
    box_ = box_.Grown(1e-12 * (box_.width() + box_.height()));
    for (const Ring& ring : polygon) {
      const int first = nodes_.size();
      const int count = ring.size();
      for (int i = 0; i < count; ++i) {
        nodes_.push_back({ring[i], first + (i + count - 1) % count, first + (i + 1) % count});
      }
    }
    for (size_t i = 0; i < nodes_.size(); ++i) Offer(i);
  }

  // Returns whether anything changed.
  bool Run(double area, int enough, int most) {
    int left = nodes_.size();
    while (left > enough && !steps_.empty()) {
      const Step step = steps_.top();
      steps_.pop();
      Node& node = nodes_[step.node];
      if (node.removed || node.version != step.version) continue;
      area -= step.area;
      if (area < 0 && left <= most) break;
      node.removed = true;
      --left;
      nodes_[node.previous].next = node.next;
      nodes_[node.next].previous = node.previous;
      nodes_[node.next].at = step.successor;
      for (const int near :
           {nodes_[node.previous].previous, node.previous, node.next, nodes_[node.next].next}) {
        Offer(near);
      }
    }
    return left < nodes_.size();
  }

  Polygon TakeRings() {
    Polygon rings;
    for (size_t start = 0; start < nodes_.size(); ++start) {
      Ring ring;
      for (int i = start; !nodes_[i].removed; i = nodes_[i].next) {
        ring.push_back(nodes_[i].at);
        nodes_[i].removed = true;
      }
      if (ring.size() >= 3) rings.push_back(std::move(ring));
    }
    return rings;
  }

 private:
  // Where the lines ab and cd meet, if replacing b and c by that point only adds material.
  std::optional<Point> Apex(Point a, Point b, Point c, Point d) const {
    const double slant = Cross(b - a, d - c);
    if (slant == 0) return std::nullopt;
    const double along_ab = Cross(c - a, d - c) / slant;
    const double along_cd = Cross(c - a, b - a) / slant;
    const Point apex = a + (b - a) * along_ab;
    if (along_ab <= 0 || along_cd >= 1 || Cross(apex - b, c - b) <= 0) return std::nullopt;
    return box_.Contains(apex) ? std::optional(apex) : std::nullopt;
  }

  void Offer(int index) {
    Node& node = nodes_[index];
    ++node.version;
    if (node.previous == node.next) return;
    const Point a = nodes_[node.previous].at;
    const Point b = node.at;
    const Point c = nodes_[node.next].at;
    std::optional<Step> best;
    if (const double turn = Cross(b - a, c - b); turn <= 0) {
      best = {-turn / 2, index, node.version, c};
    }
    if (const std::optional<Point> apex = Apex(a, b, c, nodes_[nodes_[node.next].next].at)) {
      const double area = Cross(*apex - b, c - b) / 2;
      if (!best || area < best->area) best = {area, index, node.version, *apex};
    }
    if (best) steps_.push(*best);
  }

  Box box_;
  std::vector<Node> nodes_;
  std::priority_queue<Step> steps_;
};

}  // namespace

Polygon Simplify(const Polygon& polygon, const Simplification& limits) {
  Simplifier simplifier(polygon);
  if (!simplifier.Run(limits.added_area * Area(polygon), limits.enough, limits.most))
    return polygon;
  // Each step adds a triangle to the winding number, so the union is right even if edges now cross.
  return Union(simplifier.TakeRings());
}

}  // namespace nestd
