// The paper that labels are printed on. All its lengths are millimetres.

#pragma once

#include "absl/status/statusor.h"
#include "core/formats/export.h"

namespace nestd::formats {

// A grid of labels in the middle of a page. On a roll, the page is one label.
struct LabelPaper {
  Point page;
  Point label;
  double gap = 0;  // Between two columns.
  int columns = 1;
  int rows = 1;
};

// Refuses an unknown paper, and a label that is too small to read or too large for the paper.
absl::StatusOr<LabelPaper> PaperOf(const LabelOptions& options);

}  // namespace nestd::formats
