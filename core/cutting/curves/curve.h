// Straight lines and circular arcs as one type. A curve is measured from its middle by its
// curvature, never from a centre, so that an almost straight arc is as accurate as a line.

#pragma once

#include <optional>
#include <span>
#include <vector>

#include "absl/container/inlined_vector.h"
#include "core/geometry/point.h"

namespace nestd::cutting {

// A line, or an arc of at most half a turn. A place on it is the distance along it from its start.
class Curve {
 public:
  Curve() = default;
  // `bulge` is as in Vertex.
  Curve(Point from, Point to, double bulge = 0);

  Point from() const { return from_; }
  Point to() const { return to_; }
  Point middle() const { return middle_; }
  double bulge() const { return bulge_; }
  double length() const { return length_; }
  // One over the radius. It is positive if the curve turns left.
  double bend() const { return bend_; }
  bool is_line() const { return bulge_ == 0; }

  Point At(double place) const;
  Point HeadingAt(double place) const;  // Of length 1.
  Box Bounds() const;

  double NearestPlace(Point p) const;
  double DistanceTo(Point p) const { return Length(At(NearestPlace(p)) - p); }
  // Whether `p` is inside the circle of an arc.
  bool Encircles(Point p) const { return bend_ * Level(p) < 0; }

  Curve Between(double low, double high) const;
  Curve Reversed() const { return {to_, from_, 0.0 - bulge_}; }
  // The parallel curve at `distance` to the left, unless an arc shrinks to nothing on the way.
  std::optional<Curve> Shifted(double distance) const;

  // The places where this curve meets `other`, if both were `reach` longer at either end.
  absl::InlinedVector<double, 2> Crossings(const Curve& other, double reach = 0) const;

 private:
  // 0 on the whole line or circle, and near to it about the distance to its right.
  double Level(Point p) const;
  // As NearestPlace, on the whole line or circle.
  double PlaceAbreast(Point p) const;

  Point from_;
  Point to_;
  Point middle_;
  Point heading_{1, 0};  // In the middle.
  double bulge_ = 0;
  double bend_ = 0;
  double length_ = 0;
};

// The signed angle from one heading to another, positive to the left.
inline double TurnBetween(Point a, Point b) { return std::atan2(Cross(a, b), Dot(a, b)); }

// Where two curves are nearest to each other.
struct Approach {
  double place = 0;  // On the first.
  Point there;       // On the second.
  double gap = kInfinity;
};
Approach ClosestApproach(const Curve& a, const Curve& b);
inline double GapBetween(const Curve& a, const Curve& b) { return ClosestApproach(a, b).gap; }

// Whether all of `curve` lies on `other`, in either direction.
bool RunsAlong(const Curve& curve, const Curve& other);

// The curve in pieces, parted wherever one of the others meets it.
std::vector<Curve> SplitBy(const Curve& curve, std::span<const Curve> others);

}  // namespace nestd::cutting
