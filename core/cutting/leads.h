// Fits lead-ins and lead-outs into the scrap, clear of the parts, the clamps, the remnants, the
// stock's edges and each other. A lead is shortened where there is no room for all of it.

#pragma once

#include <optional>
#include <vector>

#include "core/cutting/bed.h"

namespace nestd::cutting {

struct Lead {
  double place = 0;  // Where it joins its rim's path.
  Curve curve;       // From the pierce to the path.
};

enum class LeadStyle {
  kSmooth,  // In line with an edge, or as an arc. It is square only if neither fits.
  kSquare,  // At a right angle, so that it does not undercut a tab.
};

class Leads {
 public:
  explicit Leads(const Bed& bed) : bed_(bed) {}

  // Later leads stay away from this, unless they have nowhere else to go.
  void Reserve(const Curve& curve) { reserved_.Add({curve}); }
  bool IsStillClear(const Curve& lead) const;

  // The longest lead-ins that fit at places all round a rim. None if there is no room to pierce.
  std::vector<Lead> Choices(int rim, LeadStyle style) const;
  std::optional<Lead> SquareLeadIn(int rim, double place) const;
  // It starts on the path. None if the machine has no lead-outs, or there is no room.
  std::optional<Curve> LeadOut(int rim, double place, LeadStyle style) const;

 private:
  const Bed& bed_;
  CurveIndex reserved_;
};

}  // namespace nestd::cutting
