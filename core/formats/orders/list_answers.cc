#include "core/formats/orders/list_answers.h"

#include <algorithm>
#include <array>
#include <cmath>

#include "absl/strings/str_join.h"
#include "core/formats/answers.h"
#include "core/formats/text/findings.h"
#include "core/formats/text/strings.h"
#include "core/formats/units.h"
#include "core/model/limits.h"

namespace nestd::formats::lists {
namespace {

using FieldWord = std::pair<Field, std::string_view>;

constexpr FieldWord kFieldWords[] = {
    {kUnneeded, "ignore"},
    {kFile, "file"},
    {kPartNumber, "part-number"},
    {kId, "id"},
    {kQuantity, "quantity"},
    {kSets, "sets"},
    {kMaterial, "material"},
    {kThickness, "thickness"},
    {kGauge, "gauge"},
    {kGrade, "material-and-thickness"},
    {kLength, "length"},
    {kWidth, "width"},
    {kSize, "size"},
    {kLevel, "level"},
    {kOrder, "order"},
    {kDue, "due"},
    {kValue, "value"},
    {kRotations, "rotations"},
    {kMirror, "mirror"},
    {kPriority, "priority"},
    {kCost, "cost"},
    {kPricePerKg, "price-per-kg"},
    {kScrapPrice, "scrap-price"},
    {kDensity, "density"},
    {kFeed, "feed"},
    {kHeat, "heat"},
    {kPlace, "place"},
};

// As DateOrder lists them.
constexpr std::array kDateOrderWords{"day-first", "month-first", "year-first"};

std::optional<ColumnAnswer> ParseColumnAnswer(std::string_view value) {
  const size_t colon = value.rfind(':');
  if (colon == std::string_view::npos || colon == 0) return std::nullopt;
  const std::string word = Folded(Trim(value.substr(colon + 1)));
  ColumnAnswer answer{Folded(Trim(value.substr(0, colon)))};
  if (const auto* found = std::ranges::find(kFieldWords, word, &FieldWord::second);
      found != std::end(kFieldWords)) {
    answer.field = found->first;
  } else if (const std::optional<MeasureUnit> unit = UnitNamed(word)) {
    answer.unit = *unit;
  } else {
    return std::nullopt;
  }
  return answer;
}

MeasureUnit LengthUnitNamed(std::string_view name) {
  const absl::StatusOr<double> millimetres = MillimetresPer(name);
  return millimetres.ok() ? MeasureUnit{Dimension::kLength, *millimetres} : MeasureUnit();
}

absl::Status CheckOneOf(const Answer& answer, const std::vector<std::string>& values) {
  if (std::ranges::count(values, answer.value) > 0) return absl::OkStatus();
  return Refusal("the answer %s is %s; it must be one of %s", answer.option, Quoted(answer.value),
                 absl::StrJoin(values, ", "));
}

}  // namespace

ListAnswers::ListAnswers(const ImportOptions& options, std::string_view list)
    : read(AnswersFor(options, list, "read")), skip(AnswersFor(options, list, "skip")) {
  if (const std::optional<std::string> kind = AnswerFor(options, list, "rows"))
    rows = *kind == "parts" ? RowKind::kParts : RowKind::kStock;
  for (const std::string& value : AnswersFor(options, list, "column")) {
    if (const std::optional<ColumnAnswer> answer = ParseColumnAnswer(value))
      columns.push_back(*answer);
  }
  drawing_unit = LengthUnitNamed(options.units.empty()
                                     ? AnswerFor(options, list, "rectangle-units").value_or("")
                                     : options.units);
  for (const Answer& answer : options.answers) {
    if (answer.option == "units" && HoldsFor(answer, list))
      (answer.file.empty() ? drawing_unit : unit) = LengthUnitNamed(answer.value);
  }
  gauge_metal = MetalOf(AnswerFor(options, list, "gauge").value_or(""));
  if (const std::optional<double> count =
          ParseNumber(AnswerFor(options, list, "sets").value_or("")))
    sets = static_cast<int>(*count);
  const auto* order =
      std::ranges::find(kDateOrderWords, AnswerFor(options, list, "dates").value_or(""));
  if (order != kDateOrderWords.end())
    date_order = static_cast<DateOrder>(order - kDateOrderWords.begin());
  for (const std::string& name : AnswersFor(options, list, "worksheet"))
    worksheets.push_back(Folded(name));
}

bool ListAnswers::Reads(std::string_view rows) const { return std::ranges::count(read, rows) > 0; }
bool ListAnswers::Skips(std::string_view what) const { return std::ranges::count(skip, what) > 0; }

std::string_view WordFor(Field field) {
  const auto* found = std::ranges::find(kFieldWords, field, &FieldWord::first);
  return found == std::end(kFieldWords) ? "" : found->second;
}

const char* WordFor(DateOrder order) { return kDateOrderWords[static_cast<size_t>(order)]; }

absl::Status CheckListAnswer(const Answer& answer) {
  if (answer.option == "dates")
    return CheckOneOf(answer, {kDateOrderWords.begin(), kDateOrderWords.end()});
  if (answer.option == "rows") return CheckOneOf(answer, {"parts", "stock"});
  if (answer.option == "read")
    return CheckOneOf(answer, {kHiddenRows, kStruckRows, kTotals, kAssemblies, kSizes});
  if (answer.option == "skip")
    return CheckOneOf(answer, {kHashRows, kTitles, kLevels, kLineTotals, kEmptyCells});
  if (answer.option == "gauge")
    return CheckOneOf(answer, {"steel", "galvanized", "stainless", "aluminium"});
  if (answer.option == "sets") {
    const double count = ParseNumber(answer.value).value_or(0);
    if (count >= 1 && count <= limits::kCopies && count == std::floor(count))
      return absl::OkStatus();
    return Refusal("the answer sets is %s; it must be a whole number from 1 to %d",
                   Quoted(answer.value), limits::kCopies);
  }
  if (answer.option != "column" || ParseColumnAnswer(answer.value)) return absl::OkStatus();
  const auto spell = [](std::string* out, const FieldWord& word) { out->append(word.second); };
  return Refusal("the answer column is %s; write a heading, a colon, and a unit or one of %s",
                 Quoted(answer.value), absl::StrJoin(kFieldWords, ", ", spell));
}

}  // namespace nestd::formats::lists
