// Reads an SVG file. The drawing's y runs up from the bottom of the page, so that a part looks as
// it does on the screen.

#pragma once

#include <optional>

#include "core/formats/drawing/drawing.h"
#include "core/formats/text/xml.h"

namespace nestd::formats {

// `unit`, in millimetres, overrides the size of one user unit.
absl::Status ReadSvg(const XmlFile& file, std::optional<double> unit, Drawing& drawing,
                     Findings& findings);

}  // namespace nestd::formats
