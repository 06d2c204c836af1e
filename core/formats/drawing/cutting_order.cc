#include "core/formats/drawing/cutting_order.h"

#include <set>

#include "core/formats/drawing/arrangement.h"
#include "core/formats/drawing/lettering.h"
#include "core/formats/drawing/pen.h"
#include "core/formats/drawing/text_room.h"
#include "core/formats/text/findings.h"
#include "core/model/length_unit.h"
#include "core/remnants/crop_lines.h"

namespace nestd::formats {
namespace {

constexpr double kIdHeight = 10;  // Millimetres, at most.

void DrawCropLines(const Sheet& sheet, const Layout& layout, Point offset,
                   CuttingOrder::DrawPath path) {
  for (const Mark& line : CropLines(sheet, layout.remnants)) {
    Contour placed = Transform({offset.x, offset.y})(line.path);
    placed.layer = kCropLayer;
    path(placed, line.closed, Operation::kSlit);
  }
}

}  // namespace

const char* PurposeOf(Operation operation) {
  return operation == Operation::kMark ? "mark" : operation == Operation::kSlit ? "slit" : "cut";
}

const std::vector<Mark>& CuttingOrder::IdOf(int index, bool mirrored) {
  const auto [entry, added] = ids_.try_emplace({index, mirrored});
  if (!added || !options_.engrave_ids) return entry->second;
  const Part& part = problem_.parts[index];
  const Lettering id = Letter(part.id);
  const double unit = UnitCalled(problem_.unit).millimetres;
  const std::optional<TextRoom> room =
      id.lines.empty() ? std::nullopt : FindTextRoom(part, id.length, kIdHeight / unit, unit);
  if (!room) return entry->second;
  const Point along = Heading(room->rotation) * room->height;
  for (const std::vector<Point>& line : id.lines) {
    Mark& mark = entry->second.emplace_back();
    for (const Point p : line) {
      // Backward, for the part's mirroring to undo.
      const Point at =
          room->start + along * (mirrored ? id.length - p.x : p.x) + LeftOf(along) * p.y;
      mark.path.points.push_back({at.x, at.y});
    }
  }
  return entry->second;
}

std::vector<std::string> CuttingOrder::Warnings(std::span<const Layout> layouts) {
  if (!options_.engrave_ids) return {};
  std::set<int> unmarked;
  for (const Layout& layout : layouts) {
    for (const auto& [part, pose] : layout.placements) {
      if (IdOf(part, pose.mirrored).empty()) unmarked.insert(part);
    }
  }
  std::vector<std::string> warnings;
  for (const int part : unmarked) {
    const std::string& id = problem_.parts[part].id;
    warnings.push_back(absl::StrFormat("the id %s is not engraved: %s", Quoted(id),
                                       Letter(id).lines.empty()
                                           ? "it has a character that the stroke font lacks"
                                           : "the part has no room for it"));
  }
  return warnings;
}

void CuttingOrder::Draw(const Layout& layout, Point offset, DrawPath path, DrawText text) {
  std::multimap<double, Placement> by_area;
  for (const Placement& placement : layout.placements) {
    const auto [area, added] = areas_.try_emplace(placement.part);
    if (added) area->second = std::abs(SignedArea(problem_.parts[placement.part].shape.outer));
    by_area.emplace(area->second, placement);
  }
  for (auto [area, placement] : by_area) {
    const int index = placement.part;
    const Part& part = problem_.parts[index];
    Pose& pose = placement.pose;
    pose.x += offset.x;
    pose.y += offset.y;
    const Transform transform(pose);
    const auto draw = [&](const Contour& contour, bool closed, Operation operation) {
      Contour placed = transform(contour);
      styles_.Restyle(index, operation, placed.layer, placed.stroke);
      if (!placed.points.empty()) path(placed, closed, operation);
    };
    for (const Mark& mark : part.marks) {
      if (!mark.cut) draw(mark.path, mark.closed, Operation::kMark);
    }
    for (const Mark& mark : IdOf(placement.part, pose.mirrored)) {
      Contour placed = transform(mark.path);
      placed.layer = kMarkLayer;
      placed.stroke = styles_.mark_stroke();
      path(placed, false, Operation::kMark);
    }
    for (const Label& label : part.labels) {
      Label placed = Placed(label, pose);
      styles_.Restyle(index, Operation::kMark, placed.layer, placed.stroke);
      text(placed, pose.mirrored);
    }
    for (const Mark& mark : part.marks) {
      if (mark.cut) draw(mark.path, mark.closed, Operation::kSlit);
    }
    for (const Contour& hole : part.shape.holes) draw(hole, true, Operation::kHole);
    draw(part.shape.outer, true, Operation::kOutline);
  }
  const auto crop = [&](Contour line, bool closed, Operation operation) {
    line.stroke = styles_.cut_stroke();
    path(line, closed, operation);
  };
  if (problem_.remnants && !problem_.guillotine && layout.sheet != kStrip)
    DrawCropLines(problem_.sheets[layout.sheet], layout, offset, crop);
}

}  // namespace nestd::formats
