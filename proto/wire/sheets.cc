#include "proto/wire/sheets.h"

#include <algorithm>

#include "core/model/length_unit.h"
#include "proto/wire/convert.h"

namespace nestd {

Shape ShapeOf(const pb::Sheet& sheet) {
  return sheet.has_shape() ? FromProto(sheet.shape())
                           : Shape{Rectangle(sheet.length(), sheet.width())};
}

Box BoundsOf(const pb::Sheet& sheet) { return Bounds(ShapeOf(sheet).outer); }

pb::Sheet Scaled(double factor, pb::Sheet sheet) {
  sheet.clear_fixed();
  if (factor == 1) return sheet;
  pb::NestRequest alone;
  *alone.add_sheets() = std::move(sheet);
  Problem problem = ToProblem(alone).value();
  ScaleLengths(factor, problem.sheets[0]);
  return ToProto(problem).sheets(0);
}

pb::Material Scaled(double factor, const pb::Material& material) {
  pb::NestRequest alone;
  *alone.add_materials() = material;
  Problem problem = ToProblem(alone).value();
  ScaleLengths(factor, problem.materials[0]);
  return ToProto(problem).materials(0);
}

void AddClamps(const std::vector<pb::Clamp>& clamps, pb::Sheet& sheet) {
  if (clamps.empty()) return;
  const Box bounds = BoundsOf(sheet);
  for (pb::Clamp clamp : clamps) {
    if (clamp.x() >= bounds.width() || clamp.y() >= bounds.height()) continue;
    clamp.set_x(clamp.x() + bounds.low.x);
    clamp.set_y(clamp.y() + bounds.low.y);
    const auto is_same = [&](const pb::Clamp& other) {
      return other.SerializeAsString() == clamp.SerializeAsString();
    };
    if (std::ranges::none_of(sheet.clamps(), is_same)) *sheet.add_clamps() = clamp;
  }
}

std::vector<pb::Clamp> ClampsFromCorner(const pb::Sheet& sheet) {
  std::vector<pb::Clamp> clamps(sheet.clamps().begin(), sheet.clamps().end());
  const Point corner = clamps.empty() ? Point() : BoundsOf(sheet).low;
  for (pb::Clamp& clamp : clamps) {
    clamp.set_x(clamp.x() - corner.x);
    clamp.set_y(clamp.y() - corner.y);
  }
  return clamps;
}

}  // namespace nestd
