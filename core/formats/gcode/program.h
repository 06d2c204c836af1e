// From a layout to a program that has passed its check.

#pragma once

#include <string>
#include <vector>

#include "core/cutting/tool_path.h"
#include "core/formats/gcode/program_template.h"

namespace nestd::formats::gcode {

struct CheckedProgram {
  cutting::ToolPath path;
  std::string text;
  std::vector<std::string> warnings;  // What the operator must know before running it.
};

// `problem` is validated and has a machine, and `layout` has passed the layouts' checker. The
// `notes` become comments. FAILED_PRECONDITION if there is no path, or if the program has a fault.
absl::StatusOr<CheckedProgram> MakeProgram(const Problem& problem, const Layout& layout,
                                           const ProgramTemplate& spelling,
                                           std::vector<std::string> notes);

// Reads a user's template and tries it on one part, so that its faults show before a job's search.
absl::Status TryTemplate(const std::string& text);

}  // namespace nestd::formats::gcode
