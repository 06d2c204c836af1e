#include "server/http/routes.h"

#include <array>

#include "proto/wire/errors.h"
#include "proto/wire/json.h"
#include "server/http/compression.h"
#include "server/http/event_stream.h"
#include "server/service/service.h"
#include "server/support/gzip.h"

namespace nestd::http {
namespace {

using google::protobuf::FieldDescriptor;
using google::protobuf::Message;

absl::Status BadParameter(const std::string& name, const std::string& cause) {
  return absl::InvalidArgumentError("query parameter " + JsonString(name) + ": " + cause);
}

// Each parameter is a field, read as its JSON would be. A repeated field's parameter may repeat.
absl::Status ReadQuery(const Call& call, Message& message) {
  const auto* type = message.GetDescriptor();
  for (const auto& [name, value] : call.request.query) {
    const FieldDescriptor* field = type->FindFieldByCamelcaseName(name);
    if (field == nullptr) field = type->FindFieldByName(name);
    const bool is_in_path = field != nullptr && field->name() == "job_id" && !call.job_id.empty();
    if (is_in_path || (field != nullptr && field->message_type() != nullptr)) {
      return BadParameter(name, "it cannot be given here");
    }
    const bool is_flag = field != nullptr && field->type() == FieldDescriptor::TYPE_BOOL;
    std::string json = is_flag && (value == "true" || value == "false") ? value : JsonString(value);
    if (field != nullptr && field->is_repeated()) json = std::string("[").append(json).append("]");
    const std::unique_ptr<Message> one(message.New());
    const absl::Status status = ParseJson("{" + JsonString(name) + ":" + json + "}", *one);
    if (!status.ok()) {
      const std::string cause(status.message());
      return BadParameter(name, cause.starts_with("line 1: ") ? cause.substr(8) : cause);
    }
    message.MergeFrom(*one);
  }
  return absl::OkStatus();
}

absl::Status ParseBody(const Call& call, Message& message) {
  CallMemory::Share& memory = call.request.caller->memory;
  absl::StatusOr<std::string> inflated;
  if (IsGzipped(call.request)) {
    inflated = memory.Meter(
        [&] { return Inflate(call.request.body, call.service.options().max_message_bytes); });
    NESTD_RETURN_IF_ERROR(inflated.status());
  }
  const std::string& body = inflated.ok() ? *inflated : call.request.body;
  const auto parse = [&]() -> absl::StatusOr<std::unique_ptr<Message>> {
    std::unique_ptr<Message> parsed(message.New());
    NESTD_RETURN_IF_ERROR(ParseJson(body, *parsed));
    return parsed;
  };
  const auto parsed = memory.Meter(parse, 2 * std::ssize(body), MostParsedBytes(body.size()));
  NESTD_RETURN_IF_ERROR(parsed.status());
  message.GetReflection()->Swap(&message, parsed->get());
  return absl::OkStatus();
}

absl::Status ReadBody(const Call& call, Message& message) {
  const Pairs& query = call.request.query;
  return query.empty() ? ParseBody(call, message)
                       : BadParameter(query[0].first, "this route has none");
}

// A POST's request comes from the body, and any other's from the query. The path may add a job's
// id.
template <typename In>
absl::Status Read(const Call& call, In& in) {
  const bool is_post = call.request.method == "POST";
  const bool has_body = !call.request.body.empty();
  if (is_post && (has_body || call.job_id.empty())) {
    NESTD_RETURN_IF_ERROR(ReadBody(call, in));
  } else {
    pb::GetServerStatusRequest no_fields;
    if (has_body) NESTD_RETURN_IF_ERROR(ParseBody(call, no_fields));
    NESTD_RETURN_IF_ERROR(ReadQuery(call, in));
  }
  if constexpr (requires { in.job_id(); }) {
    if (call.job_id.empty()) return absl::OkStatus();
    if (!in.job_id().empty() && in.job_id() != call.job_id)
      return absl::InvalidArgumentError("the body's jobId is not that of the path");
    pb::DeleteJobRequest of_path;  // Read as JSON, it is sure to be UTF-8.
    NESTD_RETURN_IF_ERROR(ParseJson(R"({"jobId":)" + JsonString(call.job_id) + "}", of_path));
    in.set_job_id(of_path.job_id());
  }
  return absl::OkStatus();
}

// What the call has set aside so far were estimates. From here on it holds just what it uses.
Response Reply(const Call& call, const Message& out) {
  CallMemory::Share& memory = call.request.caller->memory;
  memory.KeepOnly(static_cast<int64_t>(call.request.body.size() + out.SpaceUsedLong()));
  const size_t size = JsonSize(out);
  const auto make_room = [size]() -> absl::StatusOr<std::string> {
    std::string room;
    room.reserve(size);
    return room;
  };
  absl::StatusOr<std::string> text = memory.Meter(make_room, static_cast<int64_t>(size));
  if (!text.ok()) return ErrorResponse(text.status());
  AppendJson(out, *text);
  return JsonResponse(*std::move(text));
}

template <typename In, typename Out>
Response Forward(const Call& call, absl::StatusOr<Out> (Service::*rpc)(const In&, Caller&)) {
  In in;
  absl::Status status;
  if constexpr (std::is_same_v<In, pb::SubmitJobRequest> ||
                std::is_same_v<In, pb::ValidateJobRequest>) {
    status = ReadBody(call, *in.mutable_request());  // A job file.
  } else {
    status = Read(call, in);
  }
  if (!status.ok()) return ErrorResponse(status);
  const absl::StatusOr<Out> out = (call.service.*rpc)(in, *call.request.caller);
  In().Swap(&in);  // Clear would keep its memory.
  return out.ok() ? Reply(call, *out) : ErrorResponse(out.status());
}

template <auto kRpc>
Response Unary(const Call& call) {
  return Forward(call, kRpc);
}

// Lets a page read a job file exactly as the server does, whatever its encoding and spelling.
Response ParseJobFile(const Call& call) {
  pb::NestRequest request;
  const absl::Status status = ReadBody(call, request);
  return status.ok() ? Reply(call, request) : ErrorResponse(status);
}

Response Watch(const Call& call) {
  pb::WatchJobRequest in;
  if (const absl::Status status = Read(call, in); !status.ok()) return ErrorResponse(status);
  // 204 is what stops an EventSource from coming back for ever.
  if (call.request.header("last-event-id") == kLastEventId) return {204};
  auto subscription = call.service.WatchJob(in, *call.request.caller, call.request.wake);
  if (!subscription.ok()) return ErrorResponse(subscription.status());
  return EventStreamResponse(std::move(*subscription), *call.request.caller);
}

Response WatchAll(const Call& call) {
  pb::WatchJobsRequest in;
  if (const absl::Status status = Read(call, in); !status.ok()) return ErrorResponse(status);
  auto subscription = call.service.WatchJobs(call.request.wake);
  if (!subscription.ok()) return ErrorResponse(subscription.status());
  return EventStreamResponse(std::move(*subscription));
}

Response Attachment(pb::File& file) {
  return {200,
          {{"Content-Type", file.media_type()},
           {"Content-Disposition", "attachment; filename=\"" + file.name() + "\""}},
          std::move(*file.mutable_content())};
}

Response Download(const Call& call) {
  pb::ExportLayoutRequest in;
  if (const absl::Status status = Read(call, in); !status.ok()) return ErrorResponse(status);
  if (pb::ExportFormat_Name(in.format()).find("_PER_") != std::string::npos) {
    return ErrorResponse(BadParameter("format", "several files come from /v1/layouts/export"));
  }
  absl::StatusOr<pb::ExportLayoutResponse> out =
      call.service.ExportLayout(in, *call.request.caller);
  return out.ok() ? Attachment(*out->mutable_files(0)) : ErrorResponse(out.status());
}

Response DownloadStock(const Call& call) {
  pb::ExportStockRequest in;
  if (const absl::Status status = Read(call, in); !status.ok()) return ErrorResponse(status);
  absl::StatusOr<pb::ExportStockResponse> out = call.service.ExportStock(in, *call.request.caller);
  return out.ok() ? Attachment(*out->mutable_file()) : ErrorResponse(out.status());
}

using enum Permission;

constexpr auto kRoutes = std::to_array<Route>({
    {"POST", "/v1/jobs", kWrite, Unary<&Service::SubmitJob>},
    {"GET", "/v1/jobs", kRead, Unary<&Service::ListJobs>},
    {"GET", "/v1/jobs/{id}", kRead, Unary<&Service::GetJob>},
    {"DELETE", "/v1/jobs/{id}", kWrite, Unary<&Service::DeleteJob>},
    {"POST", "/v1/jobs/{id}/cancel", kWrite, Unary<&Service::CancelJob>},
    {"GET", "/v1/jobs/{id}/events", kRead, Watch},
    {"GET", "/v1/jobs/{id}/export", kRead, Download},
    {"GET", "/v1/jobs/{id}/progress", kRead, Unary<&Service::GetCutProgress>},
    {"POST", "/v1/jobs/{id}/reserve", kWrite, Unary<&Service::ReserveStock>},
    {"POST", "/v1/jobs/{id}/release", kWrite, Unary<&Service::ReleaseStock>},
    {"POST", "/v1/jobs/{id}/reports", kWrite, Unary<&Service::ReportCut>},
    {"POST", "/v1/jobs/{id}/take-back", kWrite, Unary<&Service::TakeBackReport>},
    {"GET", "/v1/jobs/{id}/remainder", kRead, Unary<&Service::GetRemainder>},
    {"POST", "/v1/jobs/{id}/remainder", kWrite, Unary<&Service::SubmitRemainder>},
    {"GET", "/v1/stock", kRead, Unary<&Service::ListStock>},
    {"POST", "/v1/stock", kWrite, Unary<&Service::PutStock>},
    {"GET", "/v1/stock/history", kRead, Unary<&Service::ListStockHistory>},
    {"GET", "/v1/stock/export", kRead, DownloadStock},
    {"GET", "/v1/events", kRead, WatchAll},
    {"POST", "/v1/parts/import", kRead, Unary<&Service::ImportParts>},
    {"POST", "/v1/layouts/export", kRead, Unary<&Service::ExportLayout>},
    {"POST", "/v1/layouts/check", kRead, Unary<&Service::CheckLayout>},
    {"POST", "/v1/requests/parse", kRead, ParseJobFile},
    {"POST", "/v1/requests/validate", kRead, Unary<&Service::ValidateJob>},
    {"GET", "/v1/status", kRead, Unary<&Service::GetServerStatus>},
});

}  // namespace

bool Route::Matches(std::string_view request_path, std::string& job_id) const {
  constexpr std::string_view kId = "{id}";
  const size_t at = path.find(kId);
  if (at == std::string_view::npos) return request_path == path;
  if (!request_path.starts_with(path.substr(0, at))) return false;
  const std::string_view rest = request_path.substr(at);
  const std::string_view id = rest.substr(0, rest.find('/'));
  if (id.empty() || rest.substr(id.size()) != path.substr(at + kId.size())) return false;
  job_id = id;
  return true;
}

std::span<const Route> Routes() { return kRoutes; }

}  // namespace nestd::http
