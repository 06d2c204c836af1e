// Reads a DXF file, release 12 to 2018, text or binary.

#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "absl/status/statusor.h"
#include "core/formats/drawing/drawing.h"
#include "core/formats/text/findings.h"

namespace nestd::formats {

// `unit`, in millimetres, overrides the file's own. Parts are named as by Assemble.
absl::StatusOr<Imported> ReadDxf(std::string_view bytes, const std::string& name,
                                 std::optional<double> unit, const ImportOptions& options,
                                 Drawing& drawing, Findings& findings);

}  // namespace nestd::formats
