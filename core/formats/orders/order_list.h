// Reads an order list: a table of drawings and how many of each to make. A table of sheets is a
// stock list.

#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "absl/status/statusor.h"
#include "core/formats/orders/workbook.h"
#include "core/formats/text/findings.h"

namespace nestd::formats {

struct OrderLine {
  int line = 0;
  std::string file;
  int quantity = 0;
  std::string id;
  std::optional<std::vector<double>> rotations;  // Empty, without ranges, allows any angle.
  std::optional<bool> mirror;
  int priority = 0;
  std::string units;
  std::vector<AngleRange> ranges;
  int fillers = 0;
  Grade grade;
  std::string order;
  Metadata metadata;
  double clearance = 0;
  bool same_axis = false;
};

struct ListContent {
  std::vector<OrderLine> orders;
  std::vector<Sheet> sheets;
  std::vector<Material> materials;
};

// `text` is UTF-8. Lines with a quantity of 0 are left out, with a note.
absl::StatusOr<ListContent> ReadOrderList(std::string_view text, Findings& findings);
// From the first sheet that has an order list, and the first that has a stock list.
absl::StatusOr<ListContent> ReadOrderList(std::vector<Worksheet> sheets, Findings& findings);

// Whether a refusal says that the file has no list at all.
bool IsNoList(const absl::Status& refusal);

}  // namespace nestd::formats
