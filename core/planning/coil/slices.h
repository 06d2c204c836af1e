// Where along the coil one blank may not stand from another, and the pitch that follows.
//
// A line along the coil cuts the two blanks' no-fit polygon in spans. A pitch is sound when none of
// its multiples falls in one, so a concave blank clears every copy and not only the next.

#pragma once

#include <span>
#include <vector>

#include "core/geometry/rotation.h"
#include "core/nfp/nfp.h"

namespace nestd {

// Its ends are free.
struct BlockedSpan {
  double from = 0;
  double to = 0;
};

class Slicer {
 public:
  // `turn` is that of the blank that the polygon holds still. The polygon must outlive this.
  Slicer(const Nfp& nfp, Rotation turn, double tolerance);

  // Of the offsets that lie `y` across the coil.
  void Slice(double y, std::vector<BlockedSpan>& spans);
  // Where the boundary has corners, at which the narrowest fits lie.
  std::vector<double> Corners(size_t most) const;

 private:
  struct Wall {
    Point low;
    Point high;
  };

  const Nfp& nfp_;
  Rotation to_nfp_;
  double tolerance_;
  std::vector<Wall> walls_;
  std::vector<double> crossings_;
};

// The least pitch from `pitch` on that is sound for `own`, the spans of blanks against their own
// copies, and for `between`, those of a second blank that stands `offset` from the first. It gives
// up once past `most`.
double LeastPitch(double pitch, std::span<const BlockedSpan> own,
                  std::span<const BlockedSpan> between, double offset, double most,
                  double tolerance);

}  // namespace nestd
