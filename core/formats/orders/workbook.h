// The cells of an .xlsx workbook (ECMA-376, SpreadsheetML).

#pragma once

#include <string>
#include <vector>

#include "core/formats/orders/table.h"
#include "core/formats/orders/zip.h"
#include "core/formats/text/findings.h"

namespace nestd::formats {

struct Worksheet {
  std::string name;
  std::vector<Row> rows;
  int hidden_rows = 0;
};

bool IsWorkbook(const ZipReader& archive);

// Those in view. Formulas give the values that were last calculated.
absl::StatusOr<std::vector<Worksheet>> ReadWorkbook(const ZipReader& archive);

}  // namespace nestd::formats
