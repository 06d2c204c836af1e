// Areas for proving how much a piece of stock can hold at the most.
//
// With half their least gap around them, parts do not overlap; and a shape grows no less than a
// disc of its area does (Brunn and Minkowski). So the footprints of a layout's parts never add up
// to more than the room of its stock.

#pragma once

#include "core/model/problem.h"

namespace nestd {

// For the parts and the stock of one grade.
class Footprints {
 public:
  Footprints(const Problem& problem, const Grade& grade);

  double OfPart(double area) const;
  double RoomOn(const Shape& stock) const;

 private:
  const Problem& problem_;
  double gap_;  // The least that there can be between two parts.
};

}  // namespace nestd
