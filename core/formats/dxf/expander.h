// Draws a block, or the model, with the blocks that it inserts.

#pragma once

#include "absl/status/statusor.h"
#include "core/formats/dxf/entities.h"

namespace nestd::formats {

// The entities that do not lie flat.
struct Tilts {
  int count = 0;
  int first_line = 0;
};

absl::StatusOr<Tilts> DrawBlock(const DxfDocument& document, const DxfDocument::Block& block,
                                const Frame& frame, Drawing& drawing);

}  // namespace nestd::formats
