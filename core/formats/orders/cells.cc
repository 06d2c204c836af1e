#include "core/formats/orders/cells.h"

#include <cmath>
#include <map>

#include "core/formats/limits.h"
#include "core/formats/text/strings.h"

namespace nestd::formats {
namespace {

// "Qty. (pcs)" is "qty".
std::string HeadingKey(std::string_view cell) {
  std::string key = Lower(cell.substr(0, std::min<size_t>(cell.find_first_of("(["), 64)));
  std::erase_if(key, [](char c) { return !IsLetter(c) && !IsDigit(c) && (c & 0x80) == 0; });
  return key;
}

// Empty unless the heading is "meta:NAME" or "metadata.NAME".
std::string MetadataKey(std::string_view heading) {
  const size_t end = heading.find_first_of(":.");
  if (end == std::string_view::npos || !IsAmong(Lower(heading.substr(0, end)), "meta metadata"))
    return {};
  return OneLine(Trim(heading.substr(end + 1)), kMaxNameBytes);
}

// In small letters and plain digits, without what people put between thousands.
std::string NumberText(const std::string& cell) {
  std::string text = Lower(cell.substr(0, 64));
  for (const char* filler : {" ", "\u00A0", "\u202F", "'", "’"}) Replace(text, filler, "");
  Replace(text, "−", "-");
  for (const char plain : std::string_view("0123456789.,")) {  // As East Asian keyboards type them.
    std::string wide;
    AppendUtf8(U'０' + (plain - '0'), wide);
    Replace(text, wide, std::string(1, plain));
  }
  return text;
}

}  // namespace

std::vector<int> FindColumns(const Row& row, std::span<const std::string_view> headings) {
  std::map<std::string, int, std::less<>> keys;
  for (const std::string& cell : row.cells)
    keys.emplace(HeadingKey(cell), &cell - row.cells.data());
  std::vector<int> columns(headings.size(), -1);
  for (size_t field = 0; field < headings.size(); ++field) {
    for (const std::string_view name : Split(headings[field], " ")) {
      if (const auto found = keys.find(name); found != keys.end() && columns[field] < 0)
        columns[field] = found->second;
    }
  }
  return columns;
}

void WarnOfOtherColumns(const std::vector<std::string>& headings, const std::vector<int>& columns,
                        const char* known, Findings& findings) {
  for (int column = 0; column < headings.size(); ++column) {
    if (headings[column].empty() || std::ranges::count(columns, column) > 0 ||
        !MetadataKey(headings[column]).empty())
      continue;
    findings.Warn(
        "columns not read",
        "the column %s is not read; those read are %s, once each, and any headed meta:NAME",
        Quoted(headings[column]), known);
  }
}

bool IsTotal(const Row& row) {
  const auto says_total = [](const std::string& cell) {
    return IsAmong(HeadingKey(cell),
                   "total totals grandtotal subtotal sum summe gesamt итого 合计 总计");
  };
  return std::any_of(row.cells.begin(), row.cells.end(), says_total);
}

void Replace(std::string& text, std::string_view from, std::string_view to) {
  for (size_t at = text.find(from); at != std::string::npos; at = text.find(from, at + to.size())) {
    text.replace(at, from.size(), to);
  }
}

// Takes "12", "12.0", "12,00", "1 200" and "12 pcs", but not "1,200", which could be 1.2 or 1200.
absl::Status ParseWhole(const std::string& cell, const char* what, int least, int most,
                        int& value) {
  std::string text = NumberText(cell);
  Replace(text, ",", ".");
  std::string_view rest = text;
  const std::optional<double> number = TakeNumber(rest);
  const std::string_view digits(text.data(), text.size() - rest.size());
  const size_t point = digits.find('.');
  if (number && std::abs(*number) >= 1 && point != std::string_view::npos &&
      digits.size() - point == 4 && point <= 3) {
    return Refusal("the %s %s could mean a fraction or thousands; write it without a separator",
                   what, Quoted(cell));
  }
  const bool plain = rest.empty() || IsAmong(rest, "x pc pcs pcs. pieces ea st st. stk stk. 件 个");
  if (!number || !plain || *number != std::floor(*number) || *number < least || *number > most) {
    return Refusal("the %s is %s; it must be a whole number from %d to %d", what,
                   cell.empty() ? "empty" : Quoted(cell), least, most);
  }
  value = static_cast<int>(*number);
  return absl::OkStatus();
}

std::string Cells::operator[](int field) const {
  const int column = columns_[field];
  return column >= 0 && column < row_.cells.size() ? row_.cells[column] : std::string();
}

bool Cells::has(int field) const {
  return !(*this)[field].empty() && !IsAmong(Lower((*this)[field]), "- – — n/a na null");
}

absl::Status Cells::RefuseDates() const {
  for (const int column : columns_) {
    if (!row_.dates.contains(column)) continue;
    return Refusal(
        "column %d holds a date, as a spreadsheet makes of \"1-2\" or \"3/4\"; format it as text "
        "and type it again",
        column + 1);
  }
  return absl::OkStatus();
}

absl::Status Cells::Read(int field, const char* what, std::string_view units, double& value) const {
  if (!has(field)) return absl::OkStatus();
  const std::string cell = (*this)[field];
  std::string text = NumberText(cell);
  for (const char* currency : {"€", "$", "£", "¥"}) Replace(text, currency, "");
  const size_t point = text.find_last_of(".,");
  if (point != std::string::npos && text.find(text[point] == '.' ? ',' : '.') < point) {
    std::erase(text, text[point] == '.' ? ',' : '.');  // "1,250.5".
  } else if (point <= 3 && text[0] != '0' && !is_number(field) &&
             std::min(text.find_first_not_of("0123456789", point + 1), text.size()) == point + 4 &&
             std::string_view(what) != "thickness") {
    return Refusal(
        "the %s %s could mean a fraction or thousands; write it without a separator, or with more "
        "or fewer decimals",
        what, Quoted(cell));
  }
  Replace(text, ",", ".");
  std::string_view rest = text;
  const std::optional<double> number = TakeNumber(rest);
  if (!number || *number < 0 || *number > 1e9 || (!rest.empty() && !IsAmong(rest, units))) {
    return Refusal("the %s is %s; it must be a number, 0 or more%s", what, Quoted(cell),
                   units == "mm" ? ", in millimetres" : "");
  }
  value = *number;
  return absl::OkStatus();
}

absl::Status Cells::Read(int field, const char* what, bool& value) const {
  if (!has(field)) return absl::OkStatus();
  const std::string answer = Lower((*this)[field]);
  value = IsAmong(answer,
                  "yes y true t 1 1.0 1,0 x on ✓ ja j wahr oui vrai sí si verdadero да истина 是");
  if (value || IsAmong(answer, "no n false f 0 0.0 0,0 off nein falsch non faux falso нет ложь 否"))
    return absl::OkStatus();
  return Refusal("%s is %s; write yes or no", what, Quoted((*this)[field]));
}

absl::Status Cells::Read(int field, const char* what, std::string& value) const {
  value = Trim(OneLine((*this)[field], kMaxIdBytes + 4));
  Replace(value, "\u00A0", " ");
  if ((*this)[field].size() <= kMaxIdBytes && value.size() <= kMaxIdBytes) return absl::OkStatus();
  return Refusal("the %s is over %d bytes long", what, kMaxIdBytes);
}

Metadata Cells::ReadMetadata(const std::vector<std::string>& headings) const {
  Metadata metadata;
  for (size_t column = 0; column < std::min(headings.size(), row_.cells.size()); ++column) {
    const std::string key = MetadataKey(headings[column]);
    if (!key.empty() && !row_.cells[column].empty()) metadata.emplace(key, row_.cells[column]);
  }
  return metadata;
}

}  // namespace nestd::formats
