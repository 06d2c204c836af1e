#include "core/catalog/twins.h"

#include <map>
#include <numeric>

#include "core/model/ranking.h"

namespace nestd {
namespace {

std::vector<double> KeyOf(const Part& part, double grain) {
  std::vector<double> key = part.rotations;
  key.insert(key.end(), {kInfinity, double(part.priority), double(part.free_rotation),
                         double(part.allow_mirror), double(part.keep_holes_empty), part.clearance,
                         part.value, double(DayNumber(part.due))});
  for (const auto [from, to] : part.rotation_ranges) key.insert(key.end(), {from, to});
  const Point origin = part.shape.outer.points[0].point();
  const auto add = [&](const Contour& contour) {
    key.push_back(kInfinity);
    for (const Vertex& vertex : contour.points) {
      const Point offset = vertex.point() - origin;
      key.insert(key.end(),
                 {std::round(offset.x / grain), std::round(offset.y / grain), vertex.bulge});
    }
  };
  add(part.shape.outer);
  for (const Contour& hole : part.shape.holes) add(hole);
  return key;
}

}  // namespace

std::vector<int> FirstTwins(const Problem& problem, double grain) {
  std::vector<int> firsts(problem.parts.size());
  std::iota(firsts.begin(), firsts.end(), 0);
  if (problem.pattern_cost > 0) return firsts;
  std::vector<bool> is_fixed(firsts.size());
  for (const Sheet& sheet : problem.sheets) {
    for (const Placement& placement : sheet.fixed) is_fixed[placement.part] = true;
  }
  std::map<std::vector<double>, int> seen;
  for (int& part : firsts) {
    if (is_fixed[part] || problem.parts[part].filler_quantity > 0) continue;
    part = seen.try_emplace(KeyOf(problem.parts[part], grain), part).first->second;
  }
  return firsts;
}

}  // namespace nestd
