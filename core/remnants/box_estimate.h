// A quick estimate of what a sheet holds, with parts taken as their bounding boxes and the sheet as
// a few rectangles. It ranks sheets, and promises no layout.

#pragma once

#include <span>
#include <vector>

#include "core/model/problem.h"

namespace nestd {

// All sizes here include the spacing.
struct PartBoxes {
  std::vector<Point> sizes;  // At its allowed angles. Empty if its shape makes no sense.
  double area = kInfinity;   // Of the least of them.

  PartBoxes(const Part& part, double spacing);
  bool Fits(Point room) const;
};

// Rectangles within a sheet that do not overlap, the largest first. Each is smaller by `lost`,
// which is for the margins.
std::vector<Point> RoomsOf(const Shape& sheet, Point lost);

// Lays rows of one part after another, each in what the earlier ones have left. It takes the copies
// off `wanted`, which has a count for each part, and returns their boxes' area.
double FillRooms(std::vector<Point> rooms, std::span<const PartBoxes> parts, std::span<int> wanted);

}  // namespace nestd
