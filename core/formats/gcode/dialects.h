// The built-in dialects, and the choice between them and a user's template.

#pragma once

#include "core/formats/gcode/program_template.h"

namespace nestd::formats::gcode {

// An export's own `dialect` and template `text` hold before the machine's, where it gives either.
absl::StatusOr<ProgramTemplate> TemplateFor(const Machine& machine, Dialect dialect,
                                            const std::string& text);

}  // namespace nestd::formats::gcode
