// Which metal a program's cuts set free, and when.
//
// The cuts form a graph, with a node wherever two of them meet. A cut that joins two nodes that
// were connected already closes a loop, and the metal inside that loop is free from then on. These
// loops are a basis of the graph's cycles, so a point is enclosed by cuts exactly if one of them
// holds it. This needs no notion of an outline or a hole, so it holds for common cuts too.

#pragma once

#include <optional>
#include <vector>

#include "core/formats/gcode/check/edge_index.h"
#include "core/formats/gcode/check/replay.h"

namespace nestd::formats::gcode {

class FreePieces {
 public:
  // Cuts within `tolerance` of each other meet. Both lists must outlive it.
  FreePieces(const EdgeIndex& cuts, const std::vector<Burn>& burns, double tolerance);

  struct LateCut {
    int edge = 0;
    int freed_by = 0;  // The edge that closed the loop around it.
    Point where;
  };
  // The cuts that run more than `depth` inside a piece that is free by then, one for each burn.
  // A burn may run on over what it has freed itself for its last `run_on` of length.
  std::vector<LateCut> FindLateCuts(double depth, double run_on) const;

  // Where an edge is more than `depth` inside a piece that the first `cut_before` edges set free.
  std::optional<Point> FindPassage(const exact::Edge& edge, int cut_before, double depth) const;

  // Whether the two points lie on different pieces in the end.
  bool Parts(Point point, Point other) const;

 private:
  // The stretch of a cut between two neighbouring nodes.
  struct Link {
    int edge = 0;
    exact::Stretch stretch;
    int from = 0;
    int to = 0;
    bool leaves_junction = false;
  };
  struct Loop {
    exact::Region region;
    int closed_by = 0;  // A link.

    bool Holds(Point point) const { return region.Winding(point - region.origin()) != 0; }
  };
  class LoopFinder;

  void FindLinks();

  const EdgeIndex& cuts_;
  const std::vector<Burn>& burns_;
  double tolerance_;
  std::vector<Point> nodes_;
  std::vector<Link> links_;  // In the order in which they are cut.
  std::vector<Loop> loops_;
  BoxTree loop_boxes_;
};

}  // namespace nestd::formats::gcode
