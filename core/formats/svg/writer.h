// Writes a solution as a picture.

#pragma once

#include <string>

#include "core/formats/export.h"

namespace nestd::formats {

std::string WriteSvg(const Problem& problem, const Solution& solution,
                     const ExportOptions& options);

}  // namespace nestd::formats
