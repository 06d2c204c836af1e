// A shape as the search sees it: polygons that contain it and its clearance, at several levels of
// detail. A layout that is free of overlap at any level can be cut.

#pragma once

#include <array>
#include <mutex>
#include <optional>

#include "core/geometry/shape.h"
#include "core/nfp/outline.h"

namespace nestd {

// Each level contains the one before it.
enum class Detail { kFine, kMedium, kCoarse, kRough };
inline constexpr int kDetails = 4;

// Builds its outlines on first use. Safe to share between threads.
class Envelope {
 public:
  // Holes of less area than `least_hole` are filled.
  Envelope(Shape shape, double clearance, double least_hole);

  const Shape& shape() const { return shape_; }
  const Outline& outline(Detail detail) const;

 private:
  Polygon TraceFinest() const;

  Shape shape_;
  double clearance_;
  double least_hole_;
  mutable std::array<std::once_flag, kDetails> built_;
  mutable std::array<std::optional<Outline>, kDetails> outlines_;
};

}  // namespace nestd
