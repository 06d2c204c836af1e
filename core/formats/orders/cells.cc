#include "core/formats/orders/cells.h"

#include <algorithm>
#include <cmath>

#include "absl/strings/str_replace.h"
#include "core/formats/limits.h"
#include "core/formats/orders/grade_words.h"
#include "core/formats/text/strings.h"

namespace nestd::formats::lists {
namespace {

// What CAD programs write for a part that has been given no material.
bool IsNoMaterial(std::string_view text) {
  return std::ranges::none_of(text, IsDigit) &&
         IsAmong(HeadingKey(text),
                 "none generic default novalue notspecified materialnotspecified unspecified "
                 "generisch materialnichtfestgelegt generique materiaunonspecifie");
}

bool IsDitto(std::string_view text) {
  static constexpr std::string_view kMarks[] = {
      "\"", "''", "„", "“", "”", "〃", "-\"-", "-//-", "ditto", "dito", "dto.", "idem", "同上"};
  return std::ranges::count(kMarks, text) > 0;
}

const char* ExpectedOf(Dimension dimension) {
  return dimension == Dimension::kLength ? "a length, 0 or more, such as 12.5, 12.5 mm or 1/2 in"
                                         : "a number, 0 or more, in a unit that suits it";
}

absl::Status RefuseThousands(const char* what, const std::string& text) {
  return Refusal(
      "the %s %s could mean a fraction or thousands; write it without a separator, or with more "
      "or fewer decimals",
      what, Quoted(text));
}

absl::Status RefuseFaulty(const TableCell& cell, const std::string& column) {
  if (cell.is_uncalculated) {
    return Refusal(
        "%s has the formula %s, which was never calculated; open the workbook and save it", column,
        Quoted(cell.text));
  }
  return Refusal("%s has the error %s; mend it in the spreadsheet", column, Quoted(cell.text));
}

}  // namespace

bool IsBlank(std::string_view text) {
  if (text.empty()) return true;
  const bool may_be =
      text.size() <= 4 && !IsDigit(text[0]) && (!IsLetter(text[0]) || (text[0] | 0x20) == 'n');
  return may_be && IsAmong(Lower(text), "- -- – — n/a na null");
}

bool IsSpreadsheetError(std::string_view text) {
  if (text.starts_with("Err:")) return ParseNumber(text.substr(4)).has_value();
  if (!text.starts_with('#') || text.size() < 3 || text.size() > 32) return false;
  const bool is_exclaimed =
      (text.ends_with('!') || text.ends_with('?')) &&
      text.find_first_of(" abcdefghijklmnopqrstuvwxyz") == std::string_view::npos;
  return is_exclaimed || text.find_first_not_of('#') == std::string_view::npos ||
         IsAmong(text, "#N/A #NV #N/D #N/B #Н/Д #HIÁNYZIK #NENÍ_K_DISPOZICI #GETTING_DATA");
}

std::optional<bool> YesOrNo(std::string_view text) {
  const std::string word = Folded(Truncated(text, 32));
  if (IsAmong(word,
              "yes y true t 1 1.0 1,0 x on ✓ ja j wahr oui vrai si verdadero vero tak prawda ano "
              "pravda igen igaz да истина 是")) {
    return true;
  }
  if (IsAmong(word,
              "no n false f 0 0.0 0,0 off nein falsch non faux falso nie falsz ne nepravda nem "
              "hamis нет ложь 否")) {
    return false;
  }
  return std::nullopt;
}

std::optional<Measure> MeasureIn(const TableCell& cell) {
  if (cell.is_date || cell.is_uncalculated || cell.text.empty()) return std::nullopt;
  const std::optional<Measure> shown = ParseMeasure(cell.text);
  if (!cell.number) return shown;
  // What a format adds after the digits may be a unit that we do not know.
  const bool is_bare = IsDigit(cell.text.back()) || std::ranges::none_of(cell.text, IsDigit);
  const MeasureUnit unit =
      shown ? shown->unit : MeasureUnit{is_bare ? Dimension::kNone : Dimension::kCount};
  return Measure{*cell.number, unit, shown && shown->is_fraction};
}

std::optional<double> WholeNumberIn(const TableCell& cell) {
  const std::optional<Measure> measure = MeasureIn(cell);
  if (!measure || measure->value != std::floor(measure->value) ||
      (measure->unit.is_stated() && measure->unit.dimension != Dimension::kCount)) {
    return std::nullopt;
  }
  return measure->value;
}

bool HasWholeNumber(const Row& row) {
  return std::ranges::any_of(row.cells,
                             [](const TableCell& cell) { return WholeNumberIn(cell).has_value(); });
}

bool Cells::has(Field field) const {
  return (*this)[field].number || !IsBlank((*this)[field].text);
}

std::string_view Cells::name() const {
  for (const Field field : {kFile, kId, kPartNumber, kName, kDescription}) {
    if (has(field)) return (*this)[field].text;
  }
  // A bare position is printed on the empty rows of a form too.
  return has(kPosition) && !MeasureIn((*this)[kPosition])
             ? std::string_view((*this)[kPosition].text)
             : "";
}

Measure Cells::WithUnit(Measure measure, Field field) const {
  const MeasureUnit& of_column = table_.columns[table_.column_of(field)].unit;
  const bool is_price_for = of_column.dimension == Dimension::kPricePerMass ||
                            of_column.dimension == Dimension::kPricePerArea;
  // A cell's currency does not undo the "per kg" of its heading.
  if (measure.unit.is_stated() && !(is_price_for && measure.unit.dimension == Dimension::kMoney))
    return measure;
  measure.unit = of_column;
  if (!(field == kLength || field == kWidth || field == kSize || field == kThickness) ||
      has(kFile)) {
    return measure;
  }
  for (const Field units : {kUnitOfMeasure, kUnits}) {
    const std::optional<MeasureUnit> unit =
        has(units) ? ReadUnitCell((*this)[units].text) : std::nullopt;
    // Beside sizes in centimetres or metres, a thickness is still in millimetres.
    if (unit && unit->dimension == Dimension::kLength &&
        (field != kThickness || (*unit == kInches && !of_column.is_stated()))) {
      measure.unit = units == kUnits || !of_column.is_stated() ? *unit : of_column;
    }
  }
  return measure;
}

std::optional<Measure> Cells::measure(Field field) const {
  const TableCell& cell = (*this)[field];
  const bool has_letter = field == kThickness && cell.text.find_first_of("tTsS") == 0 &&
                          IsDigit(cell.text[1]) && !cell.number;
  const std::optional<Measure> measure =
      has_letter ? ParseMeasure(cell.text.substr(1)) : MeasureIn(cell);  // "t3".
  return measure ? std::optional(WithUnit(*measure, field)) : std::nullopt;
}

std::vector<Measure> Cells::sides() const {
  const std::optional<Measure> length = measure(kLength);
  const std::optional<Measure> width = measure(kWidth);
  if (length && width) return {*length, *width};
  std::vector<Measure> sides = ParseSize((*this)[kSize].text);
  // Steel is sold as "3x1250x2500", and boards are cut as "700x400x18".
  const auto extent = [](const Measure& side) {
    return side.unit == kGauges
               ? 0
               : side.value * (side.may_be_thousands && !side.unit.is_stated() ? 1000 : 1);
  };
  if (sides.size() == 3) {
    const auto thinnest = std::ranges::min_element(sides, {}, extent);
    std::rotate(thinnest, thinnest + 1, sides.end());
  }
  for (size_t i = 0; i < sides.size(); ++i) {
    const Measure side = WithUnit(sides[i], kSize);
    if (i < 2 || side.unit == kInches) sides[i] = side;
  }
  return sides;
}

bool Cells::ShowsThousands(const Measure& measure) const {
  return table_.decimal_mark != 0 && table_.decimal_mark != measure.decimal_mark;
}

absl::Status Cells::Check(Field field) const {
  const TableCell& cell = (*this)[field];
  if (cell.text.empty()) return absl::OkStatus();
  if (cell.is_uncalculated || IsSpreadsheetError(cell.text))
    return RefuseFaulty(cell, table_.NameOf(table_.column_of(field)));
  if (IsDitto(cell.text)) {
    return Refusal("%s has %s for what is above it; write it out",
                   table_.NameOf(table_.column_of(field)), Quoted(cell.text));
  }
  if (!cell.is_date || field == kOrder) return absl::OkStatus();
  return Refusal(
      "%s holds the date %s, as a spreadsheet makes of \"1-2\" or \"3/4\"; format it as text and "
      "type it again",
      table_.NameOf(table_.column_of(field)), Quoted(cell.text));
}

absl::Status Cells::Read(Field field, const char* what, int least, int most, int& value) const {
  NESTD_TRY(Check(field));
  if (!has(field)) return absl::OkStatus();
  const TableCell& cell = (*this)[field];
  std::optional<Measure> read = measure(field);
  if (read && read->may_be_thousands) {
    // Some programs write four pieces as "4.000".
    if (!ShowsThousands(*read) || read->value == std::floor(read->value))
      return RefuseThousands(what, cell.text);
    read->value = std::round(read->value * 1000);
  }
  if (read && read->unit.is_stated() && read->unit.dimension != Dimension::kCount) {
    return Refusal("the %s %s in %s is no number of pieces", what, Quoted(cell.text),
                   table_.NameOf(table_.column_of(field)));
  }
  if (!read || read->value != std::floor(read->value) || read->value < least ||
      read->value > most) {
    return Refusal("the %s is %s; it must be a whole number from %d to %d", what,
                   Quoted(cell.number ? absl::StrFormat("%.15g", *cell.number) : cell.text), least,
                   most);
  }
  value = static_cast<int>(read->value);
  return absl::OkStatus();
}

absl::StatusOr<double> Cells::Convert(Measure measure, Field field, const char* what,
                                      Dimension dimension) const {
  const std::string& text = (*this)[field].text;
  const Dimension stated = measure.unit.dimension;
  // "Ft" is also the forint, and a price may be for "each".
  const bool is_plain_price = (field == kValue || (field >= kCost && field <= kScrapPrice)) &&
                              (stated == Dimension::kMoney || stated == Dimension::kCount ||
                               measure.unit == UnitNamed("ft"));
  if (is_plain_price) measure.unit = {};
  if ((measure.unit.is_stated() && stated != dimension) || measure.value < 0 || measure.value > 1e9)
    return Refusal("the %s is %s; it must be %s", what, Quoted(text), ExpectedOf(dimension));
  // Nothing is thousands of inches or metres long, nor a thousand millimetres thick.
  const bool is_decimal =
      measure.unit.factor > kInches.factor - 1 || std::string_view(what) == "thickness" ||
      measure.decimal_mark == table_.columns[table_.column_of(field)].decimal_mark;
  if (measure.may_be_thousands && !is_decimal) {
    if (field != kDensity && !ShowsThousands(measure)) return RefuseThousands(what, text);
    measure.value *= 1000;
  }
  return measure.unit.factor == 1 && !measure.may_be_thousands
             ? measure.value
             : WithoutRounding(measure.value * measure.unit.factor);
}

absl::Status Cells::Read(Field field, const char* what, Dimension dimension, double& value) const {
  NESTD_TRY(Check(field));
  if (!has(field)) return absl::OkStatus();
  const absl::StatusOr<double> read =
      Convert(measure(field).value_or(Measure{-1}), field, what, dimension);
  if (read.ok()) value = *read;
  return read.status();
}

absl::Status Cells::Read(Field field, const char* what, bool& value) const {
  NESTD_TRY(Check(field));
  if (!has(field)) return absl::OkStatus();
  const std::optional<bool> answer = YesOrNo((*this)[field].text);
  if (!answer) return Refusal("%s is %s; write yes or no", what, Quoted((*this)[field].text));
  value = *answer;
  return absl::OkStatus();
}

absl::Status Cells::Read(Field field, const char* what, std::string& value) const {
  NESTD_TRY(Check(field));
  if (!has(field)) return absl::OkStatus();
  const std::string& text = (*this)[field].text;
  value = Trim(OneLine(text, kMaxIdBytes + 4));
  if (!IsAscii(value)) absl::StrReplaceAll({{"\u00A0", " "}}, &value);
  if (text.size() <= kMaxIdBytes && value.size() <= kMaxIdBytes) return absl::OkStatus();
  return Refusal("the %s is over %d bytes long", what, kMaxIdBytes);
}

absl::StatusOr<double> Cells::ThicknessOf(const Measure& measure, Field field,
                                          std::string_view material) const {
  if (measure.unit != kGauges) return Convert(measure, field, "thickness", Dimension::kLength);
  const std::optional<double> inches =
      InchesOfGauge(measure.value, MetalOf(material).value_or(table_.gauge_metal));
  if (inches) return WithoutRounding(*inches * kInches.factor);
  return Refusal("%s is no gauge of this metal; write the thickness with its unit",
                 Quoted((*this)[field].text));
}

absl::Status Cells::ReadGrade(Grade& grade) const {
  if (has(kGrade)) Overlay(GradeStatedIn((*this)[kGrade].text), grade);
  std::string material;
  std::string sub_material;
  NESTD_TRY(Read(kMaterial, "material", material));
  NESTD_TRY(Read(kSubMaterial, "material", sub_material));
  if (!material.empty() && IsNoMaterial(material)) material.clear();
  if (!sub_material.empty()) material = Trim(OneLine(material + " " + sub_material, kMaxIdBytes));
  if (!material.empty()) grade.material = material;

  const Field field = has(kThickness) ? kThickness : has(kGauge) ? kGauge : kSize;
  const std::vector<Measure> size = field == kSize && has(kSize) ? sides() : std::vector<Measure>();
  if (field == kSize && size.size() < 3) return absl::OkStatus();
  NESTD_TRY(Check(field));
  const absl::StatusOr<double> thickness = ThicknessOf(
      field == kSize ? size[2] : measure(field).value_or(Measure{-1}), field, grade.material);
  if (thickness.ok()) grade.thickness = *thickness;
  return thickness.status();
}

absl::Status Cells::ReadSize(Point& size) const {
  if (has(kLength) || has(kWidth) || !has(kSize)) {
    NESTD_TRY(Read(kLength, "length", Dimension::kLength, size.x));
    NESTD_TRY(Read(kWidth, "width", Dimension::kLength, size.y));
  } else {
    NESTD_TRY(Check(kSize));
    const std::vector<Measure> read = sides();
    if (read.empty())
      return Refusal("the size is %s; write it as 700x400 or 700x400x3",
                     Quoted((*this)[kSize].text));
    const absl::StatusOr<double> length = Convert(read[0], kSize, "size", Dimension::kLength);
    const absl::StatusOr<double> width = Convert(read[1], kSize, "size", Dimension::kLength);
    NESTD_TRY(length.status());
    NESTD_TRY(width.status());
    size = {*length, *width};
  }
  // Outside these bounds a rectangle is no valid shape.
  if (std::min(size.x, size.y) >= 0.01 && std::max(size.x, size.y) <= 1e6) return absl::OkStatus();
  return Refusal("the row needs a length and a width from 0.01 mm to 1 km");
}

absl::Status Cells::ReadMetadata(Metadata& metadata) const {
  for (int column = 0; column < table_.columns.size(); ++column) {
    const TableCell& cell = row_[column];
    if (table_.columns[column].field != kMetadata || cell.text.empty()) continue;
    if (cell.is_uncalculated) return RefuseFaulty(cell, table_.NameOf(column));
    metadata.emplace(MetadataKey(table_.columns[column].heading), cell.text);
  }
  return absl::OkStatus();
}

}  // namespace nestd::formats::lists
