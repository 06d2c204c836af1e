// Reads a DXF file, release 12 to 2018, text or binary.

#pragma once

#include <optional>
#include <string_view>

#include "core/formats/drawing/drawing.h"
#include "core/formats/text/findings.h"

namespace nestd::formats {

// `unit`, in millimetres, overrides the file's own.
absl::Status ReadDxf(std::string_view bytes, std::optional<double> unit, std::string_view code_page,
                     Drawing& drawing, Findings& findings);

}  // namespace nestd::formats
