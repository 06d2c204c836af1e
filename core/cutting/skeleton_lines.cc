#include "core/cutting/skeleton_lines.h"

#include "core/cutting/moves.h"

namespace nestd::cutting {
namespace {

constexpr int kMostDivisions = 200;  // Of each side of the stock.

// The line in pieces, parted where it passes a path so closely that the two cuts join.
std::vector<Curve> PartedAtNearMisses(const Curve& line, std::span<const Curve> paths) {
  std::vector<Curve> partings;
  const Point across = LeftOf(line.HeadingAt(0));
  for (const Curve& path : paths) {
    const Approach approach = ClosestApproach(line, path);
    const Point p = line.At(approach.place);
    if (approach.gap > 0 && approach.gap < 2 * kJoined)
      partings.emplace_back(p - across, p + across);
  }
  return SplitBy(line, partings);
}

}  // namespace

std::vector<Curve> SkeletonGrid(const Bed& bed) {
  std::vector<Curve> grid;
  const double spacing = bed.settings.skeleton_spacing;
  if (spacing <= 0 || bed.problem->coil) return grid;
  const auto [low, high] = bed.stock[0].bounds();
  const auto divisions = [&](double from, double to) {
    const int count = Min(std::ceil((to - from - kHair) / spacing), kMostDivisions);
    std::vector<double> at;
    for (int i = 1; i < count; ++i) at.push_back(std::lerp(from, to, 1.0 * i / count));
    return at;
  };
  for (const double x : divisions(low.x, high.x)) grid.push_back({{x, low.y}, {x, high.y}});
  for (const double y : divisions(low.y, high.y)) grid.push_back({{low.x, y}, {high.x, y}});
  return grid;
}

std::vector<Curve> SkeletonLines(const Bed& bed, std::span<const Chain> remnants,
                                 std::span<const Curve> joins, const ToolPath& parts) {
  std::vector<OwnedCurve> leads;
  for (const Curve& join : joins) leads.push_back({join});
  for (const Cut& cut : parts.cuts) {
    for (const Move& move : cut.moves) {
      if (move.kind != MoveKind::kCut) leads.push_back({CurveOf(move)});
    }
  }
  std::vector<OwnedCurve> tabs;
  for (const Tab& tab : parts.tabs) {
    for (const Move& move : tab.moves) tabs.push_back({CurveOf(move)});
  }
  const CurveIndex lead_index(std::move(leads));
  const CurveIndex tab_index(std::move(tabs));
  std::vector<Box> boxes;
  boxes.reserve(bed.outlines.size());
  for (const int rim : bed.outlines) boxes.push_back(bed.rims[rim].path.bounds());
  const BoxIndex outlines(boxes);

  const auto is_in_skeleton = [&](Point p) {
    const auto in_part = [&](int placement) {
      return bed.rims[bed.outlines[placement]].path.Encloses(p);
    };
    const auto in_remnant = [p](const Chain& remnant) { return remnant.Encloses(p); };
    return bed.IsWithinLimits(p) && !bed.paths.AnyWithin({p, p}, kLeastSkeleton) &&
           std::ranges::none_of(outlines.Meeting({p, p}), in_part) &&
           std::ranges::count_if(remnants, in_remnant) % 2 == 0;
  };

  const std::vector<Curve> grid = SkeletonGrid(bed);
  std::vector<Curve> lines;
  for (const Curve& whole : grid) {
    std::vector<Curve> partings = bed.LimitsNear(whole.Bounds());
    std::ranges::copy(bed.paths.CurvesMeeting(whole.Bounds().Grown(kHair)),
                      std::back_inserter(partings));
    std::ranges::copy(grid, std::back_inserter(partings));
    for (const Chain& remnant : remnants)
      std::ranges::copy(remnant.curves(), std::back_inserter(partings));
    for (const Curve& stretch : SplitBy(whole, partings)) {
      const std::vector<Curve> near = bed.paths.CurvesMeeting(stretch.Bounds().Grown(2 * kJoined));
      for (const Curve& line : PartedAtNearMisses(stretch, near)) {
        if (is_in_skeleton(line.middle()) && !lead_index.AnyWithin(line, kJoined) &&
            !tab_index.AnyWithin(line, bed.settings.kerf) &&
            !bed.edges.AnyWithin(line, bed.radius() - kSameLine)) {
          lines.push_back(line);
        }
      }
    }
  }
  return lines;
}

}  // namespace nestd::cutting
