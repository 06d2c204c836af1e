#include "core/model/figures.h"

#include <map>
#include <tuple>

#include "core/geometry/boolean.h"
#include "core/model/footprints.h"
#include "core/model/rules.h"
#include "core/model/value.h"

namespace nestd {
namespace {

// Measures each part when it is first needed.
class PartMeasures {
 public:
  explicit PartMeasures(const Problem& problem) : problem_(problem), sizes_(problem.parts.size()) {}

  double AreaOf(int part) { return SizeOf(part).area; }

  // Only the few placements whose box could reach farthest are measured on their outlines.
  double LargestX(const std::vector<Placement>& placements) {
    std::vector<std::pair<double, const Placement*>> bounds;
    bounds.reserve(placements.size());
    for (const Placement& placement : placements) {
      const Transform move(placement.pose);
      const auto [low, high] = SizeOf(placement.part).box;
      bounds.emplace_back(
          std::max({move(low).x, move(high).x, move({low.x, high.y}).x, move({high.x, low.y}).x}),
          &placement);
    }
    std::ranges::make_heap(bounds);
    double largest = -kInfinity;
    for (; !bounds.empty() && bounds.front().first > largest; bounds.pop_back()) {
      const Placement& placement = *bounds.front().second;
      largest = std::max(largest, placement.pose.x + ReachOf(placement));
      std::ranges::pop_heap(bounds);
    }
    return largest;
  }

 private:
  struct Size {
    double area = 0;
    Box box;
  };

  const Size& SizeOf(int part) {
    const Shape& shape = problem_.parts[part].shape;
    if (sizes_[part].box.empty()) sizes_[part] = {Area(shape), Bounds(shape.outer)};
    return sizes_[part];
  }

  double ReachOf(const Placement& placement) {
    const Pose& pose = placement.pose;
    const auto [entry, is_new] =
        reaches_.try_emplace({placement.part, pose.rotation, pose.mirrored});
    if (is_new) {
      const Transform turn({0, 0, pose.rotation, pose.mirrored});
      entry->second = Bounds(turn(problem_.parts[placement.part].shape.outer)).high.x;
    }
    return entry->second;
  }

  const Problem& problem_;
  std::vector<Size> sizes_;
  std::map<std::tuple<int, double, bool>, double> reaches_;
};

void NumberPatterns(const Problem& problem, std::vector<Layout>& layouts) {
  if (layouts.size() == 1) {
    layouts[0].pattern = 1;
    return;
  }
  // Rounding, far inside the checker's tolerance, hides the noise of arithmetic.
  const double grain = 1e-8 * ShortSide(problem);
  constexpr double kStepsPerDegree = 1e8;
  using PlacementKey = std::tuple<int, double, double, double, bool>;
  std::map<std::pair<int, std::vector<PlacementKey>>, int> numbers;
  const Layout* before = nullptr;
  for (Layout& layout : layouts) {
    if (before != nullptr && before->sheet == layout.sheet &&
        before->placements == layout.placements) {
      layout.pattern = before->pattern;
      continue;
    }
    before = &layout;
    std::vector<PlacementKey> keys;
    keys.reserve(layout.placements.size());
    for (const auto& [part, pose] : layout.placements) {
      const double turn = std::round((std::fmod(pose.rotation, 360.0) + 360) * kStepsPerDegree);
      keys.emplace_back(part, std::round(pose.x / grain), std::round(pose.y / grain),
                        std::fmod(turn, 360 * kStepsPerDegree), pose.mirrored);
    }
    std::ranges::sort(keys);
    const int next = static_cast<int>(numbers.size()) + 1;
    layout.pattern = numbers.try_emplace({layout.sheet, std::move(keys)}, next).first->second;
  }
}

double AreaRightOf(const Shape& sheet, double x) {
  const Box box = Bounds(sheet.outer);
  if (x >= box.high.x) return 0;
  const double side = std::min(box.width(), box.height());
  const auto ring = [&](const Contour& contour, bool is_hole) {
    Ring points = Flatten(Transform({-box.low.x, -box.low.y})(contour), 1e-6 * side);
    if ((SignedArea(points) < 0) != is_hole) std::ranges::reverse(points);
    return points;
  };
  Polygon material{ring(sheet.outer, false)};
  for (const Contour& hole : sheet.holes) material.push_back(ring(hole, true));
  const Point corner{x - box.low.x, box.height() + side};
  double area = 0;
  for (const Polygon& piece :
       Difference(material, {{{-side, -side}, {corner.x, -side}, corner, {-side, corner.y}}})) {
    area += Area(piece);
  }
  return area;
}

// A sheet holds only so much of the parts' footprints, and only so many of any one size or larger.
int LeastSheets(const Problem& problem, const Group& group, const std::vector<int>& placed,
                PartMeasures& measures) {
  const Footprints footprints(problem, group.grade);
  double room = 0;
  for (const int index : group.sheets)
    room = Max(room, footprints.RoomOn(problem.sheets[index].shape));
  if (!(room > 0)) return 0;

  std::vector<std::pair<double, int>> sizes;
  for (const int part : group.parts) {
    if (placed[part] == 0) continue;
    sizes.emplace_back(footprints.OfPart(measures.AreaOf(part)),
                       std::min(placed[part], problem.parts[part].quantity));
  }
  std::ranges::sort(sizes, std::greater());
  double least = 0;
  double area = 0;
  double count = 0;
  for (const auto& [size, copies] : sizes) {
    area += size * copies;
    count += copies;
    least = std::max({least, area / room, count / Max(1, std::floor(room / size))});
  }
  return Min(std::ceil(least), count);
}

}  // namespace

void FillFigures(const Problem& problem, Solution& solution) {
  PartMeasures measures(problem);
  std::vector<double> sheet_areas(problem.sheets.size());
  const std::vector<double> costs = SheetCosts(problem);
  double all_parts = 0;
  double all_stock = 0;
  std::vector<int> placed(problem.parts.size());
  solution.cost = 0;
  for (Layout& layout : solution.layouts) {
    double parts = 0;
    for (const Placement& placement : layout.placements) {
      parts += measures.AreaOf(placement.part);
      ++placed[placement.part];
    }
    const double end_margin = EndMargin(problem, GradeOf(problem, layout));
    layout.length =
        layout.placements.empty() ? 0 : measures.LargestX(layout.placements) + end_margin;
    if (problem.coil) layout.length = layout.pitch;
    double stock = problem.strip_width.value_or(layout.width) * layout.length;
    if (layout.sheet != kStrip) {
      const Sheet& sheet = problem.sheets[layout.sheet];
      if (sheet_areas[layout.sheet] == 0) sheet_areas[layout.sheet] = Area(sheet.shape);
      stock = sheet_areas[layout.sheet];
      solution.cost += costs[layout.sheet];
    }
    layout.utilization = stock > 0 ? parts / stock : 0;
    all_parts += parts;
    all_stock += stock;
  }
  solution.utilization = all_stock > 0 ? all_parts / all_stock : 0;
  for (const int index : LastLayouts(problem, solution.layouts)) {
    const Layout& last = solution.layouts[index];
    if (last.sheet != kStrip)
      all_stock -= AreaRightOf(problem.sheets[last.sheet].shape, last.length);
  }
  solution.net_utilization = all_stock > 0 ? all_parts / all_stock : 0;
  int least = 0;
  for (const Group& group : GroupsOf(problem))
    least += LeastSheets(problem, group, placed, measures);
  solution.least_sheets = std::min<int>(least, solution.layouts.size());
  solution.value = ValuePlaced(problem, solution);
  solution.value_bound = ValueBound(problem, solution);
  NumberPatterns(problem, solution.layouts);
}

}  // namespace nestd
