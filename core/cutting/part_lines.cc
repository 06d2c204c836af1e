#include "core/cutting/part_lines.h"

#include "core/cutting/curves/curve_index.h"
#include "core/cutting/curves/tolerances.h"

namespace nestd::cutting {

PartLines LinesOf(const Part& part, std::span<const ContourPath> contours, double scale,
                  bool with_marks) {
  PartLines lines;
  if (part.marks.empty()) return lines;
  std::vector<OwnedCurve> all_edges;
  for (const ContourPath& contour : contours) {
    for (const Curve& curve : contour.edge.curves()) all_edges.push_back({curve});
  }
  const CurveIndex edges(std::move(all_edges));
  const auto is_on_part = [&](Point p) {
    const auto holds = [p](const ContourPath& contour) { return contour.edge.Encloses(p); };
    return edges.AnyWithin({p, p}, kSameLine) ||
           (holds(contours[0]) && std::ranges::none_of(contours.subspan(1), holds));
  };

  for (const Mark& mark : part.marks) {
    if (!mark.cut && !with_marks) continue;
    std::vector<Curve> kept;
    const auto finish = [&] {
      Chain chain(std::exchange(kept, {}));
      if (!chain.empty() && Length(chain.bounds().high - chain.bounds().low) > 4 * kHair)
        (mark.cut ? lines.slits : lines.marks).push_back(std::move(chain));
    };
    const Chain drawn = Chain::Of(mark.path, scale, mark.closed);
    for (const Curve& curve : drawn.curves()) {
      const std::vector<Curve> near = edges.CurvesMeeting(curve.Bounds().Grown(kSameLine));
      for (const Curve& piece : SplitBy(curve, near)) {
        if ((near.empty() && !kept.empty()) || is_on_part(piece.middle())) {
          kept.push_back(piece);
        } else {
          lines.is_trimmed = true;
          finish();
        }
      }
    }
    finish();
  }
  return lines;
}

}  // namespace nestd::cutting
