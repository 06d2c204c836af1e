// The parts of one layout where they lie on the stock, as the checker of programs asks about them.

#pragma once

#include <map>
#include <optional>
#include <vector>

#include "core/checking/clash.h"
#include "core/formats/gcode/check/edge_index.h"
#include "core/model/solution.h"

namespace nestd::formats::gcode {

class PlacedParts {
 public:
  // Edges, each with the placement that it belongs to.
  struct Lines {
    EdgeIndex index;
    std::vector<int> placements;
  };

  PlacedParts(const Problem& problem, const Layout& layout);

  const Lines& contours() const { return contours_; }
  const Lines& slits() const { return slits_; }
  const Lines& marks() const { return marks_; }
  const exact::Body& body(int placement) const { return bodies_[placement]; }

  // The placement whose metal has the point, if any.
  std::optional<int> PlacementAt(Point point) const;
  // Whether any of the edge lies more than `depth` inside that placement's metal.
  bool IsOn(int placement, const exact::Edge& edge, double depth) const;

 private:
  std::map<int, exact::Region> regions_;  // Of the kinds of part that are placed.
  std::vector<exact::Body> bodies_;
  BoxTree boxes_;
  Lines contours_;
  Lines slits_;
  Lines marks_;
};

}  // namespace nestd::formats::gcode
