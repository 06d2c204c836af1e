// The blocks of a layout, which are its parts as common cuts join them, and their outlines.

#pragma once

#include <optional>
#include <span>
#include <vector>

#include "core/checking/seams.h"
#include "core/planning/common_cuts/true_parts.h"

namespace nestd::common_cuts {

struct Joint {
  int first = 0;  // Index into the placements, as is `second`.
  int second = 0;
  exact::Seam seam;
};

struct Block {
  std::vector<int> members;  // Indices into the placements, in order.
  std::vector<Joint> joints;
};

// Each placement is in one block. A part that shares no cut is a block by itself.
std::vector<Block> BlocksOf(const TrueParts& parts, std::span<const Placement> placements);

// The length that is cut once in place of twice.
double SharedLength(const TrueParts& parts, std::span<const Placement> placements);

// The block's parts and the kerfs between them as one shape, with its arcs. Holes of less area than
// `least_hole` are filled. Nothing if they do not make one outline.
std::optional<Shape> OutlineOf(const TrueParts& parts, std::span<const Placement> placements,
                               const Block& block, double least_hole);

}  // namespace nestd::common_cuts
