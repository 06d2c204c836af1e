// Draws DXF's splines.

#pragma once

#include <optional>
#include <vector>

#include "core/formats/drawing/pen.h"

namespace nestd::formats {

struct Spline {
  int degree = 3;
  bool closed = false;
  std::vector<Point> controls;
  std::vector<double> knots;
  std::vector<double> weights;
  // Used when there are no control points.
  std::vector<Point> fit_points;
  std::optional<Point> start_tangent;
  std::optional<Point> end_tangent;
};

// Starts a path and leaves it to be finished. Returns false, with nothing drawn, if the spline is
// malformed.
bool DrawSpline(Spline spline, Pen& pen, Effort& effort);

}  // namespace nestd::formats
