// The service's methods for the stock, and for jobs on the shop floor.

#include "proto/wire/errors.h"
#include "proto/wire/json.h"
#include "server/service/service_parts.h"
#include "server/stock/listing.h"
#include "server/support/digest.h"

namespace nestd {
namespace {

template <typename Response>
absl::StatusOr<Response> WithProgress(absl::StatusOr<pb::CutProgress> progress) {
  NESTD_RETURN_IF_ERROR(progress.status());
  Response response;
  *response.mutable_progress() = *std::move(progress);
  return response;
}

absl::Status AddToRemainder(const pb::SubmitRemainderRequest& request, pb::NestRequest& rest) {
  if (rest.parts().empty() && request.parts().empty()) {
    return Error(absl::StatusCode::kFailedPrecondition, "NOTHING_REMAINS",
                 "job " + request.job_id() + " has nothing left to nest");
  }
  rest.mutable_parts()->MergeFrom(request.parts());
  if (!request.name().empty()) rest.set_name(request.name());
  if (request.has_options()) *rest.mutable_options() = request.options();
  return absl::OkStatus();
}

}  // namespace

absl::StatusOr<pb::PutStockResponse> Service::PutStock(const pb::PutStockRequest& request,
                                                       Caller& caller) {
  const absl::StatusOr<CheckedPut> put =
      parts_->OnFiles(caller, 0, [&] { return CheckPut(request); });
  NESTD_RETURN_IF_ERROR(put.status());
  NESTD_RETURN_IF_ERROR(caller.memory.Take(3 * put->request.SpaceUsedLong()));
  return parts_->stock.Put(*put);
}

absl::StatusOr<pb::ListStockResponse> Service::ListStock(const pb::ListStockRequest& request,
                                                         Caller& /*caller*/) {
  return parts_->stock.List(request);
}

absl::StatusOr<pb::ListStockHistoryResponse> Service::ListStockHistory(
    const pb::ListStockHistoryRequest& request, Caller& /*caller*/) {
  return parts_->stock.History(request);
}

absl::StatusOr<pb::ExportStockResponse> Service::ExportStock(
    const pb::ExportStockRequest& /*request*/, Caller& caller) {
  const absl::StatusOr<pb::ListStockResponse> stock =
      parts_->file_calls.Pass([&] { return parts_->stock.ListAll(); });
  NESTD_RETURN_IF_ERROR(stock.status());
  NESTD_RETURN_IF_ERROR(caller.memory.Take(stock->SpaceUsedLong()));
  absl::StatusOr<pb::File> file = parts_->OnFiles(caller, 0, [&] { return ToStockList(*stock); });
  NESTD_RETURN_IF_ERROR(file.status());
  pb::ExportStockResponse response;
  *response.mutable_file() = *std::move(file);
  return response;
}

absl::StatusOr<pb::ReserveStockResponse> Service::ReserveStock(
    const pb::ReserveStockRequest& request, Caller& caller) {
  NESTD_RETURN_IF_ERROR(parts_->MakeRoomToRead(request.job_id(), caller, /*with_request=*/true));
  return WithProgress<pb::ReserveStockResponse>(parts_->stock.Reserve(request.job_id()));
}

absl::StatusOr<pb::ReleaseStockResponse> Service::ReleaseStock(
    const pb::ReleaseStockRequest& request, Caller& caller) {
  NESTD_RETURN_IF_ERROR(parts_->MakeRoomToRead(request.job_id(), caller, /*with_request=*/true));
  return WithProgress<pb::ReleaseStockResponse>(parts_->stock.Release(request.job_id()));
}

absl::StatusOr<pb::ReportCutResponse> Service::ReportCut(const pb::ReportCutRequest& request,
                                                         Caller& caller) {
  NESTD_RETURN_IF_ERROR(parts_->MakeRoomToRead(request.job_id(), caller, /*with_request=*/true));
  return parts_->stock.ReportCut(request);
}

absl::StatusOr<pb::TakeBackReportResponse> Service::TakeBackReport(
    const pb::TakeBackReportRequest& request, Caller& caller) {
  NESTD_RETURN_IF_ERROR(parts_->MakeRoomToRead(request.job_id(), caller, /*with_request=*/true));
  return WithProgress<pb::TakeBackReportResponse>(
      parts_->stock.TakeBack(request.job_id(), request.report_id()));
}

absl::StatusOr<pb::GetCutProgressResponse> Service::GetCutProgress(
    const pb::GetCutProgressRequest& request, Caller& caller) {
  NESTD_RETURN_IF_ERROR(parts_->MakeRoomToRead(request.job_id(), caller, /*with_request=*/true));
  return WithProgress<pb::GetCutProgressResponse>(parts_->stock.Progress(request.job_id()));
}

absl::StatusOr<pb::GetRemainderResponse> Service::GetRemainder(
    const pb::GetRemainderRequest& request, Caller& caller) {
  NESTD_RETURN_IF_ERROR(parts_->MakeRoomToRead(request.job_id(), caller, /*with_request=*/true));
  absl::StatusOr<pb::NestRequest> rest =
      parts_->stock.Remainder(request.job_id(), request.keep_layouts());
  NESTD_RETURN_IF_ERROR(rest.status());
  pb::GetRemainderResponse response;
  *response.mutable_request() = *std::move(rest);
  return response;
}

absl::StatusOr<pb::SubmitRemainderResponse> Service::SubmitRemainder(
    const pb::SubmitRemainderRequest& request, Caller& caller) {
  NESTD_RETURN_IF_ERROR(parts_->MakeRoomToRead(request.job_id(), caller, /*with_request=*/true));
  absl::StatusOr<pb::NestRequest> found =
      parts_->stock.Remainder(request.job_id(), request.keep_layouts());
  absl::Status refusal = found.status();
  pb::NestRequest rest = std::move(found).value_or(pb::NestRequest());
  if (refusal.ok()) refusal = AddToRemainder(request, rest);
  rest.set_request_id(request.request_id());
  absl::StatusOr<Submitted> submitted = parts_->Submit(
      {.request = rest, .fingerprint = Sha256("remainder" + ToBytes(request)), .refusal = refusal},
      caller);
  NESTD_RETURN_IF_ERROR(submitted.status());
  pb::SubmitRemainderResponse response;
  *response.mutable_job() = WithResult(std::move(submitted->stored));
  return response;
}

}  // namespace nestd
