#include "core/formats/orders/order_list.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <map>

#include "core/formats/limits.h"
#include "core/formats/orders/table.h"
#include "core/formats/text/strings.h"
#include "core/formats/units.h"
#include "core/model/limits.h"

namespace nestd::formats {
namespace {

enum Field { kFile, kQuantity, kId, kRotations, kMirror, kPriority, kUnits, kFieldCount };

// In small letters, without spaces or punctuation. An earlier name is the better claim.
constexpr std::array<std::string_view, kFieldCount> kHeadings{
    "file filename files filepath path dxf dxffile svg drawingfile drawing datei dateiname "
    "zeichnung fichier archivo файл 文件 文件名 图纸",
    "quantity qty quantities count copies amount pcs pieces menge anzahl stück stückzahl "
    "quantité qté cantidad quantità количество 数量",
    "id partid partnumber partno name partname part teil bezeichnung 编号 名称",
    "rotations rotation angles angle rotate drehung drehungen winkel 旋转 角度",
    "mirror allowmirror mirrored mirroring flip spiegeln miroir 镜像",
    "priority prio priorität priorité prioridad 优先级",
    "units drawingunits",
};

// The column of each field, or -1.
using Columns = std::array<int, kFieldCount>;

// "Qty. (pcs)" is "qty".
std::string HeadingKey(std::string_view cell) {
  std::string key = Lower(cell.substr(0, std::min<size_t>(cell.find_first_of("(["), 64)));
  std::erase_if(key, [](char c) { return !IsLetter(c) && !IsDigit(c) && (c & 0x80) == 0; });
  return key;
}

std::optional<Columns> AsHeader(const Row& row) {
  Columns columns;
  columns.fill(-1);
  std::map<std::string, int, std::less<>> keys;
  for (const std::string& cell : row.cells)
    keys.emplace(HeadingKey(cell), &cell - row.cells.data());
  for (int field = 0; field < kFieldCount; ++field) {
    for (const std::string_view name : Split(kHeadings[field], " ")) {
      if (const auto found = keys.find(name); found != keys.end() && columns[field] < 0) {
        columns[field] = found->second;
      }
    }
    if (field == kFile && columns[kFile] < 0) return std::nullopt;
  }
  return columns[kQuantity] >= 0 ? std::optional(columns) : std::nullopt;
}

bool NamesDrawing(const std::string& cell) {
  return Lower(cell).ends_with(".dxf") || Lower(cell).ends_with(".svg");
}

struct Table {
  std::vector<Row> rows;
  std::optional<size_t> header;
  Columns columns{0, 1, -1, -1, -1, -1, -1};
};

constexpr char kNoList[] = "no row names the columns";

absl::Status NoList() {
  return Refusal(
      "%s; an order list needs a header with \"file\" and \"quantity\", and "
      "may have \"id\", \"rotations\", \"mirror\" and \"priority\"",
      kNoList);
}

// If there is a header or, failing that, a first row of "file, quantity".
std::optional<Table> AsTable(std::vector<Row> rows) {
  constexpr size_t kLatestHeader = 100;
  for (size_t i = 0; i < std::min(rows.size(), kLatestHeader); ++i) {
    if (const auto columns = AsHeader(rows[i])) return Table{std::move(rows), i, *columns};
  }
  if (!rows.empty() && Lower(rows[0].cells[0]).starts_with("sep=")) rows.erase(rows.begin());
  if (rows.empty() || rows[0].cells.size() != 2 || !NamesDrawing(rows[0].cells[0]))
    return std::nullopt;
  return Table{std::move(rows)};
}

// The separator is the one under which there is a header, or else any table.
absl::StatusOr<Table> FindTable(std::string_view text) {
  std::optional<Table> headless;
  absl::Status fault;
  for (const char separator : {',', ';', '\t', '|'}) {
    if (text.find(separator) == std::string_view::npos) continue;
    absl::StatusOr<std::vector<Row>> rows = SplitTable(text, separator);
    fault.Update(rows.status());
    if (!rows.ok()) continue;
    std::optional<Table> table = AsTable(*std::move(rows));
    if (table && table->header) return *std::move(table);
    if (!headless) headless = std::move(table);
  }
  if (headless) return *std::move(headless);
  NESTD_TRY(fault);
  return NoList();
}

void Replace(std::string& text, std::string_view from, std::string_view to) {
  for (size_t at = text.find(from); at != std::string::npos; at = text.find(from, at + to.size())) {
    text.replace(at, from.size(), to);
  }
}

// Takes "12", "12.0", "12,00", "1 200" and "12 pcs", but not "1,200", which could be 1.2 or 1200.
absl::Status ParseWhole(const std::string& cell, const char* what, int least, int most,
                        int& value) {
  std::string text = Lower(cell.substr(0, 64));
  for (const char* filler : {" ", "\u00A0", "\u202F", "'", "’"}) Replace(text, filler, "");
  Replace(text, "−", "-");
  for (char32_t digit = 0; digit < 10; ++digit) {  // As East Asian keyboards type them.
    std::string wide;
    AppendUtf8(U'０' + digit, wide);
    Replace(text, wide, std::to_string(digit));
  }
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

// One angle with a decimal comma, or several that commas separate. Nobody writes 0.9 as "0,90".
absl::Status ParseAngles(std::string_view word, bool alone, std::vector<double>& angles) {
  std::vector<std::string> pieces;
  for (const std::string_view piece : Split(word, ",")) pieces.emplace_back(piece);
  if (pieces.size() == 2 && word.find('.') == std::string_view::npos) {
    const double second = ParseNumber(pieces[1]).value_or(0);
    const bool is_list = (second >= 30 && std::fmod(second, 15) == 0 && second != 75) || second < 0;
    // A spreadsheet that takes "0,180" for a number saves it as "0,18".
    if (!is_list && second != 0 && (pieces[0] == "0" || (alone && pieces[1].size() > 1))) {
      return Refusal("the rotations %s could be one angle or two; separate angles with spaces",
                     Quoted(word));
    }
    if (!is_list) pieces = {pieces[0] + "." + pieces[1]};
  }
  for (const std::string& piece : pieces) {
    const std::optional<double> angle = ParseNumber(piece);
    if (!angle || std::abs(*angle) > 360) {
      return Refusal("%s is not an angle; write rotations as \"0 90 180\" or \"free\"",
                     Quoted(piece));
    }
    angles.push_back(*angle);
  }
  return absl::OkStatus();
}

absl::Status ParseRotations(const std::string& cell, std::vector<double>& angles) {
  if (cell.size() > 10 * limits::kRotations)
    return Refusal("there are over %d rotations", limits::kRotations);
  std::string text = Lower(cell);
  if (IsAmong(text, "free any all * frei beliebig libre 任意")) return absl::OkStatus();
  if (IsAmong(text, "none no fixed keine nein")) text = "0";
  for (const char* filler : {"°", "º", "deg", "\u00A0", "，", "、", "；"})
    Replace(text, filler, " ");
  Replace(text, "−", "-");
  const std::vector<std::string_view> words = Split(text, " ;|/\t\r\n[]");
  for (const std::string_view word : words) NESTD_TRY(ParseAngles(word, words.size() == 1, angles));
  if (angles.empty() || angles.size() > limits::kRotations) {
    return Refusal("the rotations %s must be 1 to %d angles, or \"free\"", Quoted(cell),
                   limits::kRotations);
  }
  return absl::OkStatus();
}

absl::Status ParseLine(const Row& row, const Columns& columns, OrderLine& line) {
  const auto cell = [&](Field field) {
    const int column = columns[field];
    return column >= 0 && column < row.cells.size() ? row.cells[column] : std::string();
  };
  const auto given = [&](Field field) {
    return !cell(field).empty() && !IsAmong(Lower(cell(field)), "- – — n/a na null");
  };
  for (const int column : columns) {
    if (!row.dates.contains(column)) continue;
    return Refusal(
        "column %d holds a date, as a spreadsheet makes of \"1-2\" or \"3/4\"; format it as text "
        "and type it again",
        column + 1);
  }
  line.line = row.line;
  line.file = cell(kFile);
  std::replace(line.file.begin(), line.file.end(), '\\', '/');
  if (line.file.empty()) return Refusal("there is no file name; add one or delete the row");
  if (OneLine(line.file, 4096) != line.file)
    return Refusal("%s is not a file name", Quoted(line.file));
  NESTD_TRY(ParseWhole(cell(kQuantity), "quantity", 0, limits::kCopies, line.quantity));
  line.id = Trim(OneLine(cell(kId), kMaxIdBytes + 4));
  Replace(line.id, "\u00A0", " ");
  if (cell(kId).size() > kMaxIdBytes || line.id.size() > kMaxIdBytes)
    return Refusal("the id is over %d bytes long", kMaxIdBytes);
  // A spreadsheet with decimal commas makes a number of "0,90", which is then refused as in CSV.
  std::string rotations = cell(kRotations);
  if (row.numbers.contains(columns[kRotations])) Replace(rotations, ".", ",");
  if (given(kRotations)) NESTD_TRY(ParseRotations(rotations, line.rotations.emplace()));
  if (given(kPriority))
    NESTD_TRY(ParseWhole(cell(kPriority), "priority", -1'000'000, 1'000'000, line.priority));
  if (given(kUnits)) {
    line.units = cell(kUnits);
    NESTD_TRY(MillimetresPer(line.units).status());
  }
  if (!given(kMirror)) return absl::OkStatus();
  const std::string answer = Lower(cell(kMirror));
  line.mirror = IsAmong(
      answer, "yes y true t 1 1.0 1,0 x on ✓ ja j wahr oui vrai sí si verdadero да истина 是");
  if (*line.mirror ||
      IsAmong(answer, "no n false f 0 0.0 0,0 off nein falsch non faux falso нет ложь 否")) {
    return absl::OkStatus();
  }
  return Refusal("mirror is %s; write yes or no", Quoted(cell(kMirror)));
}

bool IsTotal(const Row& row) {
  const auto says_total = [](const std::string& cell) {
    return IsAmong(HeadingKey(cell),
                   "total totals grandtotal subtotal sum summe gesamt итого 合计 总计");
  };
  return std::any_of(row.cells.begin(), row.cells.end(), says_total);
}

absl::StatusOr<std::vector<OrderLine>> ReadTable(const Table& table, Findings& findings) {
  const Columns& columns = table.columns;
  const std::vector<std::string> headings =
      table.header ? table.rows[*table.header].cells : std::vector<std::string>(2);
  for (int column = 0; column < headings.size(); ++column) {
    if (headings[column].empty() || std::count(columns.begin(), columns.end(), column) > 0)
      continue;
    findings.Warn(
        "columns not read",
        "the column %s is not read; those read are file, quantity, id, rotations, mirror, "
        "priority and units, once each",
        Quoted(headings[column]));
  }
  std::vector<OrderLine> lines;
  for (size_t i = 0; i < table.rows.size(); ++i) {
    const Row& row = table.rows[i];
    if (row.cells == headings) continue;  // Printed lists repeat it.
    const bool names_drawing = std::any_of(row.cells.begin(), row.cells.end(), NamesDrawing);
    const bool above = table.header && i < *table.header;
    const bool comment = row.cells[0].starts_with('#') && (row.cells.size() == 1 || !names_drawing);
    if (above || (!names_drawing && IsTotal(row)) || comment) {
      if (names_drawing || !above)
        findings.Note("rows skipped", "%s is a title, comment or total, and is skipped",
                      Place::OfLine(row.line));
      continue;
    }
    if (row.cells.size() == 1 && !names_drawing && row.cells[0].find(' ') != std::string::npos) {
      findings.Guess("remarks", "%s: %s is taken as a remark and skipped", Place::OfLine(row.line),
                     Quoted(row.cells[0]));
      continue;
    }
    if (row.cells.size() > headings.size()) {
      return Refusal(
          "line %d has more cells than there are columns; put quotes around a cell that "
          "holds the separator, such as a list of rotations",
          row.line);
    }
    OrderLine line;
    NESTD_TRY(Within(absl::StrFormat("line %d", row.line), ParseLine(row, columns, line)));
    if (line.quantity > 0) {
      lines.push_back(std::move(line));
    } else {
      findings.Note("rows that order nothing", "%s orders none of %s", Place::OfLine(row.line),
                    Quoted(line.file));
    }
  }
  if (lines.empty()) return Refusal("the list orders nothing; add rows with a file and a quantity");
  return lines;
}

}  // namespace

absl::StatusOr<std::vector<OrderLine>> ReadOrderList(std::string_view text, Findings& findings) {
  const absl::StatusOr<Table> table = FindTable(text);
  NESTD_TRY(table.status());
  return ReadTable(*table, findings);
}

absl::StatusOr<std::vector<OrderLine>> ReadOrderList(std::vector<Worksheet> sheets,
                                                     Findings& findings) {
  std::optional<Table> first;
  for (Worksheet& sheet : sheets) {
    std::optional<Table> table = AsTable(std::move(sheet.rows));
    if (table && first) {
      findings.Lose(
          "sheets not read",
          "the sheet %s has a list too, which is not read; give each list a workbook of its own",
          Quoted(sheet.name));
    } else if (table) {
      first = std::move(table);
      if (sheet.hidden_rows == 0) continue;
      findings.Guess("hidden rows",
                     "the sheet %s has %s, read like the others; delete what is not to be made",
                     Quoted(sheet.name), Counted(sheet.hidden_rows, "hidden row"));
    }
  }
  return first ? ReadTable(*first, findings) : NoList();
}

bool IsNoList(const absl::Status& refusal) {
  return refusal.message().find(kNoList) != absl::string_view::npos;
}

}  // namespace nestd::formats
