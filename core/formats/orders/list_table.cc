#include "core/formats/orders/list_table.h"

#include <algorithm>
#include <span>
#include <tuple>

#include "absl/strings/match.h"
#include "core/formats/orders/cells.h"
#include "core/formats/orders/due_column.h"
#include "core/formats/text/strings.h"

namespace nestd::formats::lists {
namespace {

// Reading a cell as a heading is slow, so only this many of a worksheet's cells are tried.
constexpr size_t kMostHeadingsTried = 4000;

bool HoldsNumber(const TableCell& cell) {
  return cell.number || cell.is_date ||
         (!cell.text.empty() && !IsLetter(cell.text[0]) && ParseMeasure(cell.text));
}
bool HoldsDrawing(const TableCell& cell) { return EndsAsDrawing(cell.text); }
bool HasNumber(const Row& row) { return std::ranges::any_of(row.cells, HoldsNumber); }
bool HasDrawing(const Row& row) { return std::ranges::any_of(row.cells, HoldsDrawing); }
bool HasOnlyWords(const Row& row) { return !HasDrawing(row) && !HasNumber(row); }

std::vector<Column> ColumnsOf(const Row& header) {
  std::vector<Column> columns;
  columns.reserve(header.cells.size());
  for (const TableCell& cell : header.cells) columns.push_back({ReadHeading(cell.text), cell.text});
  return columns;
}

void ApplyAnswers(const ListAnswers& answers, bool by_number, std::vector<Column>& columns) {
  for (size_t i = 0; i < columns.size() && !answers.columns.empty(); ++i) {
    Column& column = columns[i];
    const std::string heading = Folded(OneLine(column.heading, 256));
    for (const ColumnAnswer& answer : answers.columns) {
      if (answer.column != heading && !(by_number && answer.column == std::to_string(i + 1)))
        continue;
      if (answer.unit.is_stated()) column.unit = answer.unit;
      if (!answer.field) continue;
      static_cast<Heading&>(column) = {.field = *answer.field, .unit = column.unit};
      column.is_answered = true;
    }
  }
}

struct HeaderMerit {
  int known = 0;  // The headings that have one meaning.
  bool is_possible = false;
  bool is_sure = false;
};

HeaderMerit MeritOf(const std::vector<Column>& columns) {
  HeaderMerit merit;
  std::array<bool, kUnknown + 1> has{};
  for (const Column& column : columns) {
    has[column.field] = true;
    merit.known += column.field < kMetadata && !column.is_loose;
  }
  const bool has_name = std::any_of(&has[kFile], &has[kPosition + 1], std::identity());
  const bool has_sizes = has[kSize] || has[kLength] + has[kWidth] + has[kHeight] >= 2;
  const bool has_prices = has[kMaterial] && (has[kDensity] || has[kPricePerKg] || has[kFeed]);
  merit.is_possible = has_name || has_sizes || has[kQuantity];
  merit.is_sure = merit.known >= 2 && ((has_name && has[kQuantity]) || has_sizes || has_prices);
  return merit;
}

// A header may go on in the next row: with units, with "length" and "width" under "size", or in
// another language.
bool JoinSubheader(const Row& row, std::vector<Column>& columns) {
  if (!HasOnlyWords(row)) return false;
  std::vector<Column> joined = columns;
  joined.resize(std::max(columns.size(), row.cells.size()));
  MeasureUnit group_unit;
  int headings = 0;
  int units = 0;
  for (size_t i = 0; i < joined.size(); ++i) {
    Column& column = joined[i];
    const std::string& text = row[i].text;
    if (!column.heading.empty()) group_unit = column.unit;
    if (IsBlank(text) || text == column.heading) continue;
    const Heading lower = ReadHeading(text);
    const bool is_group =
        column.field == kUnknown || column.field == kSize || column.is_loose ||
        (i + 1 < joined.size() && joined[i + 1].heading.empty() && !row[i + 1].text.empty());
    // Under "size", "t" is a thickness and not a tonne.
    const std::optional<MeasureUnit> unit = ReadUnitCell(text);
    if (unit && !(column.heading.empty() && lower.field != kUnknown)) {
      column.unit = *unit;
      ++units;
    } else if (lower.field != kUnknown) {
      const MeasureUnit stated = lower.unit.is_stated() ? lower.unit : group_unit;
      if (is_group) column = {lower, text};
      if (column.field == lower.field) column.unit = stated;
      ++headings;
    } else if (column.field < kMetadata && !is_group) {
      return false;
    }
  }
  if (units == 0 && headings < 2) return false;
  columns = std::move(joined);
  return true;
}

// Reads the header that starts at `rows[0]`, and gives its number of rows.
size_t ReadHeader(std::span<const Row> rows, ListTable& table) {
  table.columns = ColumnsOf(rows[0]);
  table.width = rows[0].width;
  size_t length = 1;
  while (length < std::min<size_t>(rows.size(), 3) && JoinSubheader(rows[length], table.columns))
    ++length;
  return length;
}

// Without a sure header, it is the row that comes nearest, or the one above the first row of data.
std::optional<ListTable> FindDoubtfulTable(std::span<const Row> rows) {
  std::optional<size_t> header;
  std::optional<size_t> first;
  int best = -1;
  for (size_t i = 0, tried = 0; i < rows.size() && tried < kMostHeadingsTried / 4; ++i) {
    tried += rows[i].cells.size();
    if (rows[i].cells.size() < 2) continue;
    const bool is_data = HasNumber(rows[i]);
    if (is_data && HasDrawing(rows[i]) && !(first && HasDrawing(rows[*first]))) first = i;
    if (is_data && !first) first = i;
    if (HasDrawing(rows[i])) break;
    const HeaderMerit merit = MeritOf(ColumnsOf(rows[i]));
    if ((is_data ? merit.is_sure : merit.is_possible) && merit.known > best) {
      best = merit.known;
      header = i;
    }
  }
  if (!header && !first) return std::nullopt;
  if (!header && *first > 0 && rows[*first - 1].cells.size() > 1 && HasOnlyWords(rows[*first - 1]))
    header = *first - 1;
  ListTable table;
  const size_t start = header ? *header : *first;
  const size_t length = header ? ReadHeader(rows.subspan(start), table) : 0;
  if (!header) table.width = rows[start].width;
  for (const Row& row : rows.first(start)) table.titles.push_back(&row);
  for (const Row& row : rows.subspan(start + length)) {
    if (!header || !row.SaysTheSameAs(rows[start])) table.rows.push_back(&row);
  }
  return table;
}

std::vector<ListTable> SplitAtHeaders(std::span<const Row> rows, const ListAnswers& answers) {
  std::vector<ListTable> tables;
  std::vector<const Row*> titles;
  std::span<const Row> header;
  size_t tried = 0;
  for (size_t i = 0; i < rows.size(); ++i) {
    const Row& row = rows[i];
    // Printed lists repeat their header on each page.
    if (std::ranges::any_of(header, [&](const Row& line) { return row.SaysTheSameAs(line); }))
      continue;
    std::vector<Column> columns;
    if (row.cells.size() > 1 && tried < kMostHeadingsTried && HasOnlyWords(row))
      columns = ColumnsOf(row);
    tried += columns.size();
    ApplyAnswers(answers, /*by_number=*/false, columns);
    if (!MeritOf(columns).is_sure) {
      (tables.empty() ? titles : tables.back().rows).push_back(&row);
      continue;
    }
    if (!tables.empty()) {
      // The words just above a header are its titles, and so is a table that has nothing else.
      std::vector<const Row*>& above = tables.back().rows;
      const auto is_title = [](const Row* line) {
        return HasOnlyWords(*line) && line->cells.size() == 1;
      };
      auto first = std::find_if_not(above.rbegin(), above.rend(), is_title).base();
      titles.assign(first, above.end());
      above.erase(first, above.end());
      if (std::ranges::all_of(above, [](const Row* line) { return HasOnlyWords(*line); })) {
        titles.insert(titles.begin(), above.begin(), above.end());
        titles.insert(titles.begin(), tables.back().titles.begin(), tables.back().titles.end());
        tables.pop_back();
      }
    }
    ListTable& table = tables.emplace_back();
    table.has_sure_header = true;
    table.titles = std::move(titles);
    titles.clear();
    header = rows.subspan(i, ReadHeader(rows.subspan(i), table));
    i += header.size() - 1;
  }
  // On a drawing, a parts list grows upward from its header.
  if (tables.size() == 1 && tables[0].rows.empty()) {
    tables[0].rows.assign(tables[0].titles.rbegin(), tables[0].titles.rend());
    tables[0].titles.clear();
  }
  return tables;
}

// Whether a column's cells are what its heading might mean.
bool BearsOut(const ListTable& table, int column, Field field) {
  int fitting = 0;
  int all = 0;
  for (const Row* row : table.rows) {
    const TableCell& cell = (*row)[column];
    if (IsBlank(cell.text) || row->cells.size() == 1) continue;
    ++all;
    if (field == kSize) {
      if (!ParseSize(cell.text).empty()) return true;
    } else if (field == kDue) {
      fitting += MayBeDate(cell);
    } else if (field == kQuantity) {
      fitting += WholeNumberIn(cell).has_value();
    } else {
      fitting += field == kMaterial || field == kPartNumber || MeasureIn(cell);
    }
  }
  return 2 * fitting > all;
}

void ExamineCells(ListTable& table) {
  bool has_point = false;
  bool has_comma = false;
  for (int i = 0; i < table.columns.size(); ++i) {
    Column& column = table.columns[i];
    const auto has_cell = [&](const Row* row) { return !IsBlank((*row)[i].text); };
    column.is_empty = std::ranges::none_of(table.rows, has_cell);
    if (column.is_loose && column.field != kUnneeded && !BearsOut(table, i, column.field)) {
      // The German "Maße" and "Masse", sizes and weight, are folded alike.
      const bool is_unneeded = column.field == kDue || column.field == kValue ||
                               HeadingKey(column.heading).starts_with("masse");
      static_cast<Heading&>(column) = {is_unneeded ? kUnneeded : kUnknown};
    }
    // OpenCutList's "material type" tells boards from hardware.
    const auto says_sheet_goods = [&](const Row* row) { return (*row)[i].text == "Sheet Goods"; };
    if (column.is_loose && std::ranges::any_of(table.rows, says_sheet_goods)) column.field = kKind;
    const bool is_figure = (column.field >= kLength && column.field <= kHeight) ||
                           column.field == kThickness || column.field == kValue ||
                           (column.field >= kCost && column.field <= kPierce);
    for (size_t row = 0; is_figure && row < table.rows.size(); ++row) {
      const std::optional<Measure> measure = MeasureIn((*table.rows[row])[i]);
      if (measure && measure->decimal_mark != 0 && !measure->may_be_thousands) {
        column.decimal_mark = measure->decimal_mark;
        (column.decimal_mark == '.' ? has_point : has_comma) = true;
      }
    }
  }
  if (has_point != has_comma) table.decimal_mark = has_point ? '.' : ',';
}

void ChooseColumns(ListTable& table) {
  const auto demerit = [](const Column& column) {
    const bool is_no_count = column.field == kQuantity && column.unit.is_stated() &&
                             column.unit.dimension != Dimension::kCount;
    return std::tuple(!column.is_answered, column.is_empty, column.is_hidden, is_no_count,
                      column.rank);
  };
  for (int i = 0; i < table.columns.size(); ++i) {
    Column& column = table.columns[i];
    if (column.field == kCost && column.unit.dimension == Dimension::kPricePerMass)
      column.field = kPricePerKg;
    if (column.field >= kMetadata) continue;
    const int rival = table.column_of(column.field);
    if (rival < 0 || demerit(column) < demerit(table.columns[rival])) table.Assign(i, column.field);
  }
  // The side that is named first in "length, width, height" lies along x.
  if (table.has(kHeight) && table.has(kLength) != table.has(kWidth)) {
    if (table.has(kWidth)) table.Assign(table.column_of(kWidth), kLength);
    table.Assign(table.column_of(kHeight), kWidth);
  }
  // Names that end as drawings do are files, whatever their heading.
  const int file = table.column_of(kFile);
  for (int i = 0; i < table.columns.size() && (file < 0 || !table.columns[file].is_answered); ++i) {
    const Column& column = table.columns[i];
    const auto has_drawing = [&](int in) {
      return std::ranges::any_of(table.rows,
                                 [&](const Row* row) { return HoldsDrawing((*row)[in]); });
    };
    const bool may_name = column.field <= kPosition || column.field == kUnknown;
    if (may_name && !column.is_answered && !column.is_hidden &&
        (file < 0 || column.field == kFile) && has_drawing(i)) {
      if (!has_drawing(file)) table.Assign(i, kFile);
      break;
    }
  }
}

}  // namespace

bool ListTable::is_read(int column) const { return chosen_[columns[column].field] == column; }

void ListTable::Assign(int column, Field field) {
  if (is_read(column)) chosen_[columns[column].field] = -1;
  columns[column].field = field;
  chosen_[field] = column;
}

Place ListTable::PlaceOf(const Row& row) const {
  return PlaceInList(names_worksheet ? worksheet : "", row.line);
}

std::string ListTable::NameOf(int column) const {
  const std::string& heading = columns[column].heading;
  return (heading.empty() ? absl::StrFormat("column %d", column + 1)
                          : "the column " + Quoted(heading)) +
         (names_worksheet ? " of the sheet " + Quoted(worksheet) : "");
}

Otherwise ListTable::AnswerThat(int column, std::string_view word, std::string meaning) const {
  const std::string& heading = columns[column].heading;
  const bool tells = !heading.empty() && heading.size() <= 256 &&
                     std::ranges::count(columns, heading, &Column::heading) == 1;
  return {
      std::move(meaning), "column",
      absl::StrFormat("%s:%s", tells ? OneLine(heading, 256) : std::to_string(column + 1), word)};
}

std::vector<ListTable> FindTables(const Worksheet& sheet, const ListAnswers& answers) {
  std::vector<ListTable> tables = SplitAtHeaders(sheet.rows, answers);
  if (tables.empty()) {
    if (std::optional<ListTable> table = FindDoubtfulTable(sheet.rows))
      tables.push_back(*std::move(table));
  }
  for (ListTable& table : tables) {
    table.worksheet = sheet.name;
    for (const Row* row : table.rows)
      table.columns.resize(
          std::max(table.columns.size(), std::min(row->cells.size(), table.width)));
    for (const int column : sheet.hidden_columns) {
      if (column < table.columns.size()) table.columns[column].is_hidden = true;
    }
    ApplyAnswers(answers, /*by_number=*/true, table.columns);
    ExamineCells(table);
    ChooseColumns(table);
  }
  return tables;
}

Place PlaceInList(std::string_view worksheet, int line) {
  Place place = Place::OfLine(line);
  if (!worksheet.empty()) place.text = "sheet " + Quoted(worksheet) + ", " + place.text;
  return place;
}

bool EndsAsDrawing(std::string_view text) {
  const absl::string_view name(text.data(), text.size());
  return absl::EndsWithIgnoreCase(name, ".dxf") || absl::EndsWithIgnoreCase(name, ".svg");
}

}  // namespace nestd::formats::lists
