// Splits CSV text into cells as spreadsheets write it (RFC 4180, with any of four separators).

#pragma once

#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "absl/status/statusor.h"

namespace nestd::formats {

struct Row {
  int line = 0;
  std::vector<std::string> cells;  // Trimmed, without the empty ones at the end.
  // For a workbook's cells: those that hold a number, and those that it shows as a date.
  std::set<int> numbers;
  std::set<int> dates;
};

inline constexpr size_t kMostColumns = 256;

// Without the spaces around it, of any kind.
std::string Tidy(std::string_view cell);

// Leaves out blank rows.
absl::StatusOr<std::vector<Row>> SplitTable(std::string_view text, char separator);

}  // namespace nestd::formats
