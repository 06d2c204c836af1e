#include "core/planning/coil/slices.h"

namespace nestd {
namespace {

// Raises the pitch until the first of its multiples that falls in the span has left it.
bool Clear(BlockedSpan span, double tolerance, double& pitch) {
  if (span.to <= tolerance) span = {-span.to, -span.from};
  const double laps = Max(1, std::floor((span.from + tolerance) / pitch) + 1);
  if (laps * pitch >= span.to - tolerance) return false;
  pitch = span.to / laps;
  return true;
}

}  // namespace

Slicer::Slicer(const Nfp& nfp, Rotation turn, double tolerance)
    : nfp_(nfp), to_nfp_(turn.Inverse()), tolerance_(tolerance) {
  for (const std::vector<Segment>* segments : {&nfp.boundary().walls, &nfp.boundary().seams}) {
    for (const Segment& segment : *segments) {
      const Point a = turn(segment.start);
      const Point b = turn(segment.end());
      walls_.push_back(a.y < b.y ? Wall{a, b} : Wall{b, a});
    }
  }
}

void Slicer::Slice(double y, std::vector<BlockedSpan>& spans) {
  crossings_.clear();
  for (const auto& [low, high] : walls_) {
    if (Max(low.y - y, y - high.y) > tolerance_) continue;
    if (y - low.y <= tolerance_) crossings_.push_back(low.x);
    if (high.y - y <= tolerance_) crossings_.push_back(high.x);
    if (y > low.y && y < high.y)
      crossings_.push_back(std::lerp(low.x, high.x, (y - low.y) / (high.y - low.y)));
  }
  std::ranges::sort(crossings_);
  spans.clear();
  // Walls do not meet exactly, so it asks the polygon and does not count crossings.
  for (size_t i = 1; i < crossings_.size(); ++i) {
    const BlockedSpan span{crossings_[i - 1], crossings_[i]};
    const Point middle = to_nfp_({(span.from + span.to) / 2, y});
    if (span.to - span.from > 2 * tolerance_ &&
        nfp_.PenetrationAt(middle, tolerance_ / 2).depth > 0)
      spans.push_back(span);
  }
}

std::vector<double> Slicer::Corners(size_t most) const {
  std::vector<double> corners;
  for (size_t i = 0; i < walls_.size(); i += walls_.size() / most + 1)
    corners.insert(corners.end(), {walls_[i].low.y, walls_[i].high.y});
  return corners;
}

double LeastPitch(double pitch, std::span<const BlockedSpan> own,
                  std::span<const BlockedSpan> between, double offset, double most,
                  double tolerance) {
  for (bool has_risen = true; has_risen && pitch <= most;) {
    has_risen = false;
    for (const BlockedSpan span : own) has_risen |= Clear(span, tolerance, pitch);
    for (const BlockedSpan span : between)
      has_risen |= Clear({span.from - offset, span.to - offset}, tolerance, pitch);
  }
  return pitch;
}

}  // namespace nestd
