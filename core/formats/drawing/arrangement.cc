#include "core/formats/drawing/arrangement.h"

namespace nestd::formats {
namespace {

constexpr double kPageAspect = 1.6;

}  // namespace

Shape StockOf(const Problem& problem, const Layout& layout) {
  if (layout.sheet != kStrip) return problem.sheets[layout.sheet].shape;
  return {Rectangle(layout.length, *problem.strip_width), {}};
}

Arrangement Arrange(const Problem& problem, std::span<const Layout> layouts) {
  Arrangement arrangement;
  std::vector<Box> boxes;
  Point cell;
  for (const Layout& layout : layouts) {
    const Box& box = boxes.emplace_back(Bounds(StockOf(problem, layout).outer));
    cell = {std::max(cell.x, box.width()), std::max(cell.y, box.height())};
  }
  arrangement.bounds.Add(Point{});
  if (!(cell.x > 0 && cell.y > 0)) cell = {100, 100};
  arrangement.gap = 0.1 * std::min(cell.x, cell.y);
  cell = cell + Point{arrangement.gap, arrangement.gap};
  const double count = std::max<size_t>(boxes.size(), 1);
  const double wanted = std::round(std::sqrt(count * kPageAspect * cell.y / cell.x));
  const size_t rows = std::ceil(count / std::clamp(wanted, 1.0, count));
  const size_t columns = std::ceil(count / rows);
  for (size_t i = 0; i < boxes.size(); ++i) {
    const size_t row = rows - 1 - i / columns;
    const Point corner{cell.x * (i % columns), cell.y * row};
    arrangement.offsets.push_back(corner - boxes[i].low);
    arrangement.bounds.Add(boxes[i].Moved(arrangement.offsets.back()));
  }
  return arrangement;
}

Label Placed(const Label& label, const Pose& pose) {
  Label placed = label;
  placed.position = Transform(pose)(label.position);
  placed.rotation =
      std::fmod(pose.rotation + (pose.mirrored ? -label.rotation : label.rotation), 360.0);
  return placed;
}

}  // namespace nestd::formats
