#include "core/formats/gcode/check/free_pieces.h"

#include <boost/pending/disjoint_sets.hpp>
#include <tuple>

namespace nestd::formats::gcode {
namespace {

// A node on an edge.
struct Stop {
  int edge = 0;
  double place = 0;
  int node = 0;
};

double PlaceNearest(const exact::Edge& edge, Point point) {
  const Point chord = edge.to - edge.from;
  return Clamp(Dot(edge.NearestTo(point) - edge.from, chord) / Dot(chord, chord), 0, 1);
}

// Of the piece of `edge` that has this chord.
double BulgeOver(const exact::Edge& edge, double chord) {
  return edge.turn == 0 ? 0
                        : edge.turn * std::tan(std::asin(Min(1, chord / (2 * edge.radius))) / 2);
}

}  // namespace

// Takes the links in order, and gives the loop that each one closes.
class FreePieces::LoopFinder {
 public:
  explicit LoopFinder(const FreePieces& pieces)
      : pieces_(pieces),
        connected_(pieces.nodes_.size()),
        last_ends_(pieces.nodes_.size(), -1),
        earlier_ends_(2 * pieces.links_.size()),
        visits_(pieces.nodes_.size()) {}

  std::optional<Contour> Add(int index) {
    const Link& link = pieces_.links_[index];
    std::optional<Contour> loop;
    if (connected_.find_set(link.from) == connected_.find_set(link.to)) {
      loop = ShortestLoop(index);
    } else {
      connected_.union_set(link.from, link.to);
    }
    for (const int end : {2 * index, 2 * index + 1})
      earlier_ends_[end] = std::exchange(last_ends_[NodeAt(end)], end);
    return loop;
  }

 private:
  struct Visit {
    int search = -1;
    int end = 0;  // By which the search came to the node.
  };

  // Link i has the ends 2i and 2i + 1.
  int NodeAt(int end) const {
    const Link& link = pieces_.links_[end / 2];
    return end % 2 == 0 ? link.from : link.to;
  }

  // Breadth first, which stays near to the link even in a large block of common cuts.
  Contour ShortestLoop(int index) {
    const Link& link = pieces_.links_[index];
    queue_ = {link.from};
    visits_[link.from] = {index, 2 * index};
    for (size_t next = 0; visits_[link.to].search != index; ++next) {
      for (int end = last_ends_[queue_[next]]; end >= 0; end = earlier_ends_[end]) {
        const int node = NodeAt(end ^ 1);
        if (visits_[node].search == index) continue;
        visits_[node] = {index, end ^ 1};
        queue_.push_back(node);
      }
    }
    Contour loop;
    int node = link.to;
    do {
      const int end = visits_[node].end;
      const Point from = pieces_.nodes_[node];
      node = NodeAt(end ^ 1);
      const exact::Edge& edge = pieces_.cuts_.edges()[pieces_.links_[end / 2].edge];
      const double bulge = BulgeOver(edge, Length(pieces_.nodes_[node] - from));
      loop.points.push_back({from.x, from.y, end % 2 == 0 ? bulge : -bulge});
    } while (node != link.to);
    return loop;
  }

  const FreePieces& pieces_;
  boost::disjoint_sets_with_storage<> connected_;
  // The ends that meet at each node, as linked lists.
  std::vector<int> last_ends_;
  std::vector<int> earlier_ends_;
  std::vector<Visit> visits_;
  std::vector<int> queue_;
};

FreePieces::FreePieces(const EdgeIndex& cuts, const std::vector<Burn>& burns, double tolerance)
    : cuts_(cuts), burns_(burns), tolerance_(tolerance) {
  FindLinks();
  LoopFinder finder(*this);
  std::vector<Box> boxes;
  for (int link = 0; link < std::ssize(links_); ++link) {
    const std::optional<Contour> loop = finder.Add(link);
    if (!loop) continue;
    Box box;
    for (const Vertex& vertex : loop->points) box.Add(vertex.point());
    // Cuts that meet at a corner touch more than once, which makes loops around nothing.
    if (Max(box.width(), box.height()) <= 4 * tolerance_) continue;
    const exact::Region& region = loops_.emplace_back(Loop{{*loop, {}}, link}).region;
    boxes.push_back(region.Bounds({.shift = region.origin()}));
  }
  loop_boxes_ = BoxTree(boxes);
}

void FreePieces::FindLinks() {
  const std::vector<exact::Edge>& edges = cuts_.edges();
  std::vector<Stop> junctions;
  std::vector<exact::Stretch> touching;
  const auto add_node = [this](Point point) {
    nodes_.push_back(point);
    return static_cast<int>(nodes_.size()) - 1;
  };
  const auto join = [&](int edge, double place, int earlier) {
    const int node = add_node(edges[edge].At(place));
    junctions.push_back({edge, place, node});
    junctions.push_back({earlier, PlaceNearest(edges[earlier], nodes_[node]), node});
  };
  for (const Burn& burn : burns_) {
    for (int edge = burn.first_edge; edge < burn.end_edge; ++edge) {
      for (const int earlier : cuts_.Near(edges[edge], tolerance_)) {
        if (earlier >= edge) break;
        exact::FindNearStretches(edges[edge], {&edges[earlier], 1}, tolerance_, touching);
        for (const exact::Stretch stretch : touching) {
          if (earlier == edge - 1 && edge > burn.first_edge && stretch.low == 0) continue;
          const bool runs_along =
              (stretch.high - stretch.low) * SpanOf(edges[edge]) > 3 * tolerance_;
          if (runs_along) join(edge, stretch.low, earlier);
          join(edge, runs_along ? stretch.high : stretch.middle(), earlier);
        }
      }
    }
  }
  std::ranges::sort(junctions, {},
                    [](const Stop& stop) { return std::tie(stop.edge, stop.place, stop.node); });

  auto junction = junctions.begin();
  for (const Burn& burn : burns_) {
    int node = add_node(edges[burn.first_edge].from);
    for (int edge = burn.first_edge; edge < burn.end_edge; ++edge) {
      Link link{.edge = edge, .from = node};
      for (; junction != junctions.end() && junction->edge == edge; ++junction) {
        link.stretch.high = junction->place;
        link.to = junction->node;
        links_.push_back(link);
        link = {edge, {junction->place}, junction->node, 0, true};
      }
      link.stretch.high = 1;
      link.to = node = add_node(edges[edge].to);
      links_.push_back(link);
    }
  }
}

std::vector<FreePieces::LateCut> FreePieces::FindLateCuts(double depth, double run_on) const {
  std::vector<LateCut> late;
  int index = 0;
  for (const Burn& burn : burns_) {
    double left = 0;
    for (int edge = burn.first_edge; edge < burn.end_edge; ++edge)
      left += SpanOf(cuts_.edges()[edge]);
    // A cut can only get into a loop where it starts, or at a junction.
    bool may_be_inside = true;
    std::optional<LateCut> found;
    for (; index < std::ssize(links_) && links_[index].edge < burn.end_edge; ++index) {
      const Link& link = links_[index];
      const exact::Edge& edge = cuts_.edges()[link.edge];
      const bool runs_on = left <= run_on;
      const double length = (link.stretch.high - link.stretch.low) * SpanOf(edge);
      left -= length;
      may_be_inside |= link.leaves_junction;
      if (found || !may_be_inside) continue;
      may_be_inside = length <= 4 * tolerance_;
      for (const double place : {link.stretch.low, link.stretch.middle(), link.stretch.high}) {
        const Point point = edge.At(place);
        VisitBoxesNear(loop_boxes_, point, 0, [&](int candidate) {
          const Loop& loop = loops_[candidate];
          const int freed_by = links_[loop.closed_by].edge;
          if (loop.closed_by >= index || (runs_on && freed_by >= burn.first_edge)) return;
          if (!loop.Holds(point)) return;
          may_be_inside = true;
          // A loop may hold earlier cuts too, and there is no metal in their kerf.
          const std::vector<int> kerfs = cuts_.Near(point, depth);
          if (kerfs.empty() || kerfs[0] > freed_by) found = {link.edge, freed_by, point};
        });
      }
    }
    if (found) late.push_back(*found);
  }
  return late;
}

std::optional<Point> FreePieces::FindPassage(const exact::Edge& edge, int cut_before,
                                             double depth) const {
  std::optional<Point> where;
  VisitBoxesNear(loop_boxes_, edge, 0, [&](int candidate) {
    const Loop& loop = loops_[candidate];
    if (!where && links_[loop.closed_by].edge < cut_before)
      where = FindBeyond(edge, loop.region, depth, Toward::kInside);
  });
  return where;
}

bool FreePieces::Parts(Point point, Point other) const {
  bool are_parted = false;
  VisitBoxesNear(loop_boxes_, point, Length(other - point), [&](int candidate) {
    are_parted = are_parted || loops_[candidate].Holds(point) != loops_[candidate].Holds(other);
  });
  return are_parted;
}

}  // namespace nestd::formats::gcode
