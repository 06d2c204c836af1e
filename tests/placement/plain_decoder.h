// The bottom-left rule as the paper states it, as the twin of the fast decoder: the inner-fit
// rectangle less the union of the no-fit polygons. It gets those from Clipper's Minkowski sum, and
// builds each once. Strips only, and parts without holes.

#pragma once

#include <map>
#include <polyclipping/clipper.hpp>
#include <vector>

#include "core/catalog/catalog.h"

namespace nestd {

class PlainDecoder {
 public:
  explicit PlainDecoder(const Catalog& catalog);

  Point Leftmost(int orientation, const std::vector<Item>& placed);
  std::vector<Item> Decode(const std::vector<int>& orientations);

 private:
  ClipperLib::IntPoint ToGrid(Point p) const;
  ClipperLib::Path Outline(int orientation, double sign) const;
  const ClipperLib::Paths& NoFitPolygon(int moving, int still);

  const Catalog& catalog_;
  double scale_;
  std::map<std::pair<int, int>, ClipperLib::Paths> polygons_;
};

}  // namespace nestd
