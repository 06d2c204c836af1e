// Finds curves by where they are.

#pragma once

#include <vector>

#include "core/cutting/curves/curve.h"
#include "core/geometry/internal/box_index.h"

namespace nestd::cutting {

// A curve that belongs to something numbered, and starts at a place along it.
struct OwnedCurve {
  Curve curve;
  int owner = -1;
  double start = 0;
};

class CurveIndex {
 public:
  explicit CurveIndex(std::vector<OwnedCurve> curves = {});

  void Add(const OwnedCurve& curve);
  // Those whose bounds meet the box. They are valid until the next Add.
  std::vector<const OwnedCurve*> Meeting(const Box& box) const;
  std::vector<Curve> CurvesMeeting(const Box& box) const;
  // Whether any comes nearer to `curve` than `reach`.
  bool AnyWithin(const Curve& curve, double reach) const;

 private:
  std::vector<OwnedCurve> curves_;
  BoxIndex boxes_;
};

}  // namespace nestd::cutting
