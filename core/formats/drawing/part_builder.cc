#include "core/formats/drawing/part_builder.h"

#include "core/formats/drawing/mend.h"
#include "core/formats/drawing/overlay.h"
#include "core/model/limits.h"

namespace nestd::formats {
namespace {

size_t PointsOf(const Shape& shape) {
  size_t points = shape.outer.points.size();
  for (const Contour& hole : shape.holes) points += hole.points.size();
  return points;
}

// Indices of the rings in the order that the file has them.
void SortAsDrawn(std::vector<int>& indices, const std::vector<Ring>& rings) {
  std::sort(indices.begin(), indices.end(), [&](int a, int b) {
    return std::pair(rings[a].path.line, rings[a].loop) <
           std::pair(rings[b].path.line, rings[b].loop);
  });
}

}  // namespace

Shape PartBuilder::ShapeOf(const Ring& outline) const {
  Shape shape{{outline.path.points, roles_[outline.path.style].layer}, {}};
  for (const int child : outline.children) {
    const Ring& hole = hierarchy_.rings[child];
    if (hole.depth >= 0) shape.holes.push_back({hole.path.points, roles_[hole.path.style].layer});
  }
  return shape;
}

absl::Status PartBuilder::AddShape(int index) {
  Ring& outline = hierarchy_.rings[index];
  SortAsDrawn(outline.children, hierarchy_.rings);
  const auto place = [&] { return shop_.Place(outline.path, outline.path.points[0].point()); };
  for (bool with_touching_holes = true;; with_touching_holes = false) {
    Shape shape = ShapeOf(outline);
    const size_t drawn_points = PointsOf(shape);
    const bool dense = drawn_points > limits::kPointsPerShape;
    if (dense) {
      const double tolerance = shop_.drawing.curve_tolerance();
      Thin(shape.outer, tolerance, shop_.effort);
      for (Contour& hole : shape.holes) Thin(hole, tolerance, shop_.effort);
      if (PointsOf(shape) > limits::kPointsPerShape) {
        return Refusal("%s: a part has %d points, over the limit of %d; raise the curve tolerance",
                       place(), PointsOf(shape), limits::kPointsPerShape);
      }
      shop_.findings.Note("%s: a part's %d points were thinned to %d, within %g mm", place(),
                          drawn_points, PointsOf(shape), tolerance);
    }
    absl::Status status =
        shape.holes.empty() && !dense ? absl::OkStatus() : Normalize(shape, shop_.effort);
    if (status.ok()) {
      part_of_[index] = parts_.size();
      parts_.push_back({.shape = std::move(shape), .quantity = 1});
      return status;
    }
    if (!with_touching_holes) return Within(place(), status);
    for (const int child : outline.children) {
      const Ring& hole = hierarchy_.rings[child];
      if (hole.depth < 0 || !hole.touches) continue;
      hierarchy_.SetAside(child, "leaves no material between itself and another",
                          hole.box.centre());
    }
  }
}

absl::Status PartBuilder::AddShapes() {
  std::vector<int> outlines;
  for (size_t i = 0; i < hierarchy_.rings.size(); ++i) {
    if (hierarchy_.rings[i].is_outline()) outlines.push_back(i);
  }
  SortAsDrawn(outlines, hierarchy_.rings);
  for (const int outline : outlines) {
    if (!shop_.effort.used_up()) NESTD_TRY(AddShape(outline));
  }
  materials_.resize(parts_.size());
  return absl::OkStatus();
}

const exact::Region& PartBuilder::Material(int part) {
  if (!materials_[part]) materials_[part] = std::make_unique<exact::Region>(parts_[part].shape);
  return *materials_[part];
}

PartBuilder::Kept PartBuilder::AddMark(const Path& path) {
  const std::string& layer = roles_[path.style].layer;
  Kept kept = Kept::kNone;
  hierarchy_.index().Meeting(BoundsOf(path), shop_.effort, [&](int ring) {
    const int part = part_of_[ring];
    if (part < 0 || kept == Kept::kAll) return;
    const Overlay overlay = LayOver(path, Material(part), shop_.tolerance, shop_.effort);
    if (!overlay.inside) return;
    if (!overlay.outside) {
      parts_[part].marks.push_back({{path.points, layer}, path.closed});
      kept = Kept::kAll;
      return;
    }
    for (Path& piece : Clip(path, Material(part), shop_.effort)) {
      parts_[part].marks.push_back({{std::move(piece.points), layer}, false});
      kept = Kept::kSome;
    }
  });
  return kept;
}

bool PartBuilder::AddText(const Text& text) {
  // The text's width is an estimate, so its start decides if its middle is on no part.
  const Point start = text.label.position;
  for (const Point at : {text.middle, start + (text.middle - start) * 0.1}) {
    int owner = -1;
    hierarchy_.index().Meeting({at, at}, shop_.effort, [&](int ring) {
      const int part = part_of_[ring];
      int64_t work = 0;
      if (part >= 0 && Material(part).Winding(at - Material(part).origin(), &work) != 0) {
        owner = part;
      }
      shop_.effort.Spend(work);
    });
    if (owner < 0) continue;
    parts_[owner].labels.push_back(text.label);
    parts_[owner].labels.back().layer = roles_[text.style].layer;
    return true;
  }
  return false;
}

}  // namespace nestd::formats
