#pragma once

#include "core/geometry/point.h"
#include "core/geometry/shape.h"

namespace nestd {

// A turn about the origin. Quarter turns are exact.
struct Rotation {
  double cos = 1;
  double sin = 0;

  static Rotation Degrees(double degrees) {
    const Point unit = Transform({0, 0, degrees})(Point{1, 0});
    return {unit.x, unit.y};
  }

  Point operator()(Point p) const { return {cos * p.x - sin * p.y, sin * p.x + cos * p.y}; }
  Rotation Inverse() const { return {cos, -sin}; }
  Rotation HalfTurnOn() const { return {-cos, -sin}; }
  Rotation Then(Rotation other) const {
    const Point unit = other(Point{cos, sin});
    return {unit.x, unit.y};
  }
};

}  // namespace nestd
