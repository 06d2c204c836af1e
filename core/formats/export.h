// Writes a solution as cut files, a picture or a report. docs/files.md describes each.
//
// Lengths are taken to be millimetres. Users' text is escaped for the format. The same input gives
// the same bytes. Safe to call from several threads.

#pragma once

#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "core/model/problem.h"
#include "core/model/solution.h"

namespace nestd {

enum class ExportFormat {
  kDxf,          // One file, the sheets side by side.
  kDxfPerSheet,  // One file a layout, each in its sheet's own coordinates.
  kSvg,          // One picture at true scale.
  kHtmlReport,   // Printable and self-contained.
};

struct ExportOptions {
  std::string title;        // The job's name.
  bool omit_stock = false;  // DXF: leave out the stock's outline, which is on layer NESTD_STOCK.
};

struct ExportedFile {
  // What follows the stem that the caller chooses: ".svg", or "-001.dxf" for the first sheet.
  std::string suffix;
  std::string media_type;
  std::string bytes;
};

// Returns exactly one file, except for kDxfPerSheet. The layout is not checked, but a solution that
// names a missing part or sheet, or has a number that is not finite, is INVALID_ARGUMENT, as is one
// too large to write (core/formats/limits.h).
absl::StatusOr<std::vector<ExportedFile>> Export(const Problem& problem, const Solution& solution,
                                                 ExportFormat format,
                                                 const ExportOptions& options = {});

}  // namespace nestd
