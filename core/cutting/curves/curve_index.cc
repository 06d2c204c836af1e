#include "core/cutting/curves/curve_index.h"

namespace nestd::cutting {

CurveIndex::CurveIndex(std::vector<OwnedCurve> curves) : curves_(std::move(curves)) {
  std::vector<Box> boxes;
  boxes.reserve(curves_.size());
  for (const OwnedCurve& owned : curves_) boxes.push_back(owned.curve.Bounds());
  boxes_ = BoxIndex(boxes);
}

void CurveIndex::Add(const OwnedCurve& curve) {
  curves_.push_back(curve);
  boxes_.Add(curve.curve.Bounds());
}

std::vector<const OwnedCurve*> CurveIndex::Meeting(const Box& box) const {
  const std::vector<int> indices = boxes_.Meeting(box);
  std::vector<const OwnedCurve*> found;
  found.reserve(indices.size());
  for (const int index : indices) found.push_back(&curves_[index]);
  return found;
}

std::vector<Curve> CurveIndex::CurvesMeeting(const Box& box) const {
  std::vector<Curve> found;
  for (const int index : boxes_.Meeting(box)) found.push_back(curves_[index].curve);
  return found;
}

bool CurveIndex::AnyWithin(const Curve& curve, double reach) const {
  return std::ranges::any_of(boxes_.Meeting(curve.Bounds().Grown(reach)), [&](int index) {
    return GapBetween(curve, curves_[index].curve) < reach;
  });
}

}  // namespace nestd::cutting
