// The rows and cells of a list, and how CSV text splits into them (RFC 4180, with any of four
// separators).

#pragma once

#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "absl/status/statusor.h"
#include "absl/time/civil_time.h"
#include "core/formats/limits.h"

namespace nestd::formats {

inline constexpr size_t kMostColumns = 256;
inline constexpr size_t kLongestCell = 8000;  // Bytes. A workbook's longer text is cut short.

struct TableCell {
  std::string text;  // As it shows, without the spaces around it.
  int indent = 0;    // In spaces.
  // Only a workbook's cells have the rest.
  int merged_from = 0;           // The first line of the rows that it is merged across.
  std::optional<double> number;  // What it holds, which its format may round.
  bool is_date = false;
  bool is_uncalculated = false;  // Its text is then its formula.
  bool is_struck_out = false;
  std::optional<absl::CivilDay> day;  // What a date holds, whatever its format shows of it.

  // From text that may have spaces of any kind around it.
  static TableCell Of(std::string_view text);
};

struct Row {
  int line = 0;
  std::vector<TableCell> cells;  // Without the empty ones at the end.
  size_t width = kMostColumns;   // In CSV, the number of cells with those empty ones.
  bool is_hidden = false;

  // An empty cell where the row has none, as for column -1.
  const TableCell& operator[](int column) const;
  bool SaysTheSameAs(const Row& other) const;
};

// A CSV file is one worksheet without a name.
struct Worksheet {
  std::string name;
  std::vector<Row> rows;  // None is blank.
  std::set<int> hidden_columns;
  bool is_hidden = false;  // It then has no rows.
};

absl::StatusOr<std::vector<Row>> SplitTable(std::string_view text, char separator,
                                            size_t most_rows = kMaxOrderRows);

// Fills a workbook's worksheets, and holds them all to the limits of a list.
class WorksheetFiller {
 public:
  // Columns come from left to right, and rows from top to bottom.
  absl::Status Put(const TableCell& cell, int column, Row& row);
  static absl::Status Add(Row row, Worksheet& sheet);
  // Repeats a cell in the rows down to `last_line`, once they have been added.
  absl::Status Merge(int first_line, int last_line, int column, Worksheet& sheet);

 private:
  absl::Status Spend(size_t bytes);

  size_t bytes_ = 0;
};

}  // namespace nestd::formats
