#include "core/formats/orders/workbook.h"

#include <algorithm>
#include <charconv>
#include <filesystem>
#include <map>

#include "core/formats/limits.h"
#include "core/formats/orders/number_format.h"
#include "core/formats/orders/open_document.h"
#include "core/formats/text/strings.h"
#include "core/formats/text/xml.h"
#include "core/model/due_dates.h"

namespace nestd::formats {
namespace {

constexpr char kWorkbook[] = "xl/workbook.xml";
constexpr size_t kMostFormats = 5000;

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

// "_x000D_" stands for a character by its number, and "_x005F_" keeps such text as it is.
std::string Unescaped(std::string_view text) {
  std::string plain;
  for (size_t at = 0; (at = text.find("_x")) != std::string_view::npos;) {
    plain += text.substr(0, at);
    text.remove_prefix(at);
    unsigned character = 0;
    const bool is_escape = text.size() >= 7 && text[6] == '_' &&
                           std::from_chars(&text[2], &text[6], character, 16).ptr == &text[6];
    // Writers escape only control characters and the underscore, so "_x1200_" is a user's text.
    const bool is_meant = is_escape && (character <= ' ' || character == '_');
    plain += is_meant ? static_cast<char>(character) : '_';
    text.remove_prefix(is_meant ? 7 : 1);
  }
  return OneLine(plain.append(text), kLongestCell);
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
  return Unescaped(text);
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

// Of a row or a column, which may also be hidden by having no height or width.
bool IsOutOfView(const pugi::xml_node& node, const char* extent) {
  return node.attribute("hidden").as_bool() || node.attribute(extent).as_double(1) == 0;
}

// The path in the archive that a relationship of a file in `folder` points to.
std::string TargetOf(const pugi::xml_node& link, const std::filesystem::path& folder) {
  return ("/" / folder / OneLine(link.attribute("Target").value(), 1024))
      .lexically_normal()
      .relative_path();
}

struct CellStyle {
  int format = 0;
  int indent = 0;
  bool is_struck_out = false;
};

class WorkbookReader {
 public:
  explicit WorkbookReader(const ZipReader& archive) : archive_(archive) {
    for (const std::string& name : archive.names())
      files_.emplace(Lower(name), &name - archive.names().data());
  }

  absl::StatusOr<std::vector<Worksheet>> Read() {
    XmlFile book;
    XmlFile links;
    if (Find(kWorkbook) < 0 && Find("content.xml") >= 0) {
      if (const absl::Status fault = Parse("content.xml", book); !fault.ok())
        return Refusal("%s, without a password if it has one", fault.message());
      return ReadOpenDocument(book.root());
    }
    if (Find("xl/workbook.bin") >= 0) return Refusal("this is a binary workbook; save it as .xlsx");
    const std::filesystem::path main = PathOfWorkbook();
    const std::filesystem::path folder = main.parent_path();
    NESTD_TRY(Parse(main, book));
    NESTD_TRY(Parse((folder / "_rels" / main.filename()).concat(".rels"), links));
    std::map<std::string, std::string> targets;
    for (const pugi::xml_node link : Children(links.root(), "Relationship")) {
      const std::string path = TargetOf(link, folder);
      const std::string_view type = link.attribute("Type").value();
      if (type.ends_with("/worksheet")) targets[link.attribute("Id").value()] = path;
      if (type.ends_with("/sharedStrings")) NESTD_TRY(ReadStrings(path));
      if (type.ends_with("/styles")) NESTD_TRY(ReadFormats(path));
    }
    counts_from_1904_ = Child(book.root(), "workbookPr").attribute("date1904").as_bool();
    zeros_are_placeholders_ = Child(book.root(), "calcPr").attribute("fullCalcOnLoad").as_bool();
    std::vector<Worksheet> sheets;
    for (const pugi::xml_node sheet : Children(Child(book.root(), "sheets"), "sheet")) {
      const auto is_link = [](const pugi::xml_attribute& of) {
        return std::string_view(of.name()).ends_with(":id");
      };
      const auto target = targets.find(sheet.find_attribute(is_link).value());
      if (target == targets.end()) continue;
      Worksheet& read = sheets.emplace_back(Worksheet{Unescaped(sheet.attribute("name").value())});
      read.is_hidden = Lower(sheet.attribute("state").value()).ends_with("hidden");
      if (read.is_hidden) continue;
      NESTD_TRY(Within("sheet " + Quoted(read.name), ReadSheet(target->second, read)));
    }
    return sheets;
  }

 private:
  // The file's index in the archive, or -1.
  int Find(const std::string& path) const {
    const auto found = files_.find(Lower(path));
    return found == files_.end() ? -1 : found->second;
  }

  absl::Status Parse(const std::string& path, XmlFile& xml) {
    if (Find(path) < 0) return Refusal("the workbook lacks %s; save it again", Quoted(path));
    absl::StatusOr<std::string> bytes = archive_.Read(Find(path), kMaxTreeBytes);
    NESTD_TRY(Within(path, bytes.status()));
    // Opening a file costs something, however small it is.
    unpacked_ += bytes->size() + 10'000;
    if (unpacked_ > 2 * kMaxTreeBytes) {
      return Refusal("the workbook unpacks to over %d MB; split it, or save the list as CSV",
                     2 * kMaxTreeBytes >> 20);
    }
    Findings ignored;
    return Within(path, xml.Parse(*bytes, {}, ignored));
  }

  // Few programs put it anywhere but in the usual place.
  std::string PathOfWorkbook() {
    XmlFile links;
    if (Find(kWorkbook) >= 0 || !Parse("_rels/.rels", links).ok()) return kWorkbook;
    for (const pugi::xml_node link : Children(links.root(), "Relationship")) {
      if (std::string_view(link.attribute("Type").value()).ends_with("/officeDocument"))
        return TargetOf(link, "");
    }
    return kWorkbook;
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
    for (const pugi::xml_node format : Children(Child(xml.root(), "numFmts"), "numFmt")) {
      if (formats_.size() == kMostFormats)
        return Refusal("the workbook has over %d number formats; save the list as CSV",
                       kMostFormats);
      formats_[format.attribute("numFmtId").as_int()] =
          NumberFormat(OneLine(format.attribute("formatCode").value(), 255));
    }
    for (int id = 0; id < 59; ++id) formats_.try_emplace(id, NumberFormat::BuiltIn(id));
    std::vector<bool> struck_fonts;
    for (const pugi::xml_node font : Children(Child(xml.root(), "fonts"), "font")) {
      const pugi::xml_node strike = Child(font, "strike");
      struck_fonts.push_back(strike && strike.attribute("val").as_bool(true));
    }
    styles_.clear();
    for (const pugi::xml_node style : Children(Child(xml.root(), "cellXfs"), "xf")) {
      const size_t font = style.attribute("fontId").as_ullong();
      const int indent = Child(style, "alignment").attribute("indent").as_int();
      styles_.push_back({style.attribute("numFmtId").as_int(), 2 * std::clamp(indent, 0, 255),
                         font < struck_fonts.size() && struck_fonts[font]});
    }
    return absl::OkStatus();
  }

  absl::StatusOr<TableCell> ReadValue(const pugi::xml_node& cell, const CellStyle& style) {
    const std::string_view type = cell.attribute("t").value();
    const pugi::xml_text value = Child(cell, "v").text();
    if (type == "inlineStr") return TableCell::Of(TextOf(Child(cell, "is")));
    if (const pugi::xml_node formula = Child(cell, "f")) {
      const bool is_zero = std::string_view(value.get()) == "0";
      if (is_zero ? zeros_are_placeholders_ : value.empty() && type != "str")
        return TableCell{.text = "=" + OneLine(formula.text().get(), 200), .is_uncalculated = true};
    }
    if (value.empty()) return TableCell();
    if (type == "s") {
      if (value.as_ullong() >= strings_.size())
        return Refusal("it is damaged; save the workbook again");
      return TableCell::Of(strings_[value.as_ullong()]);
    }
    if (type == "b") return TableCell{value.as_bool() ? "true" : "false"};
    if (type == "d") {
      std::string date = OneLine(value.get(), 32);
      if (date.find("T00:00:00") == 10) date.erase(10);
      return TableCell{.text = date, .is_date = true, .day = ParseDay(date.substr(0, 10))};
    }
    const std::optional<double> number =
        type.empty() || type == "n" ? ParseNumber(value.get()) : std::nullopt;
    if (!number) return TableCell::Of(Unescaped(value.get()));
    return formats_[style.format].Show(*number, counts_from_1904_);
  }

  absl::Status ReadRow(const pugi::xml_node& cells, Row& row) {
    int column = -1;
    for (const pugi::xml_node node : Children(cells, "c")) {
      column = std::max(column + 1, ParseAddress(node.attribute("r").value()).column);
      const size_t index = node.attribute("s").as_ullong();
      const CellStyle style = index < styles_.size() ? styles_[index] : CellStyle();
      absl::StatusOr<TableCell> cell = ReadValue(node, style);
      if (!cell.ok()) return Within(absl::StrFormat("row %d", row.line), cell.status());
      cell->indent += style.indent;
      cell->is_struck_out = style.is_struck_out;
      NESTD_TRY(filler_.Put(*cell, column, row));
    }
    return absl::OkStatus();
  }

  absl::Status ReadSheet(const std::string& path, Worksheet& sheet) {
    XmlFile xml;
    NESTD_TRY(Parse(path, xml));
    for (const pugi::xml_node columns : Children(Child(xml.root(), "cols"), "col")) {
      if (!IsOutOfView(columns, "width")) continue;
      const int last = std::min<int>(columns.attribute("max").as_int(), kMostColumns);
      for (int column = std::max(1, columns.attribute("min").as_int()); column <= last; ++column)
        sheet.hidden_columns.insert(column - 1);
    }
    int line = 0;
    for (const pugi::xml_node cells : Children(Child(xml.root(), "sheetData"), "row")) {
      line = std::max(line + 1, std::min(cells.attribute("r").as_int(), 1 << 24));
      Row row{.line = line, .is_hidden = IsOutOfView(cells, "ht")};
      NESTD_TRY(ReadRow(cells, row));
      NESTD_TRY(WorksheetFiller::Add(std::move(row), sheet));
    }
    for (const pugi::xml_node merge : Children(Child(xml.root(), "mergeCells"), "mergeCell")) {
      const std::vector<std::string_view> ends = Split(merge.attribute("ref").value(), ":");
      if (ends.size() != 2) continue;
      const auto [first, column] = ParseAddress(ends[0]);
      NESTD_TRY(filler_.Merge(first, ParseAddress(ends[1]).row, column, sheet));
    }
    return absl::OkStatus();
  }

  const ZipReader& archive_;
  std::map<std::string, int> files_;
  std::vector<std::string> strings_;
  std::map<int, NumberFormat> formats_;
  std::vector<CellStyle> styles_;
  WorksheetFiller filler_;
  bool counts_from_1904_ = false;
  // A program that cannot calculate saves 0 for each formula, and asks for a calculation on
  // opening.
  bool zeros_are_placeholders_ = false;
  size_t unpacked_ = 0;
};

}  // namespace

absl::StatusOr<std::vector<Worksheet>> ReadWorkbook(const ZipReader& archive) {
  return WorkbookReader(archive).Read();
}

}  // namespace nestd::formats
