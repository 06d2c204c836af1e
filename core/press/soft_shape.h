// An envelope made ready to be tested against others at any angle, without a table for the pair:
// the points of one are looked up in a depth table of the other alone.

#pragma once

#include <memory>
#include <vector>

#include "core/catalog/catalog.h"
#include "core/nfp/nfp.h"

namespace nestd {

class SoftShape {
 public:
  SoftShape(const Catalog& catalog, int envelope);

  // The finest outline's vertices, and points along its edges.
  const std::vector<Point>& probes() const { return probes_; }
  // Around the true shape, without the spacing.
  const Ring& hull() const { return hull_; }
  // Of the outline, about the envelope's origin.
  double radius() const { return radius_; }

  Penetration PenetrationAt(Point p) const { return depths_.PenetrationAt(p, 0); }
  // How far a point can move and still be outside, at least. It is at most `range`.
  double ClearanceAt(Point p) const { return range_ - halo_.PenetrationAt(p, 0).depth; }
  double range() const { return range_; }

  // The middle of each stretch of this outline that lies more than `depth` inside the host's, once
  // turned and then moved into the host's coordinates. Unlike the probes, it misses nothing.
  std::vector<Point> Intrusions(const SoftShape& host, Rotation turn, Point offset,
                                double depth) const;
  // For a shape posed likewise, the shortest shift to where it just touches the host. Slow.
  Point WayOut(const SoftShape& host, Rotation turn, Point offset) const;

 private:
  const Outline& outline_;
  std::vector<Point> probes_;
  Ring hull_;
  double radius_ = 0;
  double range_;
  Nfp depths_;
  Nfp halo_;  // Of the outline grown by the range.
};

// By the index of the envelope. Null for those that are not needed.
using SoftShapes = std::vector<std::unique_ptr<const SoftShape>>;

}  // namespace nestd
