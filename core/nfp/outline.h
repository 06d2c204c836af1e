// A polygon made ready for no-fit polygons, and identified by its geometry alone.

#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "core/geometry/polygon.h"

namespace nestd {

using Fingerprint = std::array<uint64_t, 2>;

class Outline {
 public:
  struct Body {
    Polygon rings;
    std::vector<Ring> convex_pieces;
  };

  explicit Outline(const Polygon& polygon);

  const Fingerprint& fingerprint() const { return fingerprint_; }
  const Polygon& polygon() const { return whole_.rings; }
  // With its holes filled.
  double solid_area() const { return solid_area_; }
  // Holes are costly, so they are left out against an outline that none of them could hold.
  const Body& BodyAgainst(const Outline& other) const {
    return other.solid_area_ <= largest_hole_ * (1 + 1e-6) ? whole_ : solid_;
  }

 private:
  Body whole_;
  Body solid_;
  double solid_area_ = 0;
  double largest_hole_ = 0;
  Fingerprint fingerprint_{1, 2};
};

}  // namespace nestd
