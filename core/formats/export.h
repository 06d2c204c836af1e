// Writes a solution as cut files, a picture or a report. docs/files.md describes each.
//
// Lengths are taken to be millimetres. Users' text is escaped for the format. The same input gives
// the same bytes. Safe to call from several threads.

#pragma once

#include <optional>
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
  kDxfPerPattern,
  kCutSvg,  // Hairlines, no fills, and nothing but parts.
  kCutSvgPerPattern,
  kZip,     // Each pattern as DXF and as SVG for cutting, the report and the figures.
  kCsv,     // The figures to book.
  kLabels,  // A printable page of labels for the parts and the remnants.
  // The rest need a machine. Those that are not per pattern are of ExportOptions::layout.
  kProgram,
  kProgramPerPattern,
  kPathDxf,
  kPathDxfPerPattern,
  kPathJson,
};

inline bool NeedsMachine(ExportFormat format) {
  using enum ExportFormat;
  return format == kProgram || format == kProgramPerPattern || format == kPathDxf ||
         format == kPathDxfPerPattern || format == kPathJson;
}
inline bool IsPerPattern(ExportFormat format) {
  using enum ExportFormat;
  return format == kDxfPerPattern || format == kCutSvgPerPattern || format == kProgramPerPattern ||
         format == kPathDxfPerPattern;
}
inline bool HasDxf(ExportFormat format) {
  using enum ExportFormat;
  return format == kDxf || format == kDxfPerSheet || format == kDxfPerPattern || format == kZip;
}
inline bool IsForCutting(ExportFormat format) {
  return format != ExportFormat::kSvg && format != ExportFormat::kHtmlReport &&
         format != ExportFormat::kCsv && format != ExportFormat::kLabels;
}
// Only a picture and a report can say that their layout may still change.
inline bool CanShowDraft(ExportFormat format) {
  return format == ExportFormat::kSvg || format == ExportFormat::kHtmlReport;
}

struct LabelOptions {
  std::string paper;  // "a4", "letter", or "roll" for one label a page. Empty is "a4".
  // Of one label, in millimetres. 0 is the paper's usual size.
  double length = 0;
  double height = 0;
  std::vector<int> layouts;  // Indices into Solution::layouts. Empty is all of them.
  bool per_stack = false;    // One label for all the copies of a part on a sheet.
  bool omit_parts = false;
  bool omit_remnants = false;
};

struct ExportOptions {
  std::string title;        // The job's name.
  bool omit_stock = false;  // It has no effect: see `show_stock`.
  // For cut files.
  bool keep_styles = false;  // Each line in the colour and line type that it was drawn in.
  bool layer_per_operation = false;
  bool engrave_ids = false;
  // For the report.
  std::string job_id;
  std::string date;
  // For DXF.
  bool show_stock = false;  // Adds the stock's outline, on the layer NESTD_STOCK.
  bool dxf_r12 = false;     // Release 12, for old machines.
  // The search goes on, which a picture and a report then say.
  bool is_draft = false;
  LabelOptions labels;
  // For programs, in place of the machine's own.
  Dialect dialect = Dialect::kUnspecified;
  std::string program_template;
  // For one program or one tool path. It is needed unless all the layouts are cut alike.
  std::optional<int> layout;
};

struct ExportedFile {
  // What follows the stem that the caller chooses: ".svg", "-001.dxf" for the first sheet, or
  // "-pattern-01-x12-S235-3mm.dxf" for a pattern that is cut 12 times from that material.
  std::string suffix;
  std::string media_type;
  std::string bytes;
  std::vector<std::string> warnings;  // What was asked for and is not in the file.
};

// Returns exactly one file, except for the formats per sheet or pattern. The layout is not checked,
// but a solution that names a missing part or sheet, or has a number that is not finite, is
// INVALID_ARGUMENT, as is one too large to write (core/formats/limits.h).
//
// A problem with a machine must have passed Validate. Each program is replayed against its layout,
// and one that has a fault makes the whole export FAILED_PRECONDITION.
absl::StatusOr<std::vector<ExportedFile>> Export(const Problem& problem, const Solution& solution,
                                                 ExportFormat format,
                                                 const ExportOptions& options = {});

}  // namespace nestd
