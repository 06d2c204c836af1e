#include "core/formats/orders/entries.h"

#include <algorithm>
#include <cmath>

#include "core/formats/orders/cells.h"
#include "core/formats/orders/grade_words.h"
#include "core/formats/orders/titles.h"
#include "core/formats/text/strings.h"

namespace nestd::formats::lists {
namespace {

class EntrySelector {
 public:
  EntrySelector(const ListTable& table, const ListReading& reading)
      : table_(table), reading_(reading), findings_(reading.findings) {}

  std::vector<Entry> Select() && {
    for (const Row* row : table_.titles) {
      if (!row->is_hidden) ReadTitleAboveHeader(*row);
    }
    for (const Row* row : table_.rows) {
      const Cells cells(table_, *row);
      if (WholeNumberIn(cells[kQuantity]) || !cells.sides().empty())
        last_line_with_figures_ = row->line;
    }
    for (const Row* row : table_.rows) {
      if (!IsNoEntry(*row) && !IsOutOfView(*row) && !ContinuesMerge(*row)) Keep(*row);
      previous_line_ = row->line;
    }
    return std::move(entries_);
  }

 private:
  static double FigureOf(const Cells& cells, Field field) {
    return MeasureIn(cells[field]).value_or(Measure()).value;
  }

  void Keep(const Row& row) {
    const Cells cells(table_, row);
    if (row.cells.size() > table_.width) {
      ReportBadRow(
          table_.PlaceOf(row),
          Refusal("it has more cells than there are columns; put quotes around a cell that "
                  "holds the separator, such as a list of rotations"),
          findings_);
      return;
    }
    entries_.push_back({&row, titles_.grade()});
    for (Sums* sums : {&all_, &since_total_}) {
      sums->quantity += FigureOf(cells, kQuantity);
      sums->length += FigureOf(cells, kLength);
      ++sums->rows;
    }
  }

  bool NamesDrawing(const Cells& cells) const {
    return std::ranges::any_of(std::array{kFile, kId, kPartNumber, kName}, [&](Field field) {
      const std::string& text = cells[field].text;
      return EndsAsDrawing(text) || (!text.empty() && reading_.has_drawing(text));
    });
  }

  // Whether it is a comment, a total or a remark.
  bool IsNoEntry(const Row& row) {
    const Cells cells(table_, row);
    const bool has_size =
        MeasureIn(cells[kLength]) || MeasureIn(cells[kWidth]) || !cells.sides().empty();
    const bool has_quantity = MeasureIn(cells[kQuantity]).has_value();
    const std::string& first = row[0].text;
    if ((first.starts_with('#') && !IsSpreadsheetError(first)) ||
        (row.cells.size() == 1 && first.find_first_not_of("#-=_*`") == std::string::npos)) {
      return IsComment(row, has_quantity || has_size);
    }
    if (IsTotal(row, has_size)) {
      since_total_ = {};
      return true;
    }
    if (has_size || (table_.has(kMaterial) && !table_.has(kQuantity) && !table_.has_sizes() &&
                     row.cells.size() > 1)) {
      return false;
    }
    if (has_quantity) return cells.name().empty() && FigureOf(cells, kQuantity) == 0;
    return IsRemark(row);
  }

  bool IsComment(const Row& row, bool has_figures) {
    const Cells cells(table_, row);
    const std::string& first = row[0].text;
    const Field field = table_.columns[0].field;
    const Place place = table_.PlaceOf(row);
    bool is_comment = !has_figures || row.cells.size() == 1 || reading_.answers.Skips(kHashRows) ||
                      (field >= kLength && field <= kQuantity);
    const bool names_rows =
        field == kFile || (field == kPartNumber && !table_.has(kFile) && !table_.has_sizes());
    if (!is_comment && names_rows) {
      // A name whose drawing is missing either way stays, so that its loss is told.
      if (reading_.has_drawing(first)) return false;
      if (first[1] != ' ' && !reading_.has_drawing(first.substr(1))) return false;
      is_comment = true;
    }
    if (is_comment || (table_.has(kFile) && !cells.has(kFile) && cells.sides().empty())) {
      findings_.Note("rows skipped", "%s is a comment, and is skipped", place);
      return true;
    }
    findings_
        .DecideIf(IsDigit(first[1]), "rows that start with a hash",
                  "%s starts with %s, as a comment does, but is read as a row of the list", place,
                  Quoted(first))
        .Proposing("read it")
        .Or({"such rows are comments", "skip", kHashRows});
    return false;
  }

  bool IsSum(const Cells& cells, Field field) const {
    const double figure = FigureOf(cells, field);
    return std::ranges::any_of(std::array{all_, since_total_}, [&](const Sums& sums) {
      return figure > 0 &&
             std::abs(figure - (field == kLength ? sums.length : sums.quantity)) < 1e-6;
    });
  }

  bool IsTotal(const Row& row, bool has_size) {
    const Cells cells(table_, row);
    // Most rows are settled here, which keeps a long list quick.
    const std::string_view name = cells.name();
    if (EndsAsDrawing(name) || (!name.empty() && !MentionsTotal({std::string(name)}) &&
                                (row[0].text == name || !MentionsTotal(row[0]))))
      return false;
    const Place place = table_.PlaceOf(row);
    const auto word = std::ranges::find_if(row.cells, MentionsTotal);
    const bool is_nameless = cells.name().empty() && !has_size;
    const bool sums_sizes_too =
        name.empty() && all_.rows > 1 && IsSum(cells, kLength) && IsSum(cells, kQuantity);
    if (word == row.cells.end()) {
      const bool is_sum =
          (IsSum(cells, kQuantity) && all_.rows > 1) ||
          (cells[kQuantity].is_uncalculated && cells[kQuantity].text.starts_with("=SU"));
      if (!is_nameless || !is_sum) return false;
    } else if (!NamesDrawing(cells) && !is_nameless &&
               !IsSum(cells, has_size ? kLength : kQuantity)) {
      // Elsewhere in the row, "Total" is a customer or a supplier.
      if (!MentionsTotal({std::string(cells.name())})) return false;
      const bool is_only_the_word = IsTotalWord(HeadingKey(cells.name()));
      if (has_size && !is_only_the_word) return false;
      if (has_size || (!is_only_the_word && FigureOf(cells, kQuantity) > 0 &&
                       FigureOf(cells, kQuantity) != all_.rows)) {
        if (reading_.answers.Reads(kTotals)) return false;
        findings_
            .Guess("totals",
                   "%s: %s is taken as a total, though the rows above do not add up to it", place,
                   Quoted(cells.name()))
            .Proposing("skip it")
            .Or({"it is a row of the list", "read", kTotals});
        return true;
      }
    } else if (NamesDrawing(cells) ||
               (!is_nameless && !sums_sizes_too && !MentionsTotal({std::string(cells.name())}) &&
                (has_size || word != row.cells.begin() || table_.columns[0].field == kOrder))) {
      return false;
    }
    const double quantity = FigureOf(cells, kQuantity);
    if (quantity > 0 && quantity != all_.rows && !IsSum(cells, kQuantity)) {
      findings_.Warn("totals that differ", "%s has a total of %g, but the rows above come to %g",
                     place, quantity, all_.quantity);
    } else {
      findings_.Note("rows skipped", "%s is taken as a total, and is skipped", place);
    }
    return true;
  }

  // It has neither a quantity nor a size.
  bool IsRemark(const Row& row) {
    const Cells cells(table_, row);
    const auto is_faulty = [](const TableCell& cell) {
      return cell.is_uncalculated || IsSpreadsheetError(cell.text);
    };
    if (std::ranges::any_of(row.cells, is_faulty) || NamesDrawing(cells)) return false;
    const std::string text = TextOfRow(row);
    const bool is_one_cell =
        std::ranges::count(row.cells, "", &TableCell::text) + 1 == row.cells.size();
    if (is_one_cell && cells[kPosition].text == text && MeasureIn(cells[kPosition])) return true;
    is_in_footer_ |=
        row.line > last_line_with_figures_ && row.line > previous_line_ + 1 && !entries_.empty();
    // One word may be a part whose drawing and quantity are both missing.
    const bool may_be_part = text.find_first_of(" :") == std::string::npos && IsAscii(text) &&
                             !cells.name().empty() && !table_.has_sizes() &&
                             (table_.has(kFile) || std::ranges::any_of(text, IsDigit)) &&
                             GradeStatedIn(text) == Grade();
    const bool is_labelled = row[0].text.ends_with(':');
    const bool is_remark = is_one_cell ? !may_be_part : is_labelled || is_in_footer_;
    if (!is_remark &&
        (!cells.name().empty() || cells.has(kQuantity) || cells.has(kSize) || cells.has(kLength)))
      return false;
    if (row.is_hidden || ContinuesMerge(row)) return true;
    if (titles_.Read(row)) return true;
    // An order may have been typed into one cell, as "lid 4 pcs".
    const std::vector<std::string> words = WordsOf(text);
    const auto is_count = [](const std::string& number, const std::string& unit) {
      return IsDigit(number[0]) && UnitNamed(unit) == MeasureUnit{Dimension::kCount};
    };
    const bool may_order =
        std::ranges::adjacent_find(words, is_count) != words.end() ||
        Lower(text).find(".dxf") != std::string::npos ||
        Lower(text).find(".svg") != std::string::npos ||
        (is_one_cell &&
         std::ranges::count_if(text, [](char c) { return c == ';' || c == '\t'; }) > 0 &&
         IsDigit(text.back()));
    findings_
        .DecideIf(!may_order, "remarks", "%s: %s is taken as a remark, and is skipped",
                  table_.PlaceOf(row), Quoted(text))
        .Proposing("skip it");
    return true;
  }

  void ReadTitleAboveHeader(const Row& row) {
    const auto is_drawing = [](const TableCell& cell) { return EndsAsDrawing(cell.text); };
    if (std::ranges::any_of(row.cells, is_drawing) && HasWholeNumber(row)) {
      ReportBadRow(table_.PlaceOf(row), Refusal("it names a drawing, but stands above the header"),
                   findings_);
    } else if (++titles_read_ <= kMostTitles) {
      titles_.Read(row);
    }
  }

  bool IsOutOfView(const Row& row) {
    const Cells cells(table_, row);
    const bool is_struck =
        std::ranges::any_of(std::array{kFile, kId, kPartNumber, kName, kLength, kSize, kQuantity},
                            [&](Field field) { return cells[field].is_struck_out; });
    if (!is_struck && !row.is_hidden && !cells.has(kEnabled)) return false;
    const Place place = table_.PlaceOf(row);
    if (cells.has(kEnabled) && YesOrNo(cells[kEnabled].text) == false) {
      findings_.Note("rows that order nothing", "%s is switched off", place);
      return true;
    }
    // Nothing is lost with such a row, and a filter often hides it.
    if (WholeNumberIn(cells[kQuantity]) == 0 && !cells.has(kFillers)) return false;
    if (row.is_hidden && !reading_.answers.Reads(kHiddenRows)) {
      findings_.Lose("hidden rows", "%s is hidden, and has %s", place, Quoted(TextOfRow(row)))
          .Proposing("leave it out")
          .Or({"read hidden rows too", "read", kHiddenRows});
    } else if (is_struck && !reading_.answers.Reads(kStruckRows)) {
      findings_
          .Lose("rows struck out", "%s is struck out, and has %s", place, Quoted(TextOfRow(row)))
          .Proposing("leave it out")
          .Or({"read such rows too", "read", kStruckRows});
    } else {
      return false;
    }
    return true;
  }

  // Rows that share their merged cells with the entry above are that entry, and count once.
  bool ContinuesMerge(const Row& row) {
    if (entries_.empty()) return false;
    const Cells cells(table_, row);
    const Cells above(table_, *entries_.back().row);
    const auto is_shared = [&](Field field) {
      return cells[field].merged_from > 0 && cells[field].merged_from == above[field].merged_from;
    };
    const auto is_same = [&](Field field) {
      return !cells.has(field) || cells[field].text == above[field].text;
    };
    static constexpr Field kOfEntry[] = {kFile,   kId,    kPartNumber, kName,     kDescription,
                                         kLength, kWidth, kSize,       kMaterial, kThickness,
                                         kGauge,  kOrder, kDue};
    if (!is_shared(kQuantity) &&
        (cells.has(kQuantity) || std::ranges::none_of(kOfEntry, is_shared)))
      return false;
    if (std::ranges::all_of(kOfEntry, is_same)) {
      findings_.Note("rows skipped", "%s is merged with the row above, and counts with it",
                     table_.PlaceOf(row));
      return true;
    }
    if (is_shared(kQuantity)) {
      findings_
          .Guess("merged quantities",
                 "%s shares the merged quantity %s with line %d, which orders something else",
                 table_.PlaceOf(row), Quoted(cells[kQuantity].text), cells[kQuantity].merged_from)
          .Proposing("make that many of each");
    }
    return false;
  }

  static constexpr int kMostTitles = 100;

  struct Sums {
    double quantity = 0;
    double length = 0;
    int rows = 0;
  };

  const ListTable& table_;
  const ListReading& reading_;
  Findings& findings_;
  std::vector<Entry> entries_;
  TitleReader titles_{table_, reading_};
  Sums all_;
  Sums since_total_;
  int titles_read_ = 0;
  int previous_line_ = 0;
  int last_line_with_figures_ = 0;
  bool is_in_footer_ = false;  // A blank row has ended the table, and signatures may follow.
};

}  // namespace

std::vector<Entry> SelectEntries(const ListTable& table, const ListReading& reading) {
  return EntrySelector(table, reading).Select();
}

void ReportBadRow(const Place& place, const absl::Status& fault, Findings& findings) {
  findings.Lose("bad rows", "%s: %s", place, fault.message()).Proposing("leave the row out");
}

}  // namespace nestd::formats::lists
