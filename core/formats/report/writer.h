// Writes a solution as a printable HTML report.

#pragma once

#include <string>

#include "core/formats/export.h"

namespace nestd::formats {

std::string WriteReport(const Problem& problem, const Solution& solution,
                        const ExportOptions& options);

}  // namespace nestd::formats
