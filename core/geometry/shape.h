// Outlines made of straight edges and circular arcs, as users draw them. Measures are exact on
// the arcs, and stay accurate far from the origin. Boost.Geometry has no arcs.

#pragma once

#include <string>
#include <vector>

#include "core/geometry/point.h"

namespace nestd {

struct Vertex {
  double x = 0;
  double y = 0;
  // The tangent of a quarter of the arc to the next vertex, positive counter-clockwise, as in DXF.
  double bulge = 0;

  Point point() const { return {x, y}; }
  friend bool operator==(const Vertex&, const Vertex&) = default;
};

// How a line was drawn, which cutters map to operations. Empty is solid, in the default colour.
struct Stroke {
  std::string colour;    // "#rrggbb".
  int colour_index = 0;  // In DXF's palette, from 1 to 255, if it came from there.
  std::string line_type;
  std::vector<double> dashes;  // As in DXF: above 0 a dash, below 0 a gap, and 0 a dot.

  friend auto operator<=>(const Stroke&, const Stroke&) = default;
};

// A closed loop: the last vertex joins the first.
struct Contour {
  std::vector<Vertex> points;
  std::string layer;  // The drawing layer it came from, if any.
  Stroke stroke;

  friend bool operator==(const Contour&, const Contour&) = default;
};

struct Shape {
  Contour outer;
  std::vector<Contour> holes;

  friend bool operator==(const Shape&, const Shape&) = default;
};

// Mirror (x to -x), then rotate about the origin, then translate.
struct Pose {
  double x = 0;
  double y = 0;
  double rotation = 0;  // Degrees, counter-clockwise.
  bool mirrored = false;

  friend bool operator==(const Pose&, const Pose&) = default;
};

// A pose ready to apply. Quarter turns are exact.
class Transform {
 public:
  explicit Transform(const Pose& pose);

  Point operator()(Point p) const {
    const double x = mirrored_ ? -p.x : p.x;
    return {cos_ * x - sin_ * p.y + shift_.x, sin_ * x + cos_ * p.y + shift_.y};
  }
  Contour operator()(const Contour& contour) const;
  Shape operator()(const Shape& shape) const;

 private:
  double cos_;
  double sin_;
  Point shift_;
  bool mirrored_;
};

struct Arc {
  Point centre;
  double radius = 0;
  double start = 0;  // Radians.
  double sweep = 0;  // Radians, positive counter-clockwise.

  Point At(double angle) const { return centre + Point{std::cos(angle), std::sin(angle)} * radius; }
};

// Whether the edge bends enough to be told from its chord in double precision.
bool IsArc(const Vertex& from, Point to);
// Requires IsArc(from, to).
Arc ArcOf(const Vertex& from, Point to);

// Counter-clockwise, with its low corner at the origin.
Contour Rectangle(double length, double width);
inline Contour Rectangle(const Box& box) {
  const auto [low, high] = box;
  return {{{low.x, low.y}, {high.x, low.y}, {high.x, high.y}, {low.x, high.y}}};
}
Contour Reversed(const Contour& contour);

double SignedArea(const Contour& contour);  // Positive counter-clockwise.
double Area(const Shape& shape);            // Holes excluded, in either winding.
double Perimeter(const Contour& contour);
Box Bounds(const Contour& contour);

// The loop as a polygon whose vertices lie on it and whose edges stray at most `tolerance` from it.
std::vector<Point> Flatten(const Contour& contour, double tolerance);

}  // namespace nestd
