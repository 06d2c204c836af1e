#include "core/formats/orders/order_list.h"

#include <algorithm>
#include <map>
#include <set>
#include <tuple>
#include <utility>

#include "absl/strings/str_join.h"
#include "core/formats/limits.h"
#include "core/formats/orders/bill_of_materials.h"
#include "core/formats/orders/cells.h"
#include "core/formats/orders/list_units.h"
#include "core/formats/orders/order_lines.h"
#include "core/formats/orders/other_columns.h"
#include "core/formats/orders/row_kind.h"
#include "core/formats/orders/stock_list.h"
#include "core/formats/text/strings.h"

namespace nestd::formats {
namespace lists {
namespace {

constexpr char kNoList[] = "this is no order or stock list";
constexpr size_t kMostTables = 200;
// Each name that may be a drawing's is sought among the files, under several spellings.
constexpr size_t kMostNamesSought = 30'000;

// As `--out figures.csv` writes them.
bool AreExportedFigures(const ListTable& table) {
  return table.columns.size() > 6 && table.columns[0].heading == "row" &&
         table.columns[1].heading == "id" && !table.rows.empty() &&
         (*table.rows[0])[0].text == "job";
}

// Such sizes are a part's extent, which is no reason to cut a rectangle.
bool HasSizesOfModels(const ListTable& table) {
  const std::string heading =
      table.has(kLength) ? HeadingKey(table.columns[table.column_of(kLength)].heading) : "";
  return table.has(kFile) ||
         std::ranges::any_of(
             std::array{"bounding", "extent", "flat", "abwicklung"},
             [&](const char* word) { return heading.find(word) != std::string::npos; });
}

// Reads all the tables of one file.
class ListReader {
 public:
  ListReader(const ListContext& context, Findings& findings)
      : context_(context), answers_(context.options, context.name), findings_(findings) {}

  const ListAnswers& answers() const { return answers_; }

  absl::StatusOr<ListContent> Read(std::span<const Worksheet> sheets,
                                   std::vector<ListTable> tables) {
    size_t rows = 0;
    for (const ListTable& table : tables) rows += table.rows.size();
    if (rows > context_.most_rows() || tables.size() > kMostTables)
      return Refusal("the list has over %d rows or %d tables; split it", context_.most_rows(),
                     kMostTables);
    is_only_table_ = tables.size() == 1;
    has_several_size_tables_ = std::ranges::count_if(tables, &ListTable::has_sizes) > 1;
    const bool has_several_worksheets =
        !tables.empty() && tables.front().worksheet != tables.back().worksheet;
    for (ListTable& table : tables) {
      table.names_worksheet = has_several_worksheets;
      NESTD_TRY(ReadTable(table));
      if (drawings_.size() > kMostNamesSought)
        return Refusal(
            "over %d names have been sought among the drawings; split the list, or give it a "
            "column of files",
            kMostNamesSought);
    }
    has_stock_ |= context_.is_inventory && !content_.materials.empty();
    if (!has_orders_ && !has_stock_) return Refusal("%s: %s", kNoList, why_no_list_);
    findings_.Add(of_drawingless_tables_);
    TellOfOtherWorksheets(sheets, tables);
    if (has_several_worksheets) CompareWorksheets();
    if (context_.is_inventory) return std::move(content_);
    std::ranges::for_each(content_.materials, SimplifyPrices);
    if (content_.orders.empty() && content_.sheets.empty()) return RefuseAsEmpty();
    return std::move(content_);
  }

 private:
  ListReading ReadingInto(Findings& findings) {
    const auto has_drawing = [this](std::string_view name) {
      std::string file(name);
      std::ranges::replace(file, '\\', '/');
      const auto [known, is_new] = drawings_.try_emplace(file, false);
      if (is_new && drawings_.size() <= kMostNamesSought && context_.has_drawing &&
          OneLine(file, 1024) == file)
        known->second = context_.has_drawing(file);
      return known->second;
    };
    return {answers_, has_drawing, findings};
  }

  absl::Status ReadTable(ListTable& table) {
    if (AreExportedFigures(table)) {
      why_no_list_ = "it has the figures of a nested job";
      return absl::OkStatus();
    }
    NESTD_TRY(RefuseTablesSideBySide(table));
    // Nothing is said of a table that turns out to be no list.
    Findings own;
    const ListReading reading = ReadingInto(own);
    const bool has_files = HasDrawingFiles(table);
    const bool has_only_materials =
        !has_files && !table.has_sizes() && !table.has(kQuantity) && table.has(kMaterial) &&
        (table.has(kDensity) || table.has(kPricePerKg) || table.has(kFeed));
    if (answers_.rows != RowKind::kEither && !has_files && !has_only_materials && is_only_table_)
      SettleSizeColumns(table, own);
    if (!has_only_materials) SettleQuantityColumn(table, own);
    std::vector<Entry> entries = SelectEntries(table, reading);
    const auto has_size = [&](const Entry& entry) {
      return !Cells(table, *entry.row).sides().empty();
    };
    if (has_only_materials) {
      NESTD_TRY(ReadSheets(table, entries, reading));
    } else if (!has_files && table.has_sizes() &&
               (table.has_sure_header || std::ranges::any_of(entries, has_size))) {
      NESTD_TRY(ReadSizes(table, std::move(entries), reading));
    } else if (!IsChosen(table)) {
      return absl::OkStatus();
    } else if (FindDrawings(table, entries, reading) &&
               IsOrderOfDrawings(table, entries, reading)) {
      content_.has_file_column |= has_files;
      // Where rows with files have sizes too, a size is no sign of a plain rectangle.
      const auto has_both = [&](const Entry& entry) {
        return !entry.drawing.empty() && has_size(entry);
      };
      const bool cuts_sizes =
          table.has_sizes() && (answers_.Reads(kSizes) || answers_.rows == RowKind::kParts ||
                                std::ranges::none_of(entries, has_both));
      ReadOrders(table, std::move(entries), cuts_sizes, reading);
    } else {
      SetAsideWithoutDrawings(table, std::move(entries));
      return absl::OkStatus();
    }
    worksheets_read_.insert(table.worksheet);
    findings_.Add(own);
    return absl::OkStatus();
  }

  static absl::Status RefuseTablesSideBySide(const ListTable& table) {
    const auto repeats = [&](Field field) {
      if (!table.has(field)) return false;
      const Column& chosen = table.columns[table.column_of(field)];
      return !chosen.heading.empty() && !chosen.is_answered &&
             std::ranges::count_if(table.columns, [&](const Column& column) {
               return column.heading == chosen.heading && !column.is_hidden && !column.is_empty;
             }) > 1;
    };
    if (!repeats(kQuantity) ||
        std::ranges::none_of(std::array{kFile, kPartNumber, kName, kLength, kSize}, repeats))
      return absl::OkStatus();
    return Refusal(
        "%s and others stand twice in the header; put tables one under another, not side by side",
        table.NameOf(table.column_of(kQuantity)));
  }

  // A column of files without quantities may be a log of any files.
  static bool IsOrderOfDrawings(const ListTable& table, std::span<const Entry> entries,
                                const ListReading& reading) {
    return table.has(kQuantity) || std::ranges::any_of(entries, [&](const Entry& entry) {
             return reading.has_drawing(entry.drawing);
           });
  }

  bool IsChosen(const ListTable& table) {
    if (answers_.worksheets.empty() || table.worksheet.empty() ||
        std::ranges::count(answers_.worksheets, Folded(table.worksheet)) > 0) {
      return true;
    }
    has_orders_ = true;
    worksheets_read_.insert(table.worksheet);
    findings_.Note("sheets not read", "the sheet %s is not among those that were chosen",
                   Quoted(table.worksheet));
    return false;
  }

  // Alone, it is a purchasing list. Beside an order, its rows may be parts whose drawings are
  // missing.
  void SetAsideWithoutDrawings(const ListTable& table, std::vector<Entry> entries) {
    std::erase_if(entries,
                  [&](const Entry& entry) { return Cells(table, *entry.row).name().empty(); });
    if (!table.has_sure_header || !table.has(kQuantity) || entries.empty()) return;
    why_no_list_ =
        absl::StrFormat("no drawing that came with it is named after one of its rows, such as %s",
                        Quoted(Cells(table, *entries[0].row).name()));
    worksheets_read_.insert(table.worksheet);
    KeepWhatIsCut(table, /*cuts_sizes=*/false, entries, ReadingInto(of_drawingless_tables_));
  }

  absl::Status ReadSizes(ListTable& table, std::vector<Entry> entries, const ListReading& reading) {
    std::map<RowKind, std::vector<Entry>> by_kind;
    for (const Entry& entry : entries) by_kind[KindOfRow(table, entry)].push_back(entry);
    if (by_kind.size() == 2 && !by_kind.contains(RowKind::kEither)) {
      ListTable stock = table;
      ReadOrders(table, by_kind[RowKind::kParts], /*cuts_sizes=*/true, reading);
      return ReadSheets(stock, by_kind[RowKind::kStock], reading);
    }
    RowKind kind = EvidentRowKind(table, entries, context_.name);
    // An answer for a workbook with parts on one sheet and stock on another is for the doubtful
    // one.
    const bool is_answered = answers_.rows != RowKind::kEither &&
                             (kind == RowKind::kEither || !has_several_size_tables_);
    if (is_answered) kind = answers_.rows;
    if (kind == RowKind::kEither && context_.is_inventory) kind = RowKind::kStock;
    const bool has_drawings =
        !is_answered && kind != RowKind::kStock && FindDrawings(table, entries, reading);
    if (!is_answered && !has_drawings && !entries.empty()) {
      if (kind == RowKind::kParts && HasSizesOfModels(table)) {
        reading.findings
            .Guess("sizes without drawings",
                   "%s: the sizes are those of CAD models, and no drawing is named after a row",
                   table.PlaceOf(*entries[0].row))
            .Proposing("cut them as rectangles");
      } else {
        TellWhatRowsAre(table, entries[0], kind, reading.findings);
      }
    }
    if (!has_drawings && kind != RowKind::kParts) {
      has_stock_ = true;
      return ReadSheets(table, entries, reading);
    }
    if (IsChosen(table))
      ReadOrders(table, std::move(entries), !has_drawings || answers_.Reads(kSizes), reading);
    return absl::OkStatus();
  }

  static void TellWhatRowsAre(const ListTable& table, const Entry& first, RowKind kind,
                              Findings& findings) {
    const Place place = table.PlaceOf(*first.row);
    if (kind == RowKind::kParts) {
      findings
          .Decide("parts or stock", "the sizes from %s on are taken as rectangles to cut", place)
          .Proposing("they are parts")
          .Or({"they are sheets in stock", "rows", "stock"});
    } else if (kind == RowKind::kEither) {
      findings
          .Guess("parts or stock",
                 "the sizes from %s on may be sheets in stock or rectangles to cut", place)
          .Proposing("they are sheets in stock")
          .Or({"they are rectangles to cut", "rows", "parts"});
    }
  }

  absl::Status ReadSheets(ListTable& table, std::span<const Entry> entries,
                          const ListReading& reading) {
    AssignStockColumns(table);
    SettleOtherColumns(table, entries, RowKind::kStock, reading.findings);
    SettleUnits(table, entries, RowKind::kStock, reading);
    return ReadStock(table, entries, context_.is_inventory, content_, reading.findings);
  }

  void ReadOrders(ListTable& table, std::vector<Entry> entries, bool cuts_sizes,
                  const ListReading& reading) {
    has_orders_ = true;
    KeepWhatIsCut(table, cuts_sizes, entries, reading);
    SettleOtherColumns(table, entries, RowKind::kParts, reading.findings);
    SettleUnits(table, entries, RowKind::kParts, reading);
    std::set<std::string> earlier_ids;
    for (const OrderLine& line : content_.orders) earlier_ids.insert(line.id);
    for (OrderLine& line : ReadOrderLines(table, entries, reading, content_.unordered_files)) {
      // Each table may number its rows from 1.
      if (!line.id.empty() && earlier_ids.contains(line.id)) line.name = std::exchange(line.id, "");
      content_.orders.push_back(std::move(line));
    }
  }

  void TellOfOtherWorksheets(std::span<const Worksheet> sheets, std::span<const ListTable> tables) {
    const ListReading reading = ReadingInto(findings_);
    for (const Worksheet& sheet : sheets) {
      if (sheet.is_hidden)
        findings_.Note("sheets not read", "the sheet %s is hidden, so it is not read",
                       Quoted(sheet.name));
      if (sheet.rows.empty() || worksheets_read_.contains(sheet.name)) continue;
      // It may go on with another sheet's table, or have headings that we do not know.
      const auto may_order = [&](const Row& row) {
        const auto is_as_wide = [&](const ListTable& table) {
          return table.columns.size() == row.cells.size() && table.has_sizes() &&
                 !Cells(table, row).sides().empty();
        };
        const auto names_drawing = [&](const TableCell& cell) {
          return !cell.number && !cell.text.empty() && reading.has_drawing(cell.text);
        };
        return HasWholeNumber(row) &&
               (std::ranges::any_of(tables, is_as_wide) ||
                std::ranges::any_of(
                    std::span(row.cells).first(std::min<size_t>(row.cells.size(), 4)),
                    names_drawing));
      };
      const std::span<const Row> rows =
          std::span(sheet.rows).first(std::min<size_t>(sheet.rows.size(), 10));
      if (const auto row = std::ranges::find_if(rows, may_order); row != rows.end()) {
        findings_
            .Lose("sheets not read", "%s may order a part, but has no header above it; add one",
                  PlaceInList(sheet.name, row->line))
            .Proposing("leave the sheet out");
      } else {
        findings_.Note("sheets not read", "the sheet %s has no list", Quoted(sheet.name));
      }
    }
  }

  // One worksheet may sum up the others, or be an older copy of another.
  void CompareWorksheets() {
    using Ordered = std::tuple<std::string, double, double, std::string>;
    std::map<std::string, std::map<Ordered, int64_t>> by_worksheet;
    std::map<Ordered, int64_t> totals;
    for (const OrderLine& line : content_.orders) {
      const Point size = line.rectangle.value_or(Point());
      const Ordered ordered{line.file, size.x, size.y, line.order};
      by_worksheet[line.worksheet][ordered] += line.quantity;
      totals[ordered] += line.quantity;
    }
    if (by_worksheet.size() < 2) return;
    std::vector<std::string> names;
    std::string repeating;
    for (const auto& [name, quantities] : by_worksheet) {
      names.push_back(Quoted(name));
      size_t shared = 0;
      size_t same = 0;
      for (const auto& [ordered, quantity] : quantities) {
        shared += totals[ordered] > quantity;
        same += totals[ordered] == 2 * quantity;
      }
      const bool is_named_as_copy =
          std::ranges::any_of(WordsOf(name),
                              [](const std::string& word) {
                                return IsAmong(word,
                                               "old alt copy kopie copie backup rev revision v "
                                               "version summary total all gesamt example");
                              }) ||
          name.ends_with("(2)");
      if (2 * same > quantities.size() || (shared > 0 && is_named_as_copy) ||
          (shared > 2 && 4 * shared >= 3 * quantities.size()))
        repeating = name;
    }
    const auto reported =
        findings_
            .DecideIf(repeating.empty() || !answers_.worksheets.empty(), "several worksheets",
                      "the sheets %s are all read%s", OneLine(absl::StrJoin(names, ", "), 500),
                      repeating.empty()
                          ? ""
                          : ", though " + Quoted(repeating) + " has the parts of another")
            .Proposing("make the parts of all");
    for (auto sheet = by_worksheet.begin();
         sheet != by_worksheet.end() && std::distance(by_worksheet.begin(), sheet) < 8; ++sheet)
      reported.Or({"read only " + Quoted(sheet->first), "worksheet", sheet->first});
  }

  // No answer can make an order of it, so the questions become its causes.
  absl::Status RefuseAsEmpty() {
    std::vector<std::string> causes;
    for (const Finding& finding : findings_.spelt_out()) {
      if (finding.severity == Severity::kLoss) causes.push_back(finding.text);
    }
    if (!causes.empty()) return Refusal("%s", absl::StrJoin(causes, ". "));
    if (has_orders_)
      return Refusal("the list orders nothing; add rows with a file or a size, and a quantity");
    return Refusal(
        "the list has no sheet in stock; leave the quantity empty for as many as needed");
  }

  const ListContext& context_;
  const ListAnswers answers_;
  Findings& findings_;
  Findings of_drawingless_tables_;
  ListContent content_;
  std::map<std::string, bool> drawings_;  // Whether each name that was tried has one.
  std::set<std::string> worksheets_read_;
  std::string why_no_list_ =
      "an order list needs a header with \"file\" and \"quantity\", and a list of rectangles or of "
      "stock one with \"length\" and \"width\"";
  bool is_only_table_ = false;
  bool has_several_size_tables_ = false;
  bool has_orders_ = false;
  bool has_stock_ = false;
};

// How well a worksheet's text was split into cells.
int MeritOfSplit(const std::vector<ListTable>& tables) {
  if (tables.empty()) return 0;
  const auto is_known = [](const Column& column) { return column.field != kUnknown; };
  return 1 + std::ranges::count_if(tables[0].columns, is_known);
}

}  // namespace
}  // namespace lists

Place OrderLine::place() const { return lists::PlaceInList(worksheet, line); }

// The separator is the one under which there is a sure header, or else the best table.
absl::StatusOr<ListContent> ReadOrderList(std::string_view text, const ListContext& context,
                                          Findings& findings) {
  lists::ListReader reader(context, findings);
  Worksheet best;
  std::vector<lists::ListTable> best_tables;
  absl::Status fault;
  for (const char separator : {',', ';', '\t', '|'}) {
    if (text.find(separator) == std::string_view::npos) continue;
    absl::StatusOr<std::vector<Row>> rows = SplitTable(text, separator, context.most_rows());
    fault.Update(rows.status());
    if (!rows.ok()) continue;
    Worksheet sheet{.rows = *std::move(rows)};
    std::vector<lists::ListTable> tables = FindTables(sheet, reader.answers());
    const bool is_sure = !tables.empty() && tables[0].has_sure_header;
    if (!is_sure && lists::MeritOfSplit(tables) <= lists::MeritOfSplit(best_tables)) continue;
    best = std::move(sheet);
    best_tables = std::move(tables);
    if (is_sure) break;
  }
  if (lists::MeritOfSplit(best_tables) <= 1) NESTD_TRY(fault);
  return reader.Read({&best, 1}, std::move(best_tables));
}

absl::StatusOr<ListContent> ReadOrderList(std::vector<Worksheet> sheets, const ListContext& context,
                                          Findings& findings) {
  lists::ListReader reader(context, findings);
  if (sheets.size() > lists::kMostTables)
    return Refusal("the workbook has over %d sheets; split it", lists::kMostTables);
  std::vector<lists::ListTable> tables;
  for (const Worksheet& sheet : sheets)
    std::ranges::move(FindTables(sheet, reader.answers()), std::back_inserter(tables));
  return reader.Read(sheets, std::move(tables));
}

bool IsNoList(const absl::Status& refusal) {
  return refusal.message().find(lists::kNoList) != absl::string_view::npos;
}

}  // namespace nestd::formats
