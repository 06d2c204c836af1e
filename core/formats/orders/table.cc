#include "core/formats/orders/table.h"

#include "core/formats/limits.h"
#include "core/formats/text/findings.h"
#include "core/formats/text/strings.h"

namespace nestd::formats {

// Spreadsheets also pad with no-break, zero-width and ideographic spaces.
std::string Tidy(std::string_view cell) {
  for (size_t before = 0; before != cell.size();) {
    before = cell.size();
    cell = Trim(cell);
    for (const std::string_view space : {"\u00A0", "\u202F", "\u200B", "\u3000", "\uFEFF"}) {
      if (cell.starts_with(space)) cell.remove_prefix(space.size());
      if (cell.ends_with(space)) cell.remove_suffix(space.size());
    }
  }
  // Excel's way of keeping leading zeros.
  if (cell.size() > 2 && cell.starts_with("=\"") && cell.ends_with('"'))
    cell = cell.substr(2, cell.size() - 3);
  return std::string(cell);
}

absl::StatusOr<std::vector<Row>> SplitTable(std::string_view text, char separator) {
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
      quoted = !quoted;
      started = true;
    } else if (quoted || (c != separator && !line_ends)) {
      cell += c;
      started |= !IsSpace(c);
    } else {
      cell = Tidy(cell);
      if (row.cells.size() < kMostColumns) {
        row.cells.push_back(cell);
      } else if (!cell.empty()) {
        return Refusal("line %d has over %d columns", row.line, kMostColumns);
      }
      cell.clear();
      started = false;
      if (!line_ends) continue;
      while (!row.cells.empty() && row.cells.back().empty()) row.cells.pop_back();
      if (!row.cells.empty()) rows.push_back(std::move(row));
      if (rows.size() > kMaxOrderRows)
        return Refusal("the list has over %d rows; split it", kMaxOrderRows);
      row = {line};
    }
  }
  if (quoted)
    return Refusal("line %d: a quote is never closed, so the file may be cut short", row.line);
  return rows;
}

}  // namespace nestd::formats
