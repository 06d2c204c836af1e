#include "core/formats/orders/open_document.h"

#include <algorithm>
#include <set>
#include <utility>

#include "core/formats/limits.h"
#include "core/formats/text/findings.h"
#include "core/formats/text/strings.h"
#include "core/model/due_dates.h"

namespace nestd::formats {
namespace {

// A spreadsheet has no more rows, so sums of repeats stop here.
constexpr int kLastOpenDocumentLine = 1 << 24;

int RepeatsOf(const pugi::xml_node& node, const char* attribute) {
  return std::clamp(node.attribute(attribute).as_int(1), 1, kLastOpenDocumentLine);
}

bool IsCollapsed(const pugi::xml_node& node) {
  return std::string_view(node.attribute("table:visibility").as_string("visible")) != "visible";
}

void AppendParagraph(const pugi::xml_node& node, int depth, std::string& text) {
  for (const pugi::xml_node child : node.children()) {
    const std::string_view name = child.name();
    if (text.size() > kLongestCell) return;
    if (name.empty()) {
      text += child.value();
    } else if (name == "text:s" || name == "text:tab" || name == "text:line-break") {
      text.append(std::min(RepeatsOf(child, "text:c"), 100), ' ');
    } else if (depth < kMaxDepth) {
      AppendParagraph(child, depth + 1, text);
    }
  }
}

class OpenDocumentReader {
 public:
  explicit OpenDocumentReader(const pugi::xml_node& styles) {
    for (const pugi::xml_node style : styles.children("style:style")) {
      const char* name = style.attribute("style:name").value();
      const std::string_view line = style.child("style:text-properties")
                                        .attribute("style:text-line-through-style")
                                        .as_string("none");
      if (line != "none") struck_styles_.insert(name);
      if (!style.child("style:table-properties").attribute("table:display").as_bool(true))
        hidden_styles_.insert(name);
    }
  }

  absl::Status ReadTable(const pugi::xml_node& table, Worksheet& sheet) {
    sheet.is_hidden = hidden_styles_.contains(table.attribute("table:style-name").value());
    if (sheet.is_hidden) return absl::OkStatus();
    line_ = 1;
    column_ = 0;
    merges_.clear();
    NESTD_TRY(ReadGroup(table, 0, sheet));
    for (const auto& [first, last, column] : merges_)
      NESTD_TRY(filler_.Merge(first, last, column, sheet));
    return absl::OkStatus();
  }

 private:
  struct Merge {
    int first_line;
    int last_line;
    int column;
  };

  // Rows and columns may stand in groups, and those in groups.
  absl::Status ReadGroup(const pugi::xml_node& group, int depth, Worksheet& sheet) {
    if (depth > kMaxDepth) return Refusal("its rows are grouped over %d deep", kMaxDepth);
    for (const pugi::xml_node child : group.children()) {
      const std::string_view name = child.name();
      if (name == "table:table-row") {
        NESTD_TRY(ReadRows(child, sheet));
      } else if (name == "table:table-column") {
        const int repeats = RepeatsOf(child, "table:number-columns-repeated");
        for (const int end = std::min<int>(column_ + repeats, kMostColumns); column_ < end;
             ++column_) {
          if (IsCollapsed(child)) sheet.hidden_columns.insert(column_);
        }
      } else if (name.starts_with("table:table-")) {
        NESTD_TRY(ReadGroup(child, depth + 1, sheet));
      }
    }
    return absl::OkStatus();
  }

  // Equal rows, and equal cells of a row, are saved once with their number.
  absl::Status ReadRows(const pugi::xml_node& node, Worksheet& sheet) {
    const int end = line_ + RepeatsOf(node, "table:number-rows-repeated");
    Row row{.line = line_, .is_hidden = IsCollapsed(node)};
    int column = 0;
    for (const pugi::xml_node child : node.children()) {
      const int next = column + RepeatsOf(child, "table:number-columns-repeated");
      const bool is_covered = std::string_view(child.name()) != "table:table-cell";
      const TableCell cell = is_covered ? TableCell() : ReadCell(child);
      for (; !cell.text.empty() && column < next; ++column) {
        NESTD_TRY(filler_.Put(cell, column, row));
        if (const int rows = RepeatsOf(child, "table:number-rows-spanned"); rows > 1)
          merges_.push_back({line_, line_ + rows - 1, column});
      }
      column = std::min<int>(next, kMostColumns);
    }
    for (int line = line_ + 1; !row.cells.empty() && line <= end; ++line) {
      Row copy{.line = line, .is_hidden = row.is_hidden};
      for (int i = 0; line < end && i < row.cells.size(); ++i)
        NESTD_TRY(filler_.Put(row[i], i, copy));
      NESTD_TRY(WorksheetFiller::Add(std::exchange(row, std::move(copy)), sheet));
    }
    line_ = std::min(end, kLastOpenDocumentLine);
    return absl::OkStatus();
  }

  TableCell ReadCell(const pugi::xml_node& node) const {
    std::string text;
    for (const pugi::xml_node paragraph : node.children("text:p")) {
      if (!text.empty()) text += ' ';
      AppendParagraph(paragraph, 0, text);
    }
    const std::string_view type = node.attribute("office:value-type").value();
    const char* value = node.attribute("office:value").value();
    const pugi::xml_attribute formula = node.attribute("table:formula");
    if (formula && type.empty() && !node.child("text:p"))
      return {.text = OneLine(formula.value(), 200), .is_uncalculated = true};
    if (type == "boolean") text = node.attribute("office:boolean-value").value();
    if (text.empty()) text = type == "date" ? node.attribute("office:date-value").value() : value;
    TableCell cell = TableCell::Of(OneLine(text, kLongestCell));
    cell.is_date = type == "date" || type == "time";
    cell.day =
        ParseDay(std::string_view(node.attribute("office:date-value").value()).substr(0, 10));
    // A formula that failed is saved with the value 0.
    const bool has_failed = formula && (text.starts_with('#') || text.starts_with("Err:"));
    if (const std::optional<double> number = ParseNumber(value); number && !has_failed)
      cell.number = ParseNumber(absl::StrFormat("%.15g", *number));
    cell.is_struck_out = struck_styles_.contains(node.attribute("table:style-name").value());
    return cell;
  }

  std::set<std::string_view> struck_styles_;
  std::set<std::string_view> hidden_styles_;
  WorksheetFiller filler_;
  std::vector<Merge> merges_;
  int line_ = 1;
  int column_ = 0;
};

}  // namespace

absl::StatusOr<std::vector<Worksheet>> ReadOpenDocument(const pugi::xml_node& content) {
  const pugi::xml_node book = content.child("office:body").child("office:spreadsheet");
  if (!book) return Refusal("this OpenDocument file is no spreadsheet; save it as .ods or CSV");
  OpenDocumentReader reader(content.child("office:automatic-styles"));
  std::vector<Worksheet> sheets;
  for (const pugi::xml_node table : book.children("table:table")) {
    if (sheets.size() == kMaxFiles) return Refusal("the workbook has over %d sheets", kMaxFiles);
    Worksheet& sheet = sheets.emplace_back(
        Worksheet{OneLine(table.attribute("table:name").value(), kMaxNameBytes)});
    NESTD_TRY(Within("sheet " + Quoted(sheet.name), reader.ReadTable(table, sheet)));
  }
  return sheets;
}

}  // namespace nestd::formats
