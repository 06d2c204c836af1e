// The shifts that would lay a block's straight edges one kerf from those of its neighbours.
//
// Each pair of edges that face each other fixes the shift across them, and leaves a line of shifts
// along them. Two pairs that are not parallel fix a point. Whether a shift is free is not asked
// here.

#pragma once

#include <vector>

#include "core/planning/common_cuts/true_parts.h"

namespace nestd::common_cuts {

// An edge of the moving block, and an edge of another block that is parallel and faces it.
struct Facing {
  Point outward;        // Of the moving edge.
  double distance = 0;  // How far that must move outward to be one kerf away.
  // Where the two edges lie, measured along LeftOf(outward).
  double low = 0;
  double high = 0;
  double other_low = 0;
  double other_high = 0;
  int other_block = 0;
  double turn = 0;  // In degrees, by which the moving edge would become exactly parallel.

  double OverlapAfter(double slide) const {
    return Min(high + slide, other_high) - Max(low + slide, other_low);
  }
};

struct Shift {
  Point by;
  double shared = 0;  // The length of the cuts that it would make common.
};

class Facings {
 public:
  // Edges farther apart than `reach` do not count.
  Facings(const TrueParts& parts, double reach) : parts_(&parts), reach_(reach) {}

  void Add(const std::vector<Flank>& moving, const std::vector<Flank>& still, int still_block);

  // Those that join the block to another, in no order.
  std::vector<Shift> Shifts() const;
  // The blocks that a shift would join it to.
  std::vector<int> JoinedBy(Point shift) const;
  // A few small turns, in degrees, that would make more edges parallel.
  std::vector<double> Turns() const;

 private:
  double SharedBy(const Facing& facing, Point shift) const;
  // The most promising few, of which no two are alike.
  template <typename AreAlike>
  std::vector<Facing> Best(std::vector<Facing> facings, size_t most, AreAlike are_alike) const;

  const TrueParts* parts_;
  double reach_;
  std::vector<Facing> parallel_;
  std::vector<Facing> askew_;
};

}  // namespace nestd::common_cuts
