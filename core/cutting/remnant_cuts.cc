#include "core/cutting/remnant_cuts.h"

#include "absl/strings/str_cat.h"
#include "core/cutting/curves/offset.h"
#include "core/cutting/moves.h"
#include "core/remnants/crop_lines.h"

namespace nestd::cutting {
namespace {

bool IsInRemnant(const Bed& bed, Point p) {
  const auto holds = [&](const Contour& contour) {
    return Chain::Of(contour, bed.scale).Encloses(p);
  };
  return std::ranges::any_of(bed.layout->remnants, [&](const Shape& remnant) {
    return holds(remnant.outer) && std::ranges::none_of(remnant.holes, holds);
  });
}

// The line moved off its remnant, which is then on its right. All its corners are right angles.
std::vector<Curve> BesideCropLine(const Bed& bed, const Mark& crop_line) {
  Chain line = Chain::Of(crop_line.path, bed.scale, crop_line.closed);
  const Curve longest = std::ranges::max(line.curves(), {}, &Curve::length);
  if (IsInRemnant(bed, longest.middle() + LeftOf(longest.HeadingAt(0)) * kHair))
    line = line.Reversed();
  const std::vector<Curve>& curves = line.curves();
  const auto shifted_corner = [&](size_t before, size_t after, Point corner) {
    const Point a = LeftOf(curves[before].HeadingAt(0));
    const Point b = LeftOf(curves[after].HeadingAt(0));
    return corner + (a + b) * (bed.radius() / (1 + Dot(a, b)));
  };
  std::vector<Curve> beside;
  const size_t last = curves.size() - 1;
  for (size_t i = 0; i <= last; ++i) {
    const size_t before = i > 0 ? i - 1 : crop_line.closed ? last : i;
    const size_t after = i < last ? i + 1 : crop_line.closed ? 0 : i;
    beside.emplace_back(shifted_corner(before, i, curves[i].from()),
                        shifted_corner(i, after, curves[i].to()));
  }
  return beside;
}

// The stretches that are on the stock and a kerf away from every clamp.
std::vector<Chain> WhereTheHeadMayGo(const Bed& bed, std::span<const Curve> curves) {
  std::vector<Chain> stretches;
  std::vector<Curve> kept;
  for (const Curve& curve : curves) {
    for (const Curve& piece : SplitBy(curve, bed.LimitsNear(curve.Bounds()))) {
      if (bed.IsWithinLimits(piece.middle())) {
        kept.push_back(piece);
      } else if (!kept.empty()) {
        stretches.emplace_back(std::exchange(kept, {}));
      }
    }
  }
  if (!kept.empty()) stretches.emplace_back(std::move(kept));
  std::erase_if(stretches, [](const Chain& stretch) { return stretch.length() < kJoined; });
  return stretches;
}

// It runs the way that leaves the remnant the better edge, if it can be pierced at that end.
std::optional<Cut> CropCut(const Bed& bed, const Chain& stretch) {
  for (const Curve& curve : stretch.curves()) {
    if (bed.edges.AnyWithin(curve, bed.radius() - kSameLine)) return std::nullopt;
  }
  for (const Chain& way : {stretch, stretch.Reversed()}) {
    if (!bed.MayPierce(way.At(0))) continue;
    Cut cut{.kind = CutKind::kCrop};
    AppendMoves(way.curves(), MoveKind::kCut, -1, cut.moves);
    return cut;
  }
  return std::nullopt;
}

}  // namespace

std::vector<Chain> PathsRoundRemnants(const Bed& bed) {
  std::vector<Chain> paths;
  const auto add = [&](const Contour& contour, bool is_hole) {
    Chain edge = Chain::Of(contour, bed.scale);
    if ((SignedArea(contour) > 0) != is_hole) edge = edge.Reversed();
    for (const OffsetLoop& loop : Offset(edge, bed.radius())) paths.push_back(Tidied(loop));
  };
  for (const Shape& remnant : bed.layout->remnants) {
    add(remnant.outer, false);
    for (const Contour& hole : remnant.holes) add(hole, true);
  }
  return paths;
}

void CutRemnants(const Bed& bed, ToolPath& path) {
  if (bed.layout->sheet == kStrip) return;
  for (const Mark& line : CropLines(bed.problem->sheets[bed.layout->sheet], bed.layout->remnants)) {
    for (const Chain& stretch : WhereTheHeadMayGo(bed, BesideCropLine(bed, line))) {
      if (std::optional<Cut> cut = CropCut(bed, stretch)) {
        path.cuts.push_back(*std::move(cut));
      } else {
        path.warnings.push_back(absl::StrCat("the crop line from ", bed.Spelt(stretch.At(0)),
                                             " is too near to a part, and is not cut"));
      }
    }
  }
}

}  // namespace nestd::cutting
