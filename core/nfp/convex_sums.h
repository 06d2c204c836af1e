// The Minkowski sums of every convex piece of one body with every piece of another. The bodies
// overlap exactly where the offset between them lies strictly inside one of the sums.

#pragma once

#include <cstdint>
#include <vector>

#include "core/geometry/polygon.h"

namespace nestd {

// A closed range of distances along a line.
struct Stretch {
  double from = 0;
  double to = 0;
  // Whether the line runs into a sum at that end.
  bool blocked_before = false;
  bool blocked_after = false;
};

class ConvexSums {
 public:
  ConvexSums(const std::vector<Ring>& first, const std::vector<Ring>& second, double tolerance);

  // The stretches of a segment that lie inside no sum by more than the tolerance. Where sums only
  // just leave room, a stretch is a single point. Valid until the next call.
  const std::vector<Stretch>& FreeStretches(Point start, Point direction, double length);

 private:
  struct Side {
    Point corner;
    Point direction;
    double angle = 0;
  };
  struct Piece {
    std::vector<Side> sides;  // By angle.
    Box box;
  };
  // The points p with Dot(normal, p) < offset.
  struct HalfPlane {
    Point normal;
    double offset = 0;
  };
  static constexpr int kSlabs = 32;

  static std::vector<Piece> Prepare(const std::vector<Ring>& rings);
  void IndexSums();
  int SlabOf(double coordinate, int axis) const;
  // The sums that begin at or before a slab (`end` 0), or end at or after it (`end` 1).
  uint64_t* Mask(int axis, int end, int slab);
  void BuildSum(int sum);
  void Subtract(int sum, Point start, Point direction, double length);

  std::vector<Piece> first_;
  std::vector<Piece> second_;
  double tolerance_;
  Box box_;
  int words_ = 0;
  std::vector<uint64_t> masks_;
  std::vector<int> first_plane_;  // Of each sum, or -1 until it is first needed.
  std::vector<HalfPlane> planes_;
  int last_cover_ = 0;
  std::vector<Stretch> free_;
  std::vector<Stretch> scratch_;
};

}  // namespace nestd
