#include "server/service/labels.h"

#include "core/checking/shape_validation.h"
#include "core/formats/labels/writer.h"
#include "core/formats/text/findings.h"
#include "core/model/limits.h"
#include "proto/wire/convert.h"
#include "proto/wire/errors.h"

namespace nestd {
namespace {

absl::StatusOr<Problem> StockToLabel(const pb::LabelOptions& options) {
  if (options.sheets_size() > limits::kSheetKinds)
    return formats::Refusal("send at most %d sheets to label at a time", limits::kSheetKinds);
  pb::NestRequest request;
  *request.mutable_sheets() = options.sheets();
  absl::StatusOr<Problem> stock = ToProblem(request);
  NESTD_RETURN_IF_ERROR(stock.status());
  for (Sheet& sheet : stock->sheets) {
    NESTD_RETURN_IF_ERROR(
        formats::Within("sheet " + formats::Quoted(sheet.id), NormalizeContours(sheet.shape)));
  }
  return stock;
}

}  // namespace

LabelOptions ToLabelOptions(const pb::LabelOptions& options) {
  return {.paper = options.paper(),
          .length = options.length(),
          .height = options.height(),
          .layouts = {options.layouts().begin(), options.layouts().end()},
          .per_stack = options.per_stack(),
          .omit_parts = options.omit_parts(),
          .omit_remnants = options.omit_remnants()};
}

absl::StatusOr<pb::ExportLayoutResponse> ExportStockLabels(const pb::ExportLayoutRequest& request) {
  if (request.format() != pb::EXPORT_FORMAT_LABELS || !request.job_id().empty() ||
      request.has_request() || request.has_result()) {
    return absl::InvalidArgumentError(
        "labels.sheets go with EXPORT_FORMAT_LABELS, and with no job");
  }
  const absl::StatusOr<Problem> stock = StockToLabel(request.labels());
  NESTD_RETURN_IF_ERROR(stock.status());
  absl::StatusOr<ExportedFile> file = formats::WriteLabels(*stock, formats::LabelsOfStock(*stock),
                                                           ToLabelOptions(request.labels()));
  NESTD_RETURN_IF_ERROR(file.status());
  pb::ExportLayoutResponse response;
  pb::File& added = *response.add_files();
  added.set_name("stock" + file->suffix);
  added.set_media_type(file->media_type);
  added.mutable_warnings()->Assign(file->warnings.begin(), file->warnings.end());
  added.set_content(std::move(file->bytes));
  return response;
}

}  // namespace nestd
