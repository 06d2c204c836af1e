// The files that a machine needs for one pattern: its program, and its tool path.

#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/formats/drawing/cutting_order.h"
#include "core/formats/gcode/program_template.h"

namespace nestd::formats::gcode {

// It tells a path from a drawing of the parts, which other software would offset once more.
inline constexpr char kPathDxfEnding[] = ".path.dxf";

// How the job's programs are to be spelt, or why it can have none.
absl::StatusOr<ProgramTemplate> SpellingFor(const Problem& problem, const ExportOptions& options);

class PatternFiles {
 public:
  // Both must outlive it. `order` has the export's options, and letters the ids.
  static absl::StatusOr<PatternFiles> For(const Problem& problem, CuttingOrder& order);

  // One file, or for an archive the program and the path. A file's suffix is only its ending. A
  // path is given only if its program has passed the check.
  absl::StatusOr<std::vector<ExportedFile>> Make(const Layout& layout, ExportFormat format,
                                                 const std::vector<std::string>& notes);

 private:
  PatternFiles(const Problem& problem, CuttingOrder& order, ProgramTemplate spelling);

  Layout WithIds(Layout layout);

  const Problem& problem_;
  CuttingOrder& order_;
  ProgramTemplate spelling_;
  // Where ids are to be engraved: the job, with its parts' ids among their marks. A mirrored copy
  // is a part of its own there, since its id must still read forward.
  std::optional<Problem> engraved_;
  std::map<std::pair<int, bool>, int> engraved_parts_;
};

}  // namespace nestd::formats::gcode
