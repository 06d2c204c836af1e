#include "core/cutting/lifts.h"

#include "core/cutting/moves.h"

namespace nestd::cutting {
namespace {

// Long travels are looked at in stretches, whose bounds hold few cuts.
constexpr double kLongestStretch = 100;

// Whether the travel crosses a kerf of a cut that comes before `cut`.
bool CrossesKerf(const CurveIndex& kerfs, const Curve& travel, int cut) {
  const int count = std::ceil(travel.length() / kLongestStretch);
  for (int i = 0; i < count; ++i) {
    const Curve stretch =
        travel.Between(travel.length() * i / count, travel.length() * (i + 1) / count);
    for (const OwnedCurve* kerf : kerfs.Meeting(stretch.Bounds())) {
      if (kerf->owner < cut && !stretch.Crossings(kerf->curve, kHair).empty()) return true;
    }
  }
  return false;
}

}  // namespace

void MarkLifts(const Bed& bed, ToolPath& path) {
  std::vector<OwnedCurve> curves;
  for (int cut = 0; cut < std::ssize(path.cuts); ++cut) {
    if (path.cuts[cut].kind == CutKind::kMark) continue;
    for (const Move& move : path.cuts[cut].moves) {
      if (move.kind == MoveKind::kCut) curves.push_back({CurveOf(move), cut});
    }
  }
  const CurveIndex kerfs(std::move(curves));
  Point head = path.home;
  for (int index = 0; index < std::ssize(path.cuts); ++index) {
    Cut& cut = path.cuts[index];
    const Curve travel(std::exchange(head, cut.end()), cut.start());
    // To pass over a free piece the head must cross its kerf again, unless it comes to rest in it.
    const bool ends_in_kerf = !cut.pierces && cut.kind != CutKind::kMark;
    const bool crosses = CrossesKerf(
        kerfs, travel.Between(Min(2 * kSameLine, travel.length()), travel.length()), index);
    cut.lifted = ends_in_kerf || crosses || cut.kind == CutKind::kSkeleton ||
                 cut.kind == CutKind::kCrop || bed.clamp_edges.AnyWithin(travel, bed.touching());
  }
}

}  // namespace nestd::cutting
