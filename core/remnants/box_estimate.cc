#include "core/remnants/box_estimate.h"

#include <algorithm>
#include <cmath>
#include <set>
#include <utility>

#include "core/geometry/polygon.h"
#include "core/model/rules.h"
#include "core/remnants/free_rectangles.h"

namespace nestd {
namespace {

// Lines through the corners of a stepped outline, which make its cells exact, or else even ones.
std::vector<double> GridLines(const Polygon& outline, double Point::* axis) {
  constexpr size_t kMostCells = 16;
  std::set<double> corners;
  for (const auto& ring : outline) {
    for (const Point point : ring) corners.insert(point.*axis);
  }
  const auto is_stepped = [](const auto& ring) {
    Point last = ring.back();
    return std::ranges::all_of(ring, [&](Point point) {
      const Point step = point - std::exchange(last, point);
      return step.x == 0 || step.y == 0;
    });
  };
  if (corners.size() <= kMostCells && std::ranges::all_of(outline, is_stepped))
    return {corners.begin(), corners.end()};
  std::vector<double> lines;
  for (size_t i = 0; i <= kMostCells; ++i)
    lines.push_back(std::lerp(*corners.begin(), *corners.rbegin(), 1.0 * i / kMostCells));
  return lines;
}

std::vector<Box> CellsOffSheet(const Shape& sheet, const Box& bounds) {
  const double tolerance = 0.01 * Min(bounds.width(), bounds.height());
  Polygon outline = {Flatten(sheet.outer, tolerance)};
  for (const Contour& defect : sheet.holes) outline.push_back(Flatten(defect, tolerance));
  const std::vector<double> xs = GridLines(outline, &Point::x);
  const std::vector<double> ys = GridLines(outline, &Point::y);
  std::vector<Box> cells;
  for (size_t i = 1; i < xs.size(); ++i) {
    for (size_t j = 1; j < ys.size(); ++j) {
      const Box cell{{xs[i - 1], ys[j - 1]}, {xs[i], ys[j]}};
      if (DepthIn(outline, (cell.low + cell.high) * 0.5) <= 0) cells.push_back(cell);
    }
  }
  return cells;
}

}  // namespace

PartBoxes::PartBoxes(const Part& part, double spacing) {
  constexpr int kAnglesTried = 24;
  std::vector<double> angles = part.rotations;
  angles.resize(std::min<size_t>(angles.size(), kAnglesTried));
  for (int i = 0; i < kAnglesTried; ++i) {
    const double angle = 180.0 * i / kAnglesTried;
    if (AllowsAngle(part, angle) || AllowsAngle(part, angle + 180)) angles.push_back(angle);
  }
  for (const AngleRange& range : part.rotation_ranges) angles.push_back(range.from);
  for (const double angle : angles) {
    if (!std::isfinite(angle)) continue;
    const Box bounds = Bounds(Transform({.rotation = angle})(part.shape.outer));
    const Point size{bounds.width() + spacing, bounds.height() + spacing};
    if (!(size.x > 0 && size.y > 0 && std::isfinite(size.x * size.y)) || Fits(size)) continue;
    sizes.push_back(size);
    area = Min(area, size.x * size.y);
  }
}

bool PartBoxes::Fits(Point room) const {
  return std::ranges::any_of(sizes,
                             [&](Point size) { return size.x <= room.x && size.y <= room.y; });
}

std::vector<Point> RoomsOf(const Shape& sheet, Point lost) {
  constexpr size_t kMostRooms = 4;
  const Box bounds = Bounds(sheet.outer);
  std::vector<Box> taken = CellsOffSheet(sheet, bounds);
  std::vector<Point> rooms;
  while (rooms.size() < kMostRooms) {
    const std::vector<Box> free = FreeRectangles(bounds, taken, 0.01 * bounds.height());
    if (free.empty()) break;
    const Box& largest = taken.emplace_back(
        std::ranges::max(free, {}, [](const Box& box) { return box.width() * box.height(); }));
    rooms.push_back({Max(0, largest.width() - lost.x), Max(0, largest.height() - lost.y)});
  }
  return rooms;
}

double FillRooms(std::vector<Point> rooms, std::span<const PartBoxes> parts,
                 std::span<int> wanted) {
  double filled = 0;
  for (size_t part = 0; part < parts.size(); ++part) {
    for (size_t i = 0; i < rooms.size() && wanted[part] > 0; ++i) {
      const Point room = rooms[i];
      if (!parts[part].Fits(room)) continue;
      const auto count = [&](Point size) {
        return std::floor(room.x / size.x) * std::floor(room.y / size.y);
      };
      const Point size = std::ranges::max(parts[part].sizes, {}, count);
      const double copies = Min(wanted[part], count(size));
      const double rows = Min(copies, std::floor(room.y / size.y));
      const double length = std::ceil(copies / rows) * size.x;
      rooms[i] = {room.x - length, room.y};
      rooms.push_back({length, room.y - rows * size.y});
      filled += copies * parts[part].area;
      wanted[part] -= static_cast<int>(copies);
    }
  }
  return filled;
}

}  // namespace nestd
