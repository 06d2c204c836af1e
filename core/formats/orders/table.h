// Splits CSV text into cells as spreadsheets write it (RFC 4180, with any of four separators).

#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "absl/status/statusor.h"

namespace nestd::formats {

struct Row {
  int line = 0;
  std::vector<std::string> cells;  // Trimmed, without the empty ones at the end.
};

// Leaves out blank rows.
absl::StatusOr<std::vector<Row>> SplitTable(std::string_view text, char separator);

}  // namespace nestd::formats
