// Lays labels out as a page to print. It has no script and loads nothing. docs/labels.md shows it.

#pragma once

#include <span>

#include "absl/status/statusor.h"
#include "core/formats/export.h"
#include "core/formats/labels/label_texts.h"

namespace nestd::formats {

// The labels' shapes are in the unit of `problem`. It refuses to write none.
absl::StatusOr<ExportedFile> WriteLabels(const Problem& problem, std::span<const LabelText> labels,
                                         const LabelOptions& options);

}  // namespace nestd::formats
