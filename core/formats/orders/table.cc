#include "core/formats/orders/table.h"

#include <algorithm>

#include "core/formats/limits.h"
#include "core/formats/text/findings.h"
#include "core/formats/text/strings.h"

namespace nestd::formats {

// Spreadsheets also pad with no-break, zero-width and ideographic spaces.
TableCell TableCell::Of(std::string_view cell) {
  const int indent = std::min(cell.find_first_not_of(' '), cell.size());
  for (size_t before = 0; before != cell.size();) {
    before = cell.size();
    cell = Trim(cell);
    if (cell.empty() || ((cell.front() | cell.back()) & 0x80) == 0) break;
    for (const std::string_view space : {"\u00A0", "\u202F", "\u200B", "\u3000", "\uFEFF"}) {
      if (cell.starts_with(space)) cell.remove_prefix(space.size());
      if (cell.ends_with(space)) cell.remove_suffix(space.size());
    }
  }
  // Excel's way of keeping leading zeros.
  if (cell.size() > 2 && cell.starts_with("=\"") && cell.ends_with('"'))
    cell = cell.substr(2, cell.size() - 3);
  return {std::string(cell), indent};
}

const TableCell& Row::operator[](int column) const {
  static const TableCell kEmpty;
  return column >= 0 && column < cells.size() ? cells[column] : kEmpty;
}

bool Row::SaysTheSameAs(const Row& other) const {
  return std::ranges::equal(cells, other.cells, {}, &TableCell::text, &TableCell::text);
}

absl::StatusOr<std::vector<Row>> SplitTable(std::string_view text, char separator,
                                            size_t most_rows) {
  std::vector<Row> rows;
  Row row{1};
  std::string cell;
  int line = 1;
  bool quoted = false;
  bool started = false;
  for (size_t i = 0; i <= text.size(); ++i) {
    const char c = i < text.size() ? text[i] : '\n';
    const char next = i + 1 < text.size() ? text[i + 1] : '\0';
    const bool line_ends = c == '\n' || (c == '\r' && next != '\n');
    line += line_ends;
    if (c == '"' && quoted && next == '"') {
      cell += text[i++];
    } else if (c == '"' && (quoted || !started)) {
      if (!started) cell.clear();
      quoted = !quoted;
      started = true;
    } else if (quoted || (c != separator && !line_ends)) {
      cell += c;
      started |= !IsSpace(c);
    } else {
      if (row.cells.size() < kMostColumns) {
        row.cells.push_back(TableCell::Of(cell));
      } else if (!Trim(cell).empty()) {
        return Refusal("line %d has over %d columns", row.line, kMostColumns);
      }
      cell.clear();
      started = false;
      if (!line_ends) continue;
      row.width = row.cells.size();
      while (!row.cells.empty() && row.cells.back().text.empty()) row.cells.pop_back();
      if (!row.cells.empty()) rows.push_back(std::move(row));
      if (rows.size() > most_rows) return Refusal("the list has over %d rows; split it", most_rows);
      row = {line};
    }
  }
  if (quoted)
    return Refusal("line %d: a quote is never closed, so the file may be cut short", row.line);
  return rows;
}

absl::Status WorksheetFiller::Spend(size_t bytes) {
  bytes_ += bytes;
  if (bytes_ <= kMaxListBytes) return absl::OkStatus();
  return Refusal("the workbook holds over %d MB; split it, or save the list as CSV",
                 kMaxListBytes >> 20);
}

absl::Status WorksheetFiller::Put(const TableCell& cell, int column, Row& row) {
  if (cell.text.empty()) return absl::OkStatus();
  if (column >= kMostColumns) return Refusal("row %d has over %d columns", row.line, kMostColumns);
  const size_t width = std::max<size_t>(row.cells.size(), column + 1);
  // An empty cell takes memory too.
  NESTD_TRY(Spend(cell.text.size() + 3 * (width - row.cells.size())));
  row.cells.resize(width);
  row.cells[column] = cell;
  return absl::OkStatus();
}

absl::Status WorksheetFiller::Add(Row row, Worksheet& sheet) {
  if (!row.cells.empty()) sheet.rows.push_back(std::move(row));
  if (sheet.rows.size() <= kMaxOrderRows) return absl::OkStatus();
  return Refusal("it has over %d rows; split it", kMaxOrderRows);
}

absl::Status WorksheetFiller::Merge(int first_line, int last_line, int column, Worksheet& sheet) {
  const auto top = std::ranges::lower_bound(sheet.rows, first_line, {}, &Row::line);
  if (top == sheet.rows.end() || top->line != first_line || (*top)[column].text.empty())
    return absl::OkStatus();
  top->cells[column].merged_from = first_line;
  for (auto row = top + 1; row != sheet.rows.end() && row->line <= last_line; ++row)
    NESTD_TRY(Put(top->cells[column], column, *row));
  return absl::OkStatus();
}

}  // namespace nestd::formats
