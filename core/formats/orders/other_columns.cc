#include "core/formats/orders/other_columns.h"

#include <algorithm>
#include <cmath>
#include <map>

#include "absl/strings/str_join.h"
#include "core/formats/orders/cells.h"
#include "core/formats/orders/grade_words.h"
#include "core/formats/text/strings.h"

namespace nestd::formats::lists {
namespace {

using FilledCells = std::vector<const TableCell*>;

// So many cells tell what a column is, however long the list.
constexpr size_t kMostCellsWeighed = 200;

bool MostOf(const FilledCells& cells, const auto& fits) {
  return 2 * std::ranges::count_if(cells, [&](const TableCell* cell) { return fits(*cell); }) >
         cells.size();
}

// It numbers the rows: 1, 2, 3 or 10, 20, 30. Two rows could do that by chance.
bool CountsRows(const FilledCells& cells, size_t least_rows) {
  const double step = cells.empty() ? 0 : WholeNumberIn(*cells[0]).value_or(0);
  if (cells.size() < least_rows || (step != 1 && step != 10)) return false;
  for (size_t i = 0; i < cells.size(); ++i) {
    if (WholeNumberIn(*cells[i]) != step * (i + 1)) return false;
  }
  return true;
}

bool MayBeCount(const TableCell& cell) {
  const std::optional<double> count = WholeNumberIn(cell);
  return count >= 0 && count < 100'000;
}

bool MayBeThickness(const TableCell& cell) {
  const std::optional<Measure> measure = MeasureIn(cell);
  if (!measure || measure->value <= 0) return false;
  if (measure->unit == kGauges) return true;
  if (measure->unit.is_stated() && measure->unit.dimension != Dimension::kLength) return false;
  const double millimetres = measure->value * measure->unit.factor;
  if (measure->unit.is_stated() || measure->is_fraction || millimetres < 1)
    return millimetres <= 60;
  const double steps = millimetres * (millimetres <= 3 ? 20 : 2);
  return millimetres <= 60 && std::abs(steps - std::round(steps)) < 1e-9;
}

FilledCells CellsInRows(const ListTable& table, int column) {
  FilledCells cells;
  for (const Row* row : table.rows) {
    if (!(*row)[column].text.empty() && row->cells.size() > 1 && cells.size() < kMostCellsWeighed)
      cells.push_back(&(*row)[column]);
  }
  return cells;
}

class ColumnSettler {
 public:
  ColumnSettler(ListTable& table, std::span<const Entry> entries, RowKind kind, Findings& findings)
      : table_(table), entries_(entries), is_stock_(kind == RowKind::kStock), findings_(findings) {}

  void Settle() {
    for (const Field field : {kQuantity, kMaterial, kThickness, kCost}) {
      if (table_.has(field) && (field != kCost || is_stock_)) ConfirmChosen(field);
    }
    if (table_.has(kSets) && !is_stock_) SettleSets();
    if (table_.has(kColour)) SettleColour();
    if (table_.has(kSize) && !table_.has(kThickness) && !table_.has(kGauge)) SettleThirdSide();
    std::vector<std::string> unneeded;
    for (int i = 0; i < table_.columns.size(); ++i) {
      const Column& column = table_.columns[i];
      const FilledCells cells = CellsOf(i);
      if (cells.empty() || column.is_answered || column.field == kMetadata) continue;
      const bool is_rival = column.field < kMetadata && !table_.is_read(i);
      if (is_rival ? SettleRival(i, cells) : SettleByCells(i, cells)) continue;
      if (column.field == kUnknown && !column.is_hidden && !column.heading.empty()) {
        findings_.Warn("columns not read",
                       "%s is not read; head it meta:NAME to keep it with its rows",
                       table_.NameOf(i));
      } else if (!table_.is_read(i) && !column.is_hidden) {
        unneeded.push_back(column.heading.empty() ? std::to_string(i + 1) : Quoted(column.heading));
      }
    }
    if (!unneeded.empty())
      findings_.Note("columns not needed", "these columns are not needed: %s",
                     absl::StrJoin(unneeded, ", "));
  }

 private:
  FilledCells CellsOf(int column) const {
    FilledCells cells;
    for (size_t i = 0; i < entries_.size() && cells.size() < kMostCellsWeighed; ++i) {
      const TableCell& cell = (*entries_[i].row)[column];
      if (!IsBlank(cell.text)) cells.push_back(&cell);
    }
    return cells;
  }

  bool Lacks(Field field) const {
    return std::ranges::none_of(entries_, [&](const Entry& entry) {
      const Cells cells(table_, *entry.row);
      if (cells.has(field) || cells.has(kGrade)) return true;
      if (field == kMaterial) return !entry.titled.material.empty();
      return entry.titled.thickness > 0 || cells.has(kGauge) ||
             (cells.has(kSize) && cells.sides().size() == 3);
    });
  }

  Otherwise Ignoring(int column) const {
    return table_.AnswerThat(column, "ignore", "it says nothing of that");
  }
  Otherwise Taking(int column, Field field) const {
    return table_.AnswerThat(column, WordFor(field),
                             absl::StrFormat("it is the %s", WordFor(field)));
  }

  // The column was chosen, but is hidden or has a heading of several meanings.
  void ConfirmChosen(Field field) {
    const int i = table_.column_of(field);
    const Column& column = table_.columns[i];
    if (column.is_answered || column.is_empty || !(column.is_loose || column.is_hidden)) return;
    const FilledCells cells = CellsOf(i);
    if (cells.empty()) return;
    const auto names_material = [](const TableCell& cell) {
      return !GradeStatedIn(cell.text).material.empty();
    };
    const bool is_evident = !column.is_loose ||
                            (field == kThickness && MostOf(cells, MayBeThickness)) ||
                            (field == kMaterial && MostOf(cells, names_material)) ||
                            (field == kQuantity && column.suggests == RowKind::kStock && is_stock_);
    const auto reported =
        findings_
            .DecideIf(is_evident, "columns in doubt", "%s%s is taken as the %s", table_.NameOf(i),
                      column.is_hidden ? ", though hidden," : "", WordFor(field))
            .Proposing("read it so");
    if (field == kCost) reported.Or(Taking(i, kPricePerKg));
    if (field != kQuantity || is_stock_) reported.Or(Ignoring(i));
  }

  void SettleSets() {
    const int i = table_.column_of(kSets);
    const auto is_one = [](const TableCell* cell) { return WholeNumberIn(*cell) == 1; };
    if (table_.columns[i].is_answered) return;
    if (!MostOf(CellsOf(i), MayBeCount)) {
      table_.Assign(i, kUnneeded);
    } else if (!std::ranges::all_of(CellsOf(i), is_one)) {
      findings_.Guess("columns in doubt", "%s may multiply the quantities", table_.NameOf(i))
          .Proposing("multiply them by it")
          .Or(table_.AnswerThat(i, "ignore", "the quantities are already in full"));
    }
  }

  // Metal is painted after it is cut, but boards and plastics come in their colours.
  void SettleColour() {
    const int i = table_.column_of(kColour);
    std::map<std::string_view, std::string_view> colours;
    for (const Entry& entry : entries_) {
      const Cells cells(table_, *entry.row);
      const std::string& material = cells[kMaterial].text;
      const std::string& colour = cells[kColour].text;
      if (colours.emplace(material, colour).first->second == colour ||
          (!is_stock_ && MetalOf(material)))
        continue;
      findings_
          .Guess("columns in doubt", "%s has %s and %s, which may be different sheets",
                 table_.NameOf(i), Quoted(colours[material]), Quoted(colour))
          .Proposing("it is part of the material")
          .Or(Ignoring(i));
      table_.Assign(i, kSubMaterial);
      return;
    }
  }

  // Beside a drawing, three sides may be those of the bent part.
  void SettleThirdSide() {
    constexpr double kThickestLikely = 15;
    const int i = table_.column_of(kSize);
    for (const Entry& entry : entries_) {
      if (entry.drawing.empty() || table_.columns[i].is_answered) continue;
      const std::vector<Measure> sides = Cells(table_, *entry.row).sides();
      if (sides.size() < 3 || sides[2].unit == kGauges ||
          sides[2].value * sides[2].unit.factor <= kThickestLikely)
        continue;
      findings_
          .Guess("columns in doubt",
                 "%s: the least side of %s may be the thickness, or a height after bending",
                 table_.PlaceOf(*entry.row), Quoted((*entry.row)[i].text))
          .Proposing("it is the thickness")
          .Or(Ignoring(i));
      return;
    }
  }

  // The first entry in which a second count says something else than the first, alone or
  // multiplied.
  const Entry* FindOtherCount(int column) const {
    const auto differs = [&](const Entry& entry) {
      const Cells cells(table_, *entry.row);
      const std::optional<double> other = WholeNumberIn((*entry.row)[column]);
      const double quantity = WholeNumberIn(cells[kQuantity]).value_or(-1);
      const double in_full = quantity * entry.sets * WholeNumberIn(cells[kSets]).value_or(1);
      // On a quote, "amount" and "total" are money.
      const double price = quantity * MeasureIn(cells[kCost]).value_or(Measure{-1}).value;
      return other && other != in_full && std::abs(*other - price) > 0.5 &&
             (other != quantity || entry.sets != 1);
    };
    const auto found = std::ranges::find_if(entries_, differs);
    return found == entries_.end() ? nullptr : &*found;
  }

  // The first entry in which a second column tells apart what the chosen one does not.
  const Entry* FindFinerValue(int column, int chosen) const {
    std::map<std::string_view, std::string_view> seen;
    for (const Entry& entry : entries_) {
      const std::string& first = (*entry.row)[chosen].text;
      const std::string& second = (*entry.row)[column].text;
      if (IsBlank(second)) continue;
      if (IsBlank(first) || seen.emplace(first, second).first->second != second) return &entry;
    }
    return nullptr;
  }

  const Entry* FindOtherText(int column, int chosen) const {
    const auto found = std::ranges::find_if(entries_, [&](const Entry& entry) {
      const std::string& second = (*entry.row)[column].text;
      return !IsBlank(second) && second != (*entry.row)[chosen].text;
    });
    return found == entries_.end() ? nullptr : &*found;
  }

  const Entry* FindOtherFigure(int column, int chosen) const {
    const auto differs = [&](const Entry& entry) {
      const std::optional<Measure> first = MeasureIn((*entry.row)[chosen]);
      const std::optional<Measure> second = MeasureIn((*entry.row)[column]);
      return entry.drawing.empty() && first && second && first->value != second->value;
    };
    const auto found = std::ranges::find_if(entries_, differs);
    return found == entries_.end() ? nullptr : &*found;
  }

  // A second column for a field that has one. Says whether it was reported.
  bool SettleRival(int i, const FilledCells& cells) {
    const Column& column = table_.columns[i];
    const Field field = column.field;
    const int chosen = table_.column_of(field);
    if (chosen < 0 || field <= kPosition || field == kKind) return SettleByCells(i, cells);
    const Column& first = table_.columns[chosen];
    if (first.is_answered || (column.is_hidden && !first.is_hidden)) return false;
    const bool is_same_unit = column.unit == first.unit;
    const Entry* entry = nullptr;
    if (field == kQuantity &&
        (!column.unit.is_stated() || column.unit.dimension == Dimension::kCount))
      entry = FindOtherCount(i);
    if (field == kDue && !is_stock_) entry = FindOtherText(i, chosen);
    if (field == kMaterial || field == kThickness) entry = FindFinerValue(i, chosen);
    // A list that gives the sizes to cut beside the finished ones has said which to take.
    if ((field == kLength || field == kWidth) && is_same_unit && first.suggests != RowKind::kParts)
      entry = FindOtherFigure(i, chosen);
    if (entry == nullptr) return false;
    const bool joins = field == kMaterial && !table_.has(kSubMaterial);
    const auto reported =
        findings_
            .Guess("columns in doubt", "%s: %s has %s and %s has %s; either may be the %s",
                   table_.PlaceOf(*entry->row), table_.NameOf(chosen),
                   Quoted((*entry->row)[chosen].text), table_.NameOf(i),
                   Quoted((*entry->row)[i].text), WordFor(field))
            .Proposing(joins ? "the two together name it" : "it is the first")
            .Or(table_.AnswerThat(i, WordFor(field), "it is the second"));
    if (joins) {
      reported.Or(table_.AnswerThat(i, "ignore", "it is the first"));
      table_.Assign(i, kSubMaterial);
    }
    if (field == kQuantity && !is_stock_)
      reported.Or(table_.AnswerThat(i, "sets", "the second multiplies the first"));
    return true;
  }

  // A column whose heading does not say that it has a material or a thickness, though its cells
  // may.
  bool SettleByCells(int i, const FilledCells& cells) {
    const Field heading = table_.columns[i].field;
    const bool is_unknown = heading == kUnknown || heading == kHeight;
    const bool is_prose =
        heading == kDescription || heading == kRemark || heading == kKind || heading == kSize;
    if ((!is_unknown && !is_prose) || table_.columns[i].is_hidden) return false;
    if (heading == kSize && table_.is_read(i)) return false;
    const MeasureUnit unit = table_.columns[i].unit;
    const bool may_be_length =
        !unit.is_stated() || unit.dimension == Dimension::kLength || unit == kGauges;
    const bool lacks_thickness = lacks_thickness_ && !table_.has(kGrade);
    const bool lacks_material = lacks_material_ && !table_.has(kGrade);
    const auto states_grade = [&](const TableCell* cell) {
      const Grade grade = GradeStatedIn(cell->text);
      return (lacks_thickness && grade.thickness > 0) ||
             (lacks_material && !grade.material.empty());
    };
    Field field = kUnknown;
    const TableCell* example = cells[0];
    if (lacks_thickness && heading != kRemark && heading != kKind && may_be_length &&
        MostOf(cells, MayBeThickness) && !CountsRows(cells, i == 0 ? 1 : 4)) {
      field = kThickness;
      lacks_thickness_ = false;
    } else if (lacks_thickness || lacks_material) {
      const auto stating = std::ranges::find_if(cells, states_grade);
      if (stating == cells.end()) return false;
      example = *stating;
      const auto is_only_material = [](const TableCell& cell) {
        return GradeStatedIn(cell.text).thickness == 0;
      };
      field = heading == kUnknown && lacks_material && MostOf(cells, is_only_material) ? kMaterial
                                                                                       : kGrade;
      lacks_material_ = false;
    } else {
      return false;
    }
    const bool is_third_side =
        heading == kHeight && field == kThickness && entries_[0].drawing.empty();
    const auto reported =
        findings_
            .DecideIf(is_third_side, "columns in doubt", "%s has %s, so it may state the %s",
                      table_.NameOf(i), Quoted(example->text),
                      field == kGrade ? "material or the thickness" : WordFor(field))
            .Proposing("read it so")
            .Or(Ignoring(i));
    if (field == kThickness && heading == kUnknown && !is_stock_ && MostOf(cells, MayBeCount))
      reported.Or(table_.AnswerThat(i, "sets", "it multiplies the quantities"));
    table_.Assign(i, field);
    return true;
  }

  ListTable& table_;
  std::span<const Entry> entries_;
  bool is_stock_;
  Findings& findings_;
  bool lacks_material_ = Lacks(kMaterial);
  bool lacks_thickness_ = Lacks(kThickness);
};

}  // namespace

void SettleSizeColumns(ListTable& table, Findings& findings) {
  if (table.has_sizes()) return;
  std::multimap<double, int, std::greater<>> by_sum;
  for (int i = 0; i < table.columns.size(); ++i) {
    const FilledCells cells = CellsInRows(table, i);
    if (table.columns[i].field != kUnknown || cells.empty()) continue;
    if (MostOf(cells, [](const TableCell& cell) { return !ParseSize(cell.text).empty(); })) {
      table.Assign(i, kSize);
    } else if (MostOf(cells, [](const TableCell& cell) { return MeasureIn(cell).has_value(); })) {
      double sum = 0;
      for (const TableCell* cell : cells) sum += MeasureIn(*cell).value_or(Measure()).value;
      by_sum.emplace(sum, i);
    } else if (i == 0 && !table.has(kName)) {
      table.Assign(i, kName);
    }
  }
  if (table.has_sizes() || table.has(kLength) || table.has(kWidth) || by_sum.size() < 2) return;
  const auto [length, width] =
      std::minmax(by_sum.begin()->second, std::next(by_sum.begin())->second);
  table.Assign(length, kLength);
  table.Assign(width, kWidth);
  findings
      .Guess("columns in doubt",
             "no columns are headed \"length\" and \"width\"; %s and %s may be those",
             table.NameOf(length), table.NameOf(width))
      .Proposing("they are");
}

void SettleQuantityColumn(ListTable& table, Findings& findings) {
  if (table.has(kQuantity)) return;
  std::vector<int> candidates;
  for (int i = 0; i < table.columns.size(); ++i) {
    const Column& column = table.columns[i];
    const bool may_count = column.field == kUnknown || column.field == kSets ||
                           column.field == kUnits || (column.field == kPosition && i > 0);
    if (!may_count || column.is_answered ||
        (column.unit.is_stated() && column.unit.dimension != Dimension::kCount))
      continue;
    const FilledCells cells = CellsInRows(table, i);
    if (MostOf(cells, MayBeCount) && !(i == 0 && table.columns.size() > 2 && CountsRows(cells, 1)))
      candidates.push_back(i);
  }
  const bool is_file_and_count = table.columns.size() == 2 && table.column_of(kFile) == 0 &&
                                 table.columns[0].heading.empty() && !table.columns[1].is_answered;
  if (candidates.empty() && !is_file_and_count) return;
  const int column = is_file_and_count ? 1 : candidates[0];
  table.Assign(column, kQuantity);
  table.columns[column].is_answered = true;
  if (is_file_and_count) return;
  const auto reported =
      findings
          .Guess("columns in doubt", "no column is headed \"quantity\", and %s may be it",
                 table.NameOf(column))
          .Proposing("it is the quantity");
  for (size_t i = 1; i < std::min<size_t>(candidates.size(), 4); ++i)
    reported.Or(table.AnswerThat(candidates[i], "quantity", table.NameOf(candidates[i]) + " is"));
  reported.Or(table.AnswerThat(column, "ignore", "it is something else"));
}

void SettleOtherColumns(ListTable& table, std::span<const Entry> entries, RowKind kind,
                        Findings& findings) {
  ColumnSettler(table, entries, kind, findings).Settle();
}

}  // namespace nestd::formats::lists
