// Which labels there are, and what each says.

#pragma once

#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "core/formats/export.h"

namespace nestd::formats {

// All of it is plain text. It points into the problem and the solution.
struct LabelText {
  struct Fact {
    const char* name = "";
    std::string value;  // An empty one is not printed.
  };

  std::string id;  // The heading, and the content of the barcode.
  const Shape* shape = nullptr;
  std::vector<Fact> facts;
  std::string footer;
};

// Sheet by sheet, as they come off the machine: its parts, and then its remnants.
absl::StatusOr<std::vector<LabelText>> LabelsOfJob(const Problem& problem, const Solution& solution,
                                                   const ExportOptions& options);

// One for each of the problem's sheets.
std::vector<LabelText> LabelsOfStock(const Problem& stock);

}  // namespace nestd::formats
