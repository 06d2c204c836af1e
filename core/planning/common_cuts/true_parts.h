// The parts of a problem on their true arcs. A common cut needs edges exactly one kerf apart, which
// the search's polygons cannot tell, so it is measured on the exact geometry of core/checking.

#pragma once

#include <vector>

#include "core/checking/clash.h"
#include "core/model/placement_set.h"

namespace nestd::common_cuts {

// A straight edge that is long enough to be worth sharing.
struct Flank {
  Point from;
  Point to;
  Point outward;  // Of length 1.

  double length() const { return Length(to - from); }
  Point middle() const { return (from + to) * 0.5; }
};

class TrueParts {
 public:
  // `problem` has one grade and a machine, and must outlive this.
  explicit TrueParts(const Problem& problem);

  const Problem& problem() const { return problem_; }
  double kerf() const { return kerf_; }
  // The checker's.
  double tolerance() const { return tolerance_; }
  // A shorter shared cut is not worth moving a part for.
  double least_seam() const { return least_seam_; }
  bool has_flanks() const;

  // Holes that must stay empty count as material.
  exact::Body BodyOf(const Placement& placement) const;
  Box BoundsOf(const Placement& placement) const;
  // Longest first. A part that asks for a clearance has none.
  std::vector<Flank> FlanksOf(const Placement& placement) const;
  // The copies that are fixed on a kind of sheet. A strip has none.
  PlacementSet FixedOn(int sheet) const;

 private:
  const Problem& problem_;
  double kerf_;
  double tolerance_;
  double least_seam_;
  std::vector<exact::Region> regions_;
  std::vector<std::vector<Flank>> flanks_;  // In the coordinates of their regions.
};

}  // namespace nestd::common_cuts
