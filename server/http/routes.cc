#include "server/http/routes.h"

#include <array>

#include "proto/wire/errors.h"
#include "proto/wire/json.h"
#include "server/http/event_stream.h"
#include "server/service.h"

namespace nestd::http {
namespace {

using google::protobuf::FieldDescriptor;
using google::protobuf::Message;

absl::Status BadParameter(const std::string& name, const std::string& cause) {
  return absl::InvalidArgumentError("query parameter " + JsonString(name) + ": " + cause);
}

// Each parameter is a field, read as its JSON would be. A repeated field's parameter may repeat.
absl::Status ReadQuery(const Request& request, Message& message) {
  const auto* type = message.GetDescriptor();
  for (const auto& [name, value] : request.query) {
    const FieldDescriptor* field = type->FindFieldByCamelcaseName(name);
    if (field == nullptr) field = type->FindFieldByName(name);
    if (field != nullptr && (field->name() == "job_id" || field->message_type() != nullptr)) {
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

absl::Status ReadBody(const Request& request, Message& message) {
  if (!request.query.empty()) return BadParameter(request.query[0].first, "this route has none");
  return ParseJson(request.body, message);
}

// A request comes from the path and the query, or else from the body.
template <typename In>
absl::Status Read(const Call& call, In& in) {
  if (call.request.method == "POST" && call.job_id.empty()) return ReadBody(call.request, in);
  if (!call.request.body.empty()) {
    pb::GetServerStatusRequest no_fields;
    NESTD_RETURN_IF_ERROR(ParseJson(call.request.body, no_fields));
  }
  if constexpr (requires { in.job_id(); }) {
    const std::string id = JsonString(call.job_id);
    NESTD_RETURN_IF_ERROR(ParseJson(R"({"jobId":)" + id + "}", in));
  }
  return ReadQuery(call.request, in);
}

template <typename Out>
Response Reply(const absl::StatusOr<Out>& out) {
  return out.ok() ? JsonResponse(ToJson(*out)) : ErrorResponse(out.status());
}

template <typename In, typename Out>
Response Forward(const Call& call, absl::StatusOr<Out> (Service::*rpc)(const In&)) {
  In in;
  if (const absl::Status status = Read(call, in); !status.ok()) return ErrorResponse(status);
  return Reply((call.service.*rpc)(in));
}

template <auto kRpc>
Response Unary(const Call& call) {
  return Forward(call, kRpc);
}

Response Submit(const Call& call) {
  pb::SubmitJobRequest in;
  const absl::Status status = ReadBody(call.request, *in.mutable_request());
  return status.ok() ? Reply(call.service.SubmitJob(in)) : ErrorResponse(status);
}

// Lets a page read a job file exactly as the server does, whatever its encoding and spelling.
Response ParseJobFile(const Call& call) {
  pb::NestRequest request;
  const absl::Status status = ReadBody(call.request, request);
  return status.ok() ? JsonResponse(ToJson(request)) : ErrorResponse(status);
}

Response Watch(const Call& call) {
  pb::WatchJobRequest in;
  if (const absl::Status status = Read(call, in); !status.ok()) return ErrorResponse(status);
  // 204 is what stops an EventSource from coming back for ever.
  if (call.request.header("last-event-id") == kLastEventId) return {204};
  auto subscription = call.service.WatchJob(in, call.request.wake);
  if (!subscription.ok()) return ErrorResponse(subscription.status());
  return EventStreamResponse(std::move(*subscription));
}

Response Download(const Call& call) {
  pb::ExportLayoutRequest in;
  if (const absl::Status status = Read(call, in); !status.ok()) return ErrorResponse(status);
  if (in.format() == pb::EXPORT_FORMAT_DXF_PER_SHEET) {
    return ErrorResponse(BadParameter("format", "several files come from /v1/layouts/export"));
  }
  absl::StatusOr<pb::ExportLayoutResponse> out = call.service.ExportLayout(in);
  if (!out.ok()) return ErrorResponse(out.status());
  pb::File& file = *out->mutable_files(0);
  return {200,
          {{"Content-Type", file.media_type()},
           {"Content-Disposition", "attachment; filename=\"" + file.name() + "\""}},
          std::move(*file.mutable_content())};
}

using enum Permission;

constexpr auto kRoutes = std::to_array<Route>({
    {"POST", "/v1/jobs", kWrite, Submit},
    {"GET", "/v1/jobs", kRead, Unary<&Service::ListJobs>},
    {"GET", "/v1/jobs/{id}", kRead, Unary<&Service::GetJob>},
    {"DELETE", "/v1/jobs/{id}", kWrite, Unary<&Service::DeleteJob>},
    {"POST", "/v1/jobs/{id}/cancel", kWrite, Unary<&Service::CancelJob>},
    {"GET", "/v1/jobs/{id}/events", kRead, Watch},
    {"GET", "/v1/jobs/{id}/export", kRead, Download},
    {"POST", "/v1/parts/import", kRead, Unary<&Service::ImportParts>},
    {"POST", "/v1/layouts/export", kRead, Unary<&Service::ExportLayout>},
    {"POST", "/v1/layouts/check", kRead, Unary<&Service::CheckLayout>},
    {"POST", "/v1/requests/parse", kRead, ParseJobFile},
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
