// The answers that settle how one list is read. docs/lists.md explains each.

#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/formats/import.h"
#include "core/formats/orders/dates.h"
#include "core/formats/orders/gauges.h"
#include "core/formats/orders/headings.h"

namespace nestd::formats::lists {

// Values of the answer "read".
inline constexpr char kHiddenRows[] = "hidden-rows";
inline constexpr char kStruckRows[] = "struck-rows";
inline constexpr char kTotals[] = "totals";
inline constexpr char kAssemblies[] = "assemblies";
inline constexpr char kSizes[] = "sizes";
// Values of the answer "skip".
inline constexpr char kHashRows[] = "hash-rows";
inline constexpr char kTitles[] = "titles";
inline constexpr char kLevels[] = "levels";
inline constexpr char kLineTotals[] = "line-totals";
inline constexpr char kEmptyCells[] = "empty-cells";

// What a column holds, or its unit.
struct ColumnAnswer {
  std::string column;  // Its folded heading, or its number from 1.
  std::optional<Field> field;
  MeasureUnit unit;
};

struct ListAnswers {
  ListAnswers(const ImportOptions& options, std::string_view list);

  bool Reads(std::string_view rows) const;
  bool Skips(std::string_view what) const;

  RowKind rows = RowKind::kEither;
  std::vector<ColumnAnswer> columns;
  MeasureUnit unit;          // Of sizes that state none.
  MeasureUnit drawing_unit;  // It was given for all files, so it holds for parts and not for stock.
  std::optional<GaugeMetal> gauge_metal;
  std::optional<int> sets;
  std::optional<DateOrder> date_order;
  std::vector<std::string> worksheets;  // Folded. If there are any, only these order parts.
  std::vector<std::string> read;
  std::vector<std::string> skip;
};

// As an answer spells it: "quantity", "price-per-kg".
std::string_view WordFor(Field field);
const char* WordFor(DateOrder order);

// Refuses a value that an answer about lists cannot have. Any other answer passes.
absl::Status CheckListAnswer(const Answer& answer);

}  // namespace nestd::formats::lists
