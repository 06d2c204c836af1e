// The options of labels, and the labels of stock that belongs to no job.

#pragma once

#include "absl/status/statusor.h"
#include "core/formats/export.h"
#include "nesting/v1/files.pb.h"
#include "proto/wire/namespace.h"

namespace nestd {

LabelOptions ToLabelOptions(const pb::LabelOptions& options);

// For a request that has `labels.sheets`.
absl::StatusOr<pb::ExportLayoutResponse> ExportStockLabels(const pb::ExportLayoutRequest& request);

}  // namespace nestd
