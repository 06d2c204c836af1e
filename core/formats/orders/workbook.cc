#include "core/formats/orders/workbook.h"

#include <algorithm>
#include <cmath>
#include <map>

#include "core/formats/limits.h"
#include "core/formats/text/strings.h"
#include "core/formats/text/xml.h"

namespace nestd::formats {
namespace {

constexpr char kWorkbook[] = "xl/workbook.xml";
constexpr size_t kLongestCell = 8000;

// Some programs give every element a prefix.
std::vector<pugi::xml_node> Children(const pugi::xml_node& node, std::string_view name) {
  std::vector<pugi::xml_node> children;
  for (const pugi::xml_node child : node.children()) {
    if (LocalName(child) == name) children.push_back(child);
  }
  return children;
}

pugi::xml_node Child(const pugi::xml_node& node, std::string_view name) {
  return node.find_child([&](const pugi::xml_node& child) { return LocalName(child) == name; });
}

// Plain, or in runs of different fonts. A reading aid's text is left out.
std::string TextOf(const pugi::xml_node& item) {
  const auto text_of = [](const pugi::xml_node& holder) {
    const pugi::xml_node text = Child(holder, "t");
    // The parser drops text that is nothing but spaces.
    return std::string(
        text && text.text().empty() && text.attribute("xml:space") ? " " : text.text().get());
  };
  std::string text = text_of(item);
  for (const pugi::xml_node run : Children(item, "r")) text += text_of(run);
  for (size_t at = 0; (at = text.find("_x000D_", at)) != std::string::npos;)
    text.replace(at, 7, 7, ' ');
  return OneLine(text, kLongestCell);
}

struct Address {
  int row = 0;  // From 1.
  int column = -1;
};

// "AB12".
Address ParseAddress(std::string_view text) {
  Address address;
  for (; !text.empty() && IsLetter(text[0]) && address.column < 1 << 20; text.remove_prefix(1)) {
    address.column = (address.column + 1) * 26 + ((text[0] | 0x20) - 'a');
  }
  address.row = static_cast<int>(std::clamp(ParseNumber(text).value_or(0), 0.0, 1e7));
  return address;
}

struct NumberFormat {
  bool is_date = false;
  int least_digits = 0;  // "00000" shows leading zeros.
};

NumberFormat NumberFormatOf(int id, std::string_view code) {
  if (code.empty())
    return {(id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 45 && id <= 58)};
  if (code.find_first_not_of('0') == std::string_view::npos)
    return {false, std::min<int>(code.size(), 32)};
  NumberFormat format;
  for (size_t i = 0; i < code.size() && Lower(code) != "general"; ++i) {
    if (code[i] == '"' || code[i] == '[')
      i = std::min(code.find(code[i] == '"' ? '"' : ']', i + 1), code.size());
    else if (code[i] == '\\')
      ++i;
    else
      format.is_date |= std::string_view("dmyhDMYH").find(code[i]) != std::string_view::npos;
  }
  return format;
}

class WorkbookReader {
 public:
  explicit WorkbookReader(const ZipReader& archive) : archive_(archive) {}

  absl::StatusOr<std::vector<Worksheet>> Read() {
    XmlFile book;
    XmlFile links;
    NESTD_TRY(Parse(kWorkbook, book));
    NESTD_TRY(Parse("xl/_rels/workbook.xml.rels", links));
    std::map<std::string, std::string> targets;
    for (const pugi::xml_node link : Children(links.root(), "Relationship")) {
      const std::string target = link.attribute("Target").value();
      const std::string path = target.starts_with('/') ? target.substr(1) : "xl/" + target;
      const std::string_view type = link.attribute("Type").value();
      if (type.ends_with("/worksheet")) targets[link.attribute("Id").value()] = path;
      if (type.ends_with("/sharedStrings")) NESTD_TRY(ReadStrings(path));
      if (type.ends_with("/styles")) NESTD_TRY(ReadFormats(path));
    }
    std::vector<Worksheet> sheets;
    for (const pugi::xml_node sheet : Children(Child(book.root(), "sheets"), "sheet")) {
      const auto is_link = [](const pugi::xml_attribute& of) {
        return std::string_view(of.name()).ends_with(":id");
      };
      const auto target = targets.find(sheet.find_attribute(is_link).value());
      if (target == targets.end() || Lower(sheet.attribute("state").value()).ends_with("hidden"))
        continue;
      Worksheet& read = sheets.emplace_back(Worksheet{sheet.attribute("name").value()});
      NESTD_TRY(Within("sheet " + Quoted(read.name), ReadSheet(target->second, read)));
    }
    return sheets;
  }

 private:
  absl::Status Parse(const std::string& path, XmlFile& xml) {
    const std::vector<std::string>& names = archive_.names();
    const auto found =
        std::ranges::find(names, Lower(path), [](const std::string& name) { return Lower(name); });
    if (found == names.end()) return Refusal("the workbook lacks %s; save it again", Quoted(path));
    absl::StatusOr<std::string> bytes = archive_.Read(found - names.begin(), kMaxTreeBytes);
    NESTD_TRY(Within(path, bytes.status()));
    NESTD_TRY(Count(bytes->size() + names.size() * 100, 2 * kMaxTreeBytes, unpacked_));
    Findings ignored;
    return Within(path, xml.Parse(*bytes, {}, ignored));
  }

  static absl::Status Count(size_t bytes, size_t most, size_t& total) {
    total += bytes;
    if (total <= most) return absl::OkStatus();
    return Refusal("the workbook holds over %d MB; split it, or save the list as CSV", most >> 20);
  }

  absl::Status ReadStrings(const std::string& path) {
    XmlFile xml;
    NESTD_TRY(Parse(path, xml));
    strings_.clear();
    for (const pugi::xml_node item : Children(xml.root(), "si")) strings_.push_back(TextOf(item));
    return absl::OkStatus();
  }

  absl::Status ReadFormats(const std::string& path) {
    XmlFile xml;
    NESTD_TRY(Parse(path, xml));
    std::map<int, NumberFormat> own;
    for (const pugi::xml_node format : Children(Child(xml.root(), "numFmts"), "numFmt")) {
      own[format.attribute("numFmtId").as_int()] =
          NumberFormatOf(0, OneLine(format.attribute("formatCode").value(), 255));
    }
    formats_.clear();
    for (const pugi::xml_node style : Children(Child(xml.root(), "cellXfs"), "xf")) {
      const int id = style.attribute("numFmtId").as_int();
      formats_.push_back(own.contains(id) ? own[id] : NumberFormatOf(id, {}));
    }
    return absl::OkStatus();
  }

  absl::StatusOr<std::string> ReadCell(const pugi::xml_node& cell, int column, Row& row) const {
    const std::string_view type = cell.attribute("t").value();
    const pugi::xml_text value = Child(cell, "v").text();
    if (type == "inlineStr") return TextOf(Child(cell, "is"));
    if (value.empty() && type != "str" && Child(cell, "f")) {
      return Refusal(
          "row %d has a formula that was never calculated; open the workbook and save it",
          row.line);
    }
    if (value.empty()) return "";
    if (type == "s") {
      if (value.as_ullong() >= strings_.size())
        return Refusal("row %d is damaged; save the workbook again", row.line);
      return strings_[value.as_ullong()];
    }
    if (type == "b") return value.as_bool() ? "true" : "false";
    if (type == "d") row.dates.insert(column);
    const std::optional<double> number =
        type.empty() || type == "n" ? ParseNumber(value.get()) : std::nullopt;
    if (!number) return OneLine(value.get(), kLongestCell);
    const size_t style = cell.attribute("s").as_ullong();
    const NumberFormat format = style < formats_.size() ? formats_[style] : NumberFormat();
    (format.is_date ? row.dates : row.numbers).insert(column);
    // A spreadsheet shows 15 digits, which hides a formula's rounding.
    return absl::StrFormat("%0*.15g", format.least_digits, *number);
  }

  // A cell that is merged down several rows speaks for each.
  absl::Status FillMerged(const pugi::xml_node& merges, std::vector<Row>& rows) {
    for (const pugi::xml_node merge : Children(merges, "mergeCell")) {
      const std::vector<std::string_view> ends = Split(merge.attribute("ref").value(), ":");
      if (ends.size() != 2) continue;
      const auto [first, column] = ParseAddress(ends[0]);
      const auto top = std::ranges::lower_bound(rows, first, {}, &Row::line);
      if (top == rows.end() || top->line != first || column < 0 || column >= top->cells.size())
        continue;
      for (auto row = top + 1; row != rows.end() && row->line <= ParseAddress(ends[1]).row; ++row) {
        NESTD_TRY(Count(top->cells[column].size() + 1, kMaxListBytes, text_));
        if (top->cells[column].empty()) continue;
        row->cells.resize(std::max<size_t>(row->cells.size(), column + 1));
        row->cells[column] = top->cells[column];
        if (top->numbers.contains(column)) row->numbers.insert(column);
        if (top->dates.contains(column)) row->dates.insert(column);
      }
    }
    return absl::OkStatus();
  }

  absl::Status ReadSheet(const std::string& path, Worksheet& sheet) {
    XmlFile xml;
    NESTD_TRY(Parse(path, xml));
    int line = 0;
    for (const pugi::xml_node cells : Children(Child(xml.root(), "sheetData"), "row")) {
      Row row{line = std::max(line + 1, std::min(cells.attribute("r").as_int(), 1 << 24))};
      int column = -1;
      for (const pugi::xml_node cell : Children(cells, "c")) {
        column = std::max(column + 1, ParseAddress(cell.attribute("r").value()).column);
        const absl::StatusOr<std::string> text = ReadCell(cell, column, row);
        NESTD_TRY(text.status());
        if (Tidy(*text).empty()) continue;
        if (column >= kMostColumns)
          return Refusal("row %d has over %d columns", line, kMostColumns);
        NESTD_TRY(Count(text->size() + column + 1 - row.cells.size(), kMaxListBytes, text_));
        row.cells.resize(column);
        row.cells.push_back(Tidy(*text));
      }
      if (row.cells.empty()) continue;
      sheet.hidden_rows += cells.attribute("hidden").as_bool();
      sheet.rows.push_back(std::move(row));
      if (sheet.rows.size() > kMaxOrderRows)
        return Refusal("it has over %d rows; split it", kMaxOrderRows);
    }
    return FillMerged(Child(xml.root(), "mergeCells"), sheet.rows);
  }

  const ZipReader& archive_;
  std::vector<std::string> strings_;
  std::vector<NumberFormat> formats_;
  size_t unpacked_ = 0;
  size_t text_ = 0;
};

}  // namespace

bool IsWorkbook(const ZipReader& archive) {
  return std::ranges::count(archive.names(), kWorkbook) > 0;
}

absl::StatusOr<std::vector<Worksheet>> ReadWorkbook(const ZipReader& archive) {
  return WorkbookReader(archive).Read();
}

}  // namespace nestd::formats
