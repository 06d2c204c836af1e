// Parts with the traits that spoil cuts.

#pragma once

#include <numbers>

#include "core/model/problem.h"

namespace nestd::cutting::shapes {

inline const double kQuarterBulge = std::tan(std::numbers::pi / 8);

inline Contour Disc(double diameter, Point centre = {}) {
  return {{{centre.x - diameter / 2, centre.y, 1}, {centre.x + diameter / 2, centre.y, 1}}};
}

inline Contour RoundSlot(double length, double width, Point low) {
  return Transform({low.x, low.y})(
      Contour{{{0, 0}, {length, 0, 1}, {length, width}, {0, width, 1}}});
}

inline Contour RoundedBox(double length, double width, double radius, Point low = {}) {
  const double r = radius;
  return Transform({low.x, low.y})(Contour{{{r, 0},
                                            {length - r, 0, kQuarterBulge},
                                            {length, r},
                                            {length, width - r, kQuarterBulge},
                                            {length - r, width},
                                            {r, width, kQuarterBulge},
                                            {0, width - r},
                                            {0, r, kQuarterBulge}}});
}

// An L of 90 by 70 with arms 25 wide.
inline Contour Angle(double inside_radius) {
  const double r = inside_radius;
  return {{{0, 0},
           {90, 0},
           {90, 25},
           {25 + r, 25, r > 0 ? -kQuarterBulge : 0},
           {25, 25 + r},
           {25, 70},
           {0, 70}}};
}

// A plate of 80 by 60. A slot runs 20 down from the middle of its top, into a square if `bay` > 0.
inline Contour Slotted(double slot, double bay = 0) {
  const double right = 40 + slot / 2;
  const double left = 40 - slot / 2;
  Contour plate{{{0, 0}, {80, 0}, {80, 60}, {right, 60}, {right, 40}}};
  if (bay > 0) {
    plate.points.insert(plate.points.end(), {{40 + bay / 2, 40},
                                             {40 + bay / 2, 40 - bay},
                                             {40 - bay / 2, 40 - bay},
                                             {40 - bay / 2, 40}});
  }
  plate.points.insert(plate.points.end(), {{left, 40}, {left, 60}, {0, 60}});
  return plate;
}

inline Mark Line(Point from, Point to, bool cut) {
  return {.path = {{{from.x, from.y}, {to.x, to.y}}}, .cut = cut};
}

}  // namespace nestd::cutting::shapes
