// A coarse picture of what a sheet's parts cover. It shows where another part cannot lie, without
// any no-fit polygon.
//
// A full sheet has few gaps, and most parts fit none of them. To learn that from the polygons takes
// one for each part on the sheet, which an order of many kinds has no time to build.

#pragma once

#include <bitset>
#include <vector>

#include "core/catalog/catalog.h"

namespace nestd {

class GapMap {
 public:
  // A point inside a part, in cells from where the part is held.
  struct Probe {
    int right = 0;
    int up = 0;
  };

  // The room must be finite. Parts count by their outlines of this detail.
  GapMap(const Catalog& catalog, Detail detail, const Box& room);

  void Add(const Item& item);
  std::vector<Probe> ProbesOf(int orientation) const;
  // The leftmost of these positions at which no probe is covered, as boxes from the lowest up. They
  // all begin and end at the same x, and every position left of them or between them overlaps a
  // part.
  std::vector<Box> FirstOpenings(const std::vector<Probe>& probes, const Box& positions) const;

 private:
  static constexpr int kRows = 256;
  using Column = std::bitset<kRows>;

  // The rows that a stretch of y meets. Both ends are in cells.
  static Column RowsBetween(double low, double high);
  // In cells, and held at this point of the map.
  Polygon OutlineOf(int orientation, Point at) const;
  Point ToCells(Point p) const { return (p - origin_) * (1 / cell_); }
  Column OpenRows(const std::vector<Probe>& probes, int column, Column rows) const;

  const Catalog& catalog_;
  Detail detail_;
  Point origin_;
  double cell_;
  std::vector<Column> covered_;  // The cells that lie wholly inside one part.
};

}  // namespace nestd
