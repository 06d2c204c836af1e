// Draws lines, arcs and curves into a Drawing through an affine map. An arc that the map keeps
// circular stays exact. Any other curve is fitted with arcs, to the drawing's curve tolerance.

#pragma once

#include <functional>
#include <numbers>
#include <string>

#include "core/formats/drawing/drawing.h"

namespace nestd::formats {

inline constexpr double kPi = std::numbers::pi;
inline constexpr double kDegree = kPi / 180;

// The unit vector at an angle in degrees. Quarter turns are exact.
inline Point Heading(double degrees) { return Transform({0, 0, degrees})(Point{1, 0}); }

struct Affine {
  Point x_axis{1, 0};
  Point y_axis{0, 1};
  Point origin;

  static Affine Moving(Point by) { return {{1, 0}, {0, 1}, by}; }
  static Affine Scaling(double x, double y) { return {{x, 0}, {0, y}, {}}; }

  Point Turn(Point p) const { return x_axis * p.x + y_axis * p.y; }
  Point operator()(Point p) const { return Turn(p) + origin; }
  // Applies `inner` first.
  Affine operator*(const Affine& inner) const {
    return {Turn(inner.x_axis), Turn(inner.y_axis), (*this)(inner.origin)};
  }
};

class Pen {
 public:
  Pen(Drawing& drawing, const Affine& map, int style, int line)
      : drawing_(drawing), map_(map), style_(style), line_(line) {}

  Point position() const { return position_; }

  // Starts a path. Finish or Close the one before.
  void MoveTo(Point p);
  void LineTo(Point p);
  void BulgeTo(Point p, double bulge);
  // The curve centre + u cos t + v sin t, for t from `start` to `start + sweep`. It starts at
  // position() and ends at `end`.
  void ConicTo(Point end, Point centre, Point u, Point v, double start, double sweep);
  // A smooth curve, for t from 0 to 1, that starts at position().
  void CurveTo(const std::function<Point(double)>& curve);
  void CubicTo(Point first_control, Point second_control, Point end);
  void Finish(bool closes_if_alone = false);
  void Close();

  // A whole path: the conic as above, closed if the sweep is a full turn.
  void Conic(Point centre, Point u, Point v, double start, double sweep);

  // One line of text. `along` says how much of it comes before `anchor`, from 0 to 1, and `above`
  // how many heights the anchor is above its baseline. `up` is as long as a capital is high.
  void Write(const std::string& text, Point anchor, Point direction, Point up, double along,
             double above);

 private:
  void Append(Point mapped, double bulge);
  void Fit(const std::function<Point(double)>& curve, double low, double high, int depth);

  Drawing& drawing_;
  Affine map_;
  int style_;
  int line_;
  Point position_;
  std::vector<Vertex> points_;
};

}  // namespace nestd::formats
