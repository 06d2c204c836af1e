#include "core/formats/orders/machine_list.h"

#include <span>

#include "absl/strings/str_join.h"
#include "core/formats/limits.h"
#include "core/formats/orders/cells.h"
#include "core/formats/orders/workbook.h"
#include "core/formats/text.h"
#include "core/formats/text/strings.h"
#include "core/model/limits.h"
#include "core/model/machine_rules.h"

namespace nestd::formats {
namespace lists {
namespace {

// A column that a machine's list may have.
struct ChartField {
  const char* name;
  const char* headings;  // As HeadingKey spells them.
  Dimension dimension = Dimension::kNone;
  double CutSettings::* setting = nullptr;
};

constexpr ChartField kChartMaterial{"material", ""};
constexpr ChartField kChartThickness{"thickness", "", Dimension::kLength};
constexpr ChartField kChartKind{"kind", "kind process machinekind verfahren"};
constexpr ChartField kChartSettings[] = {
    {"kerf", "kerf kerfwidth cutwidth schnittfuge schnittspalt schnittfugenbreite",
     Dimension::kLength, &CutSettings::kerf},
    {"lead-in", "leadin leadinlength anschnitt anfahrweg", Dimension::kLength,
     &CutSettings::lead_in},
    {"lead-out", "leadout leadoutlength abfahrweg", Dimension::kLength, &CutSettings::lead_out},
    {"feed", "feed feedrate speed cutspeed cuttingspeed vorschub schnittgeschwindigkeit",
     Dimension::kSpeed, &CutSettings::feed},
    {"pierce time", "pierce pierceseconds piercetime piercedelay einstechzeit", Dimension::kTime,
     &CutSettings::pierce_seconds},
    {"spacing", "spacing partspacing gap abstand teileabstand stegbreite", Dimension::kLength,
     &CutSettings::spacing},
    {"margin", "margin edgemargin rand randabstand", Dimension::kLength, &CutSettings::margin},
    {"power", "power s sword", Dimension::kNone, &CutSettings::power},
};

struct ChartColumn {
  const ChartField* field = nullptr;
  MeasureUnit unit;
};

ChartColumn ReadChartHeading(std::string_view text) {
  const Heading known = ReadHeading(text);
  if (known.field == kMaterial && !known.is_loose) return {&kChartMaterial};
  if (known.field == kThickness && !known.is_loose) return {&kChartThickness, known.unit};
  const std::string key = HeadingKey(text);
  if (IsAmong(key, kChartKind.headings)) return {&kChartKind};
  if (text.find('%') != std::string_view::npos) return {};  // A share of what, we cannot tell.
  // The longest start of the heading that names a field, if the rest is a unit.
  for (size_t end = std::min<size_t>(text.size(), 64); end > 0; --end) {
    const bool is_whole = end == text.size();
    if (!is_whole && std::string_view(" ([,_/\n").find(text[end]) == std::string_view::npos)
      continue;
    const size_t rest = std::min(text.find_first_not_of(" ,_/\n", end), text.size());
    const auto unit = is_whole ? MeasureUnit() : ReadUnitCell(text.substr(rest));
    const std::string start = HeadingKey(text.substr(0, end));
    for (const ChartField& field : kChartSettings) {
      if (unit && IsAmong(start, field.headings) && (!is_whole || start.size() > 1 || text == "S"))
        return {&field, *unit};
    }
  }
  return {};
}

// It has a setting, and says what the setting is for.
bool IsChartHeader(const Row& row) {
  int settings = 0;
  int keys = 0;
  for (const TableCell& cell : row.cells) {
    const ChartField* const field = ReadChartHeading(cell.text).field;
    settings += field != nullptr && field->setting != nullptr;
    keys += field == &kChartMaterial || field == &kChartThickness;
  }
  return settings > 0 && keys > 0;
}

class ChartReader {
 public:
  absl::Status Read(const Worksheet& sheet) {
    const auto header = std::ranges::find_if(sheet.rows, IsChartHeader);
    if (header == sheet.rows.end()) return absl::OkStatus();
    const auto within = [&](const Row& row, const absl::Status& status) {
      return Within(PlaceInList(sheet.name, row.line).text, status);
    };
    NESTD_TRY(within(*header, ReadHeader(*header)));
    const std::span<const Row> rows(header + 1, sheet.rows.end());
    FindDecimalMark(rows);
    for (const Row& row : rows) {
      if (row.SaysTheSameAs(*header) || (&row == rows.data() && ReadUnits(row))) continue;
      if (row.cells.size() > header->width)
        return within(
            row,
            Refusal(
                "it has more cells than the header; put numbers with a decimal comma in quotes"));
      NESTD_TRY(within(row, ReadRow(row)));
    }
    return absl::OkStatus();
  }

  absl::StatusOr<MachineList> Finish() && {
    if (list_.rows.empty()) {
      return Refusal(
          "it has no table of a machine; that needs a header with a material or a thickness, and "
          "with a kerf, a feed or another setting, and rows below it");
    }
    if (without_unit_ != nullptr && has_other_units_) {
      return Refusal(
          "the %s states no unit, while another column is in inches; state it in the heading",
          without_unit_->name);
    }
    list_.states_all_units = without_unit_ == nullptr;
    return std::move(list_);
  }

 private:
  absl::Status ReadHeader(const Row& row) {
    columns_.clear();
    std::vector<std::string> unread;
    for (const TableCell& cell : row.cells) {
      const ChartColumn column = ReadChartHeading(cell.text);
      if (column.field != nullptr &&
          std::ranges::count(columns_, column.field, &ChartColumn::field) > 0)
        return Refusal("two columns give the %s; keep one of them", column.field->name);
      if (column.field == nullptr && !cell.text.empty()) unread.push_back(Quoted(cell.text));
      columns_.push_back(column);
    }
    if (!unread.empty())
      list_.warnings.push_back("these columns are not read: " + absl::StrJoin(unread, ", "));
    return absl::OkStatus();
  }

  // Whether the row below the header gives the columns' units.
  bool ReadUnits(const Row& row) {
    const auto is_figure = [](const TableCell& cell) { return MeasureIn(cell).has_value(); };
    const auto is_unit = [](const TableCell& cell) { return ReadUnitCell(cell.text).has_value(); };
    if (std::ranges::any_of(row.cells, is_figure) || std::ranges::none_of(row.cells, is_unit))
      return false;
    for (int i = 0; i < std::ssize(columns_); ++i)
      columns_[i].unit = ReadUnitCell(row[i].text).value_or(columns_[i].unit);
    return true;
  }

  void FindDecimalMark(std::span<const Row> rows) {
    std::set<char> marks;
    for (const Row& row : rows) {
      for (int i = 0; i < std::ssize(columns_); ++i) {
        const auto measure = columns_[i].field != nullptr ? MeasureIn(row[i]) : std::nullopt;
        if (measure && measure->decimal_mark != 0 && !measure->may_be_thousands)
          marks.insert(measure->decimal_mark);
      }
    }
    decimal_mark_ = marks.size() == 1 ? *marks.begin() : '\0';
  }

  absl::StatusOr<double> ReadFigure(const TableCell& cell, const ChartColumn& column) {
    const ChartField& field = *column.field;
    std::optional<Measure> measure = MeasureIn(cell);
    if (!measure || measure->value < 0)
      return Refusal("the %s is %s; it must be a number, 0 or more", field.name, Quoted(cell.text));
    const MeasureUnit unit = measure->unit.is_stated() ? measure->unit : column.unit;
    if (unit.is_stated() && unit.dimension != field.dimension)
      return Refusal("the %s is %s, in a unit that does not suit it", field.name,
                     Quoted(cell.text));
    if (field.dimension == Dimension::kLength || field.dimension == Dimension::kSpeed) {
      if (!unit.is_stated()) without_unit_ = &field;
      has_other_units_ |= unit.factor == kInches.factor;
    }
    // Only a feed in millimetres or a power runs into thousands.
    const bool may_be_large = unit.factor <= 1 && field.dimension != Dimension::kLength &&
                              (field.dimension != Dimension::kTime || unit.factor < 1);
    if (measure->may_be_thousands && may_be_large) {
      if (decimal_mark_ == 0 || decimal_mark_ == measure->decimal_mark) {
        return Refusal("the %s is %s, which may be in thousands or not; write it without the mark",
                       field.name, Quoted(cell.text));
      }
      measure->value *= 1000;
    }
    return WithoutRounding(measure->value * unit.factor);
  }

  absl::Status ReadKind(std::string_view text) {
    static constexpr std::array kWords{"laser", "plasma", "waterjet"};
    const auto word = std::ranges::find(kWords, HeadingKey(text));
    if (word == kWords.end())
      return Refusal("the kind is %s; it must be laser, plasma or waterjet", Quoted(text));
    const auto kind = static_cast<MachineKind>(word - kWords.begin());
    if (list_.kind.value_or(kind) != kind)
      return Refusal("it is for another kind of machine than the rows above; a list describes one");
    list_.kind = kind;
    return absl::OkStatus();
  }

  absl::Status ReadRow(const Row& row) {
    MachineRow read;
    bool has_setting = false;
    for (int i = 0; i < std::ssize(columns_); ++i) {
      const ChartField* const field = columns_[i].field;
      const TableCell& cell = row[i];
      if (field == nullptr || IsBlank(cell.text)) continue;
      if (cell.is_uncalculated || IsSpreadsheetError(cell.text))
        return Refusal("the %s is %s, and has no value", field->name, Quoted(cell.text));
      if (field == &kChartMaterial) {
        read.material = cell.text;
      } else if (field == &kChartKind) {
        NESTD_TRY(ReadKind(cell.text));
      } else {
        const absl::StatusOr<double> figure = ReadFigure(cell, columns_[i]);
        NESTD_TRY(figure.status());
        (field->setting != nullptr ? read.settings.*field->setting : read.thickness) = *figure;
        has_setting |= field->setting != nullptr;
      }
    }
    // A line of text may head the rows of one material, which would then be taken for any.
    if (!has_setting) return Refusal("the row gives no setting; fill it in, or delete it");
    if (row.is_hidden || std::ranges::any_of(row.cells, &TableCell::is_struck_out))
      return Refusal("the row is hidden or struck out; show it plainly, or delete it");
    for (size_t i = 0; i < list_.rows.size(); ++i) {
      if (AreForTheSameStock(read, list_.rows[i]))
        return Refusal("it is for the same material and thickness as line %d", lines_[i]);
    }
    if (read.thickness == 0 &&
        std::ranges::count(columns_, &kChartThickness, &ChartColumn::field) > 0)
      list_.warnings.push_back(
          absl::StrFormat("line %d has no thickness, so it is for any", row.line));
    if (list_.rows.size() == limits::kMachineRows)
      return Refusal("the table has over %d rows", limits::kMachineRows);
    list_.rows.push_back(std::move(read));
    lines_.push_back(row.line);
    return absl::OkStatus();
  }

  MachineList list_;
  std::vector<int> lines_;  // Of its rows.
  std::vector<ChartColumn> columns_;
  char decimal_mark_ = 0;  // If the table's figures leave no doubt of it.
  const ChartField* without_unit_ = nullptr;
  bool has_other_units_ = false;
};

// The separator is the one under which there is a header.
absl::StatusOr<std::vector<Worksheet>> SplitChart(std::string_view text) {
  absl::Status fault;
  for (const char separator : {'\t', ';', ',', '|'}) {
    absl::StatusOr<std::vector<Row>> rows = SplitTable(text, separator);
    if (rows.ok() && std::ranges::any_of(*rows, IsChartHeader))
      return std::vector<Worksheet>{{.rows = *std::move(rows)}};
    fault.Update(rows.status());
  }
  NESTD_TRY(fault);
  return std::vector<Worksheet>();
}

}  // namespace
}  // namespace lists

absl::StatusOr<MachineList> ReadMachineList(std::string_view bytes, std::string_view code_page) {
  if (bytes.size() > kMaxListBytes) return Refusal("the list has over %d MB", kMaxListBytes >> 20);
  absl::StatusOr<std::vector<Worksheet>> sheets;
  std::string guess;
  if (IsZip(bytes)) {
    const auto archive = ZipReader::Open(std::string(bytes));
    NESTD_TRY(archive.status());
    sheets = ReadWorkbook(**archive);
  } else {
    const absl::StatusOr<DecodedText> decoded = DecodeText(bytes, code_page);
    NESTD_TRY(decoded.status());
    guess = decoded->warning;
    sheets = lists::SplitChart(decoded->text);
  }
  NESTD_TRY(sheets.status());
  lists::ChartReader reader;
  for (const Worksheet& sheet : *sheets) NESTD_TRY(reader.Read(sheet));
  absl::StatusOr<MachineList> list = std::move(reader).Finish();
  if (list.ok() && !guess.empty()) list->warnings.push_back(guess);
  return list;
}

}  // namespace nestd::formats
