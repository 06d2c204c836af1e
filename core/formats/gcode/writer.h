// Spells a tool path as a program. Nothing that it writes may leave before it has been checked.

#pragma once

#include <span>
#include <string>

#include "core/cutting/tool_path.h"
#include "core/formats/gcode/program_template.h"

namespace nestd::formats::gcode {

// The `notes` become comments at the top. Each starts with a word of ours, so that no controller
// takes a user's text for a command.
std::string WriteProgram(const Problem& problem, const Layout& layout,
                         const cutting::ToolPath& path, const ProgramTemplate& spelling,
                         std::span<const std::string> notes);

}  // namespace nestd::formats::gcode
