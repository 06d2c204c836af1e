// Curves that follow one another.

#pragma once

#include <vector>

#include "core/cutting/curves/curve.h"
#include "core/geometry/shape.h"

namespace nestd::cutting {

// A place on a chain is the distance along it from its start. On a closed chain, places go on
// round it in both directions.
class Chain {
 public:
  Chain() = default;
  explicit Chain(std::vector<Curve> curves);
  // The contour with all its lengths multiplied by `scale`.
  static Chain Of(const Contour& contour, double scale, bool closed = true);

  const std::vector<Curve>& curves() const { return curves_; }
  bool empty() const { return curves_.empty(); }
  double length() const { return starts_.back(); }
  const Box& bounds() const { return bounds_; }
  double StartOf(int curve) const { return starts_[curve]; }
  bool IsClosed() const;

  // The same place, from 0 to below the length.
  double Wrapped(double place) const;
  // The curve that holds a place, or starts at it.
  int CurveAt(double place) const;
  Point At(double place) const;
  Point HeadingAt(double place) const;
  double NearestPlace(Point p) const;
  // The curves from a place onward, for at most the chain's length.
  std::vector<Curve> Onward(double place, double distance) const;

  // Whether a closed chain goes round `p`, in either direction.
  bool Encloses(Point p) const;

  Chain Reversed() const;
  // A mirrored chain is also reversed, so that what was on its left is still there.
  Chain Placed(const Pose& pose) const;

 private:
  std::vector<Curve> curves_;
  std::vector<double> starts_{0};  // Of each curve, and then the whole length.
  Box bounds_;
};

}  // namespace nestd::cutting
