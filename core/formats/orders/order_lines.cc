#include "core/formats/orders/order_lines.h"

#include <algorithm>
#include <map>
#include <tuple>
#include <utility>

#include "core/formats/limits.h"
#include "core/formats/orders/cells.h"
#include "core/formats/orders/due_column.h"
#include "core/formats/orders/rotations.h"
#include "core/formats/text/strings.h"
#include "core/formats/units.h"
#include "core/model/limits.h"

namespace nestd::formats::lists {
namespace {

absl::Status ReadWhatIsCut(const ListTable& table, const Entry& entry, OrderLine& line) {
  const Cells cells(table, *entry.row);
  NESTD_TRY(cells.Check(kFile));
  for (const Field field : {kId, kPartNumber, kName}) {
    if (line.id.empty()) NESTD_TRY(cells.Read(field, "id", line.id));
  }
  if (EndsAsDrawing(line.id) && !cells.has(kId)) line.id.clear();
  if (entry.drawing.empty()) {
    const bool has_size = cells.has(kLength) || cells.has(kWidth) || cells.has(kSize);
    if (!has_size && (table.has(kFile) || !table.has_sizes()))
      return Refusal("there is no file name; add one or delete the row");
    NESTD_TRY(cells.ReadSize(line.rectangle.emplace()));
    line.name = OneLine(cells.name(), kMaxIdBytes);
    if (line.name.empty())
      line.name = absl::StrFormat("%.9gx%.9g", line.rectangle->x, line.rectangle->y);
    return absl::OkStatus();
  }
  line.file = entry.drawing;
  std::ranges::replace(line.file, '\\', '/');
  if (OneLine(line.file, 4096) != line.file)
    return Refusal("%s is not a file name", Quoted(line.file));
  if (Point size; !table.has(kFile) && table.has_sizes() && cells.ReadSize(size).ok())
    line.listed_size = size;
  if (cells.has(kUnits)) {
    line.units = cells[kUnits].text;
    NESTD_TRY(MillimetresPer(line.units).status());
  }
  return absl::OkStatus();
}

absl::Status ReadCounts(const ListTable& table, const Entry& entry, int list_sets,
                        OrderLine& line) {
  const Cells cells(table, *entry.row);
  if (table.has(kQuantity) && !cells.has(kQuantity)) {
    return Refusal("the quantity is %s; it must be a whole number from 0 to %d",
                   cells[kQuantity].text.empty() ? "empty" : Quoted(cells[kQuantity].text),
                   limits::kCopies);
  }
  int quantity = 1;
  int sets = 1;
  NESTD_TRY(cells.Read(kQuantity, "quantity", 0, limits::kCopies, quantity));
  NESTD_TRY(cells.Read(kSets, "number of sets", 0, limits::kCopies, sets));
  const double copies = entry.sets * quantity * sets * list_sets;
  if (copies > limits::kCopies) return Refusal("it orders over %d copies", limits::kCopies);
  line.quantity = static_cast<int>(copies);
  return cells.Read(kFillers, "number of fillers", 0, limits::kFillerCopies, line.fillers);
}

absl::Status ReadTurning(const Cells& cells, OrderLine& line) {
  NESTD_TRY(cells.Check(kRotations));
  NESTD_TRY(cells.Check(kGrain));
  if (cells.has(kRotations)) {
    // A spreadsheet with decimal commas makes a number of "0,90", which is then refused as in CSV.
    std::string rotations = cells[kRotations].text;
    if (const std::optional<double> number = cells[kRotations].number) {
      rotations = absl::StrFormat("%.15g", *number);
      std::ranges::replace(rotations, '.', ',');
    }
    NESTD_TRY(ParseRotations(rotations, line.rotations.emplace(), line.ranges));
  } else if (cells.has(kGrain)) {
    if (std::vector<double> angles = RotationsOfGrain(cells[kGrain].text); !angles.empty())
      line.rotations = std::move(angles);
  }
  if (cells.has(kMirror)) NESTD_TRY(cells.Read(kMirror, "mirror", line.mirror.emplace()));
  return cells.Read(kSameAxis, "same axis", line.same_axis);
}

absl::Status ReadOrderLine(const ListTable& table, const Entry& entry, int list_sets,
                           OrderLine& line) {
  const Cells cells(table, *entry.row);
  NESTD_TRY(ReadWhatIsCut(table, entry, line));
  NESTD_TRY(ReadCounts(table, entry, list_sets, line));
  NESTD_TRY(ReadTurning(cells, line));
  NESTD_TRY(cells.Read(kPriority, "priority", -1'000'000, 1'000'000, line.priority));
  NESTD_TRY(cells.ReadGrade(line.grade));
  NESTD_TRY(cells.Read(kOrder, "order", line.order));
  NESTD_TRY(cells.Read(kClearance, "clearance", Dimension::kLength, line.clearance));
  NESTD_TRY(cells.Read(kValue, "value", Dimension::kMoney, line.value));
  return cells.ReadMetadata(line.metadata);
}

// People write a material or a thickness once for a group of rows. Left empty, the rows of several
// groups would share their sheets.
template <typename Value>
void RepeatInEmptyCells(Value Grade::* member, const char* what, std::vector<OrderLine>& lines,
                        Findings& findings) {
  std::vector<std::pair<OrderLine*, Value>> repeats;
  Value above{};
  for (OrderLine& line : lines) {
    if (line.grade.*member != Value{}) {
      above = line.grade.*member;
    } else if (above != Value{}) {
      repeats.emplace_back(&line, above);
    }
  }
  const auto is_as_first = [&](const auto& repeat) { return repeat.second == repeats[0].second; };
  if (std::ranges::all_of(repeats, is_as_first)) return;
  findings
      .Guess("empty cells", "%s and later rows have no %s, which may mean that of the row above",
             repeats[0].first->place(), what)
      .Proposing("it does")
      .Or({"they have none", "skip", kEmptyCells});
  for (const auto& [line, value] : repeats) line->grade.*member = value;
}

// People also write a date once for an order. Left empty, its other rows would be cut last.
void RepeatDatesOfOrders(std::vector<OrderLine>& lines, Findings& findings) {
  std::map<std::string, Day> above;
  bool has_asked = false;
  for (OrderLine& line : lines) {
    if (line.order.empty()) continue;
    if (line.due) above[line.order] = *line.due;
    if (line.due || line.quantity == 0 || !above.contains(line.order)) continue;
    line.due = above[line.order];
    if (std::exchange(has_asked, true)) continue;
    findings
        .Guess("empty cells", "%s has no due date, which may mean that of the order %s above it",
               line.place(), Quoted(line.order))
        .Proposing("it does")
        .Or({"such rows have none", "skip", kEmptyCells});
  }
}

// On a quote, "value" is the quantity times the price, and so that of all the row's copies.
bool HasValuesOfWholeRows(const ListTable& table, std::span<const Entry> entries,
                          const ListReading& reading) {
  if (!table.has(kValue) || !table.has(kCost) || reading.answers.Skips(kLineTotals)) return false;
  const Entry* telling = nullptr;
  for (const Entry& entry : entries) {
    const Cells cells(table, *entry.row);
    const double quantity = WholeNumberIn(cells[kQuantity]).value_or(0);
    double price = 0;
    double value = 0;
    if (!cells.Read(kCost, "price", Dimension::kMoney, price).ok() ||
        !cells.Read(kValue, "value", Dimension::kMoney, value).ok() || price * value == 0)
      continue;
    // A price is printed to the cent.
    if (std::abs(value - quantity * price) > 0.01 * quantity) return false;
    if (quantity > 1 && telling == nullptr) telling = &entry;
  }
  if (telling == nullptr) return false;
  reading.findings
      .Decide("columns in doubt", "%s: %s is the quantity times the price, so its copies share it",
              table.PlaceOf(*telling->row), table.NameOf(table.column_of(kValue)))
      .Proposing("it is the value of the whole row")
      .Or({"it is the value of one copy", "skip", kLineTotals});
  return true;
}

// Two sides may have one name, and a bill of materials names a part once for each assembly. Even
// an id may repeat, once for each date on which some copies are due.
void FreeRepeatedNames(const ListTable& table, std::vector<OrderLine>& lines) {
  const bool are_ids_chosen = table.has(kId) && table.has(kFile);
  std::map<std::pair<std::string, std::string>, std::vector<std::optional<Day>>> days;
  for (const OrderLine& line : lines) days[{line.order, line.id}].push_back(line.due);
  for (OrderLine& line : lines) {
    const std::vector<std::optional<Day>>& own = days[{line.order, line.id}];
    if (line.id.empty() || own.size() < 2) continue;
    if (!are_ids_chosen || std::ranges::count(own, line.due) == 1)
      line.name = std::exchange(line.id, "");
  }
}

}  // namespace

std::vector<OrderLine> ReadOrderLines(const ListTable& table, std::span<const Entry> entries,
                                      const ListReading& reading,
                                      std::vector<std::string>& unordered_files) {
  if (!table.has(kQuantity) && !entries.empty()) {
    reading.findings
        .Guess("lists without quantities",
               "%s: no column has the quantities; add one headed \"quantity\"",
               table.PlaceOf(*entries[0].row))
        .Proposing("make one of each");
  }
  // Rows that say nothing but what and how many are one part, if they order one drawing.
  const bool sums_repeats =
      !table.has(kFile) && std::ranges::none_of(table.columns, [](const Column& column) {
        return (column.field >= kRotations && column.field <= kSameAxis &&
                (column.field < kOrder || column.field > kValue)) ||
               column.field == kMetadata;
      });
  std::map<std::tuple<std::string, std::string, std::string, Grade, std::optional<Day>, double>,
           size_t>
      firsts;
  const std::vector<std::optional<Day>> days = ReadDueColumn(table, entries, reading);
  const bool shares_values = HasValuesOfWholeRows(table, entries, reading);
  std::vector<OrderLine> lines;
  for (const Entry& entry : entries) {
    OrderLine line{.line = entry.row->line,
                   .grade = entry.titled,
                   .worksheet = table.names_worksheet ? table.worksheet : "",
                   .due = days[&entry - entries.data()]};
    if (const absl::Status fault =
            ReadOrderLine(table, entry, reading.answers.sets.value_or(1), line);
        !fault.ok()) {
      ReportBadRow(line.place(), fault, reading.findings);
      continue;
    }
    if (line.quantity + line.fillers == 0) {
      reading.findings.Note("rows that order nothing", "%s orders none of %s", line.place(),
                            Quoted(line.rectangle ? line.name : line.file));
      if (!line.rectangle) unordered_files.push_back(line.file);
      continue;
    }
    if (shares_values) {
      const double copies = WholeNumberIn(Cells(table, *entry.row)[kQuantity]).value_or(1);
      line.value = WithoutRounding(line.value / Max(1, copies));
    }
    if (sums_repeats && !line.rectangle) {
      const size_t first =
          firsts
              .try_emplace({line.file, line.id, line.order, line.grade, line.due, line.value},
                           lines.size())
              .first->second;
      if (first < lines.size()) {
        lines[first].quantity =
            std::min(lines[first].quantity + line.quantity, limits::kCopies + 1);
        continue;
      }
    }
    lines.push_back(std::move(line));
  }
  if (!reading.answers.Skips(kEmptyCells)) {
    RepeatInEmptyCells(&Grade::material, "material", lines, reading.findings);
    RepeatInEmptyCells(&Grade::thickness, "thickness", lines, reading.findings);
    RepeatDatesOfOrders(lines, reading.findings);
  }
  FreeRepeatedNames(table, lines);
  return lines;
}

}  // namespace nestd::formats::lists
