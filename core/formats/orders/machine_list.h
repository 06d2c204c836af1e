// Reads a machine's table by material and thickness from a list. docs/cutting.md has the columns.

#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "absl/status/statusor.h"
#include "core/model/machine.h"

namespace nestd::formats {

struct MachineList {
  std::vector<MachineRow> rows;  // In millimetres.
  std::optional<MachineKind> kind;
  bool states_all_units = true;       // No length or feed was taken for millimetres by default.
  std::vector<std::string> warnings;  // Such as of columns that were not read.
};

// From CSV text or a workbook. Errors are INVALID_ARGUMENT and name the line, but not the file.
absl::StatusOr<MachineList> ReadMachineList(std::string_view bytes,
                                            std::string_view code_page = {});

}  // namespace nestd::formats
