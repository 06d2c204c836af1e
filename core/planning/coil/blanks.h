// The parts of a coil job at any angle, and the repeats that are made of them.

#pragma once

#include <deque>
#include <vector>

#include "core/catalog/envelope.h"
#include "core/geometry/rotation.h"
#include "core/model/solution.h"

namespace nestd {

// One copy, held by the centre of its drawn bounds.
struct Blank {
  int part = 0;
  double degrees = 0;
  bool mirrored = false;
  Point at;
};

// One choice of coil: a listed width, or the whole range.
struct CoilSize {
  double least_width = 0;
  double most_width = kInfinity;
  double most_pitch = kInfinity;
  double edges = 0;  // Both allowances together.

  double most_height() const { return most_width - edges; }
  double WidthFor(double height) const { return Clamp(height + edges, least_width, most_width); }
};

struct Repeat {
  std::vector<Blank> blanks;
  double pitch = kInfinity;
  double area = kInfinity;  // Of the stock. Infinite if it does not fit.
};

// Const methods are safe to call from any thread.
class Blanks {
 public:
  explicit Blanks(const Problem& problem);

  const Problem& problem() const { return problem_; }
  // Overlaps this shallow count as contact: a tenth of what the checker allows.
  double tolerance() const { return 1e-7 * short_side_; }
  std::vector<CoilSize> Sizes() const;

  // Unturned, with its share of the bridge.
  const Outline& OutlineOf(const Blank& blank, Detail detail) const {
    return envelopes_[2 * blank.part + blank.mirrored].outline(detail);
  }
  // Of the true shape, where it lies.
  Box BoundsOf(const Blank& blank) const;
  // Unturned.
  const Ring& HullOf(const Blank& blank) const { return hulls_[2 * blank.part + blank.mirrored]; }
  // The allowed angles: about every `step` degrees, and those that lay up to `edges` edges flat.
  std::vector<double> AnglesOf(const Blank& blank, double step, size_t edges) const;

  // So many times over, on the narrowest coil of the size that holds it.
  Layout ToLayout(const Repeat& repeat, const CoilSize& size, int times) const;
  Blank ToBlank(const Placement& placement) const;

 private:
  const Problem& problem_;
  double short_side_;
  std::vector<Point> pivots_;
  // Each part as drawn, and then mirrored.
  std::deque<Envelope> envelopes_;
  std::vector<Ring> hulls_;
};

}  // namespace nestd
