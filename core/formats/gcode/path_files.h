// A tool path for those that run no G-code: as DXF for other software, and as JSON for playing.

#pragma once

#include <span>
#include <string>

#include "core/cutting/tool_path.h"
#include "core/formats/export.h"

namespace nestd::formats::gcode {

// One open polyline for each time that the beam is lit, in the order of cutting.
std::string WritePathDxf(const Problem& problem, const cutting::ToolPath& path,
                         std::span<const std::string> notes, const ExportOptions& options);

// docs/programs.md describes it.
std::string WritePathJson(const Problem& problem, const Layout& layout,
                          const cutting::ToolPath& path);

}  // namespace nestd::formats::gcode
