// Turns a drawing into parts: joins its paths, sorts them into outlines, holes and marks, and
// reports all that is mended, guessed or left out.

#pragma once

#include <vector>

#include "absl/status/statusor.h"
#include "core/formats/drawing/drawing.h"
#include "core/formats/import.h"
#include "core/formats/text/findings.h"

namespace nestd::formats {

// The parts come in the file's order, with a quantity of 1, as `name` or as "name-1" and so on. A
// drawing without any is refused, with the likeliest causes.
absl::StatusOr<std::vector<Part>> Assemble(Drawing& drawing, const std::string& name,
                                           const ImportOptions& options, Findings& findings);

}  // namespace nestd::formats
