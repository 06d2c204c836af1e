#include "core/nfp/outline.h"

#include <bit>

#include "core/geometry/convex_pieces.h"
#include "core/runtime/random.h"

namespace nestd {

Outline::Outline(const Polygon& polygon) : whole_{polygon, ConvexPieces(polygon)} {
  const auto absorb = [this](double value) {
    const uint64_t bits = std::bit_cast<uint64_t>(value + 0.0);  // Adding 0 turns -0 into 0.
    fingerprint_ = {MixBits(fingerprint_[0] + bits), MixBits(fingerprint_[1] * 3 + ~bits)};
  };
  for (const Ring& ring : polygon) {
    absorb(ring.size());
    for (const Point p : ring) {
      absorb(p.x);
      absorb(p.y);
    }
    const double area = SignedArea(ring);
    largest_hole_ = std::max(largest_hole_, -area);
    if (area > 0) solid_.rings.push_back(ring);
  }
  solid_area_ = Area(solid_.rings);
  solid_.convex_pieces = largest_hole_ > 0 ? ConvexPieces(solid_.rings) : whole_.convex_pieces;
}

}  // namespace nestd
