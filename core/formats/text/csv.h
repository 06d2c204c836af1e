// What the writers of CSV share.

#pragma once

#include <string>
#include <string_view>

namespace nestd::formats {

// Without it, Excel takes a file for a legacy code page.
inline constexpr char kByteOrderMark[] = "\xEF\xBB\xBF";
inline constexpr size_t kMostMetadataColumns = 200;

// A spreadsheet would run such text, so it is written after an apostrophe.
inline bool StartsLikeFormula(std::string_view text) { return text.find_first_of("=+-@\t\r") == 0; }

inline std::string CsvCell(const std::string& text) {
  const bool is_formula = StartsLikeFormula(text);
  if (!is_formula && text.find_first_of(",;\"\r\n") == std::string::npos) return text;
  std::string cell = is_formula ? "\"'" : "\"";
  for (const char c : text) cell.append(c == '"' ? 2 : 1, c);
  return cell + '"';
}

// Undoes that apostrophe.
inline void DropFormulaGuard(std::string& text) {
  if (text.starts_with('\'') && StartsLikeFormula(std::string_view(text).substr(1)))
    text.erase(0, 1);
}

}  // namespace nestd::formats
