#include "server/grpc/nesting_methods.h"

#include <condition_variable>
#include <mutex>

#include "proto/wire/errors.h"
#include "server/service/service.h"

namespace nestd::rpc {
namespace {

using namespace std::chrono_literals;

// How soon a quiet stream notices that its caller has gone, where that stops a search and where
// not.
constexpr Clock::duration kKeenPeriod = 100ms;
constexpr Clock::duration kIdlePeriod = 500ms;
constexpr size_t kPieceBytes = 1 << 20;

class Doorbell {
 public:
  Service::Wake wake() {
    return [this] {
      const std::lock_guard lock(mutex_);
      rang_ = true;
      heard_.notify_one();
    };
  }
  void Wait(Clock::duration longest) {
    std::unique_lock lock(mutex_);
    heard_.wait_for(lock, longest, [&] { return rang_; });
    rang_ = false;
  }

 private:
  std::mutex mutex_;
  std::condition_variable heard_;
  bool rang_ = false;
};

absl::Status CallerGone(const Call& call) {
  // The server's timer can fire just before the client's, which would then hear this.
  if (call.deadline() && Clock::now() >= *call.deadline()) {
    return absl::DeadlineExceededError("the call's deadline has passed");
  }
  return absl::CancelledError("the caller has gone");
}

// Reads the request, and keeps it no longer than `use` does.
template <typename Request, typename Use>
auto WithRequest(Call& call, Use use) -> decltype(use(Request())) {
  Request request;
  NESTD_RETURN_IF_ERROR(call.Read(request));
  return use(request);
}

// Writes updates until the last, which it returns. A stalled reader holds only its own thread.
absl::StatusOr<std::shared_ptr<const JobUpdate>> Pump(Call& call, Subscription& subscription,
                                                      Doorbell& doorbell, bool holds_job,
                                                      std::string (*serialise)(const JobUpdate&)) {
  CallMemory::Share& memory = call.caller().memory;
  bool is_keen = false;
  while (!call.is_cancelled()) {
    memory.KeepOnly(0);
    absl::StatusOr<std::shared_ptr<const JobUpdate>> next = subscription.Next();
    NESTD_RETURN_IF_ERROR(next.status());
    if (*next == nullptr) {
      doorbell.Wait(is_keen ? kKeenPeriod : kIdlePeriod);
      continue;
    }
    const JobUpdate& update = **next;
    // To give up for want of memory would cancel a job that ends with its call.
    while (!memory.Take(update.cost_bytes()).ok()) {
      if (call.is_cancelled()) return CallerGone(call);
      doorbell.Wait(kKeenPeriod);
    }
    if (!call.Write(serialise(update))) break;
    if (update.is_last()) return next;
    is_keen = holds_job && update.job().state() == pb::JOB_STATE_RUNNING;
  }
  return CallerGone(call);
}

std::string AsNestResponse(const JobUpdate& update) {
  pb::NestResponse response;
  response.set_job_id(update.job().job_id());
  response.set_state(update.job().state());
  *response.mutable_progress() = update.job().progress();
  if (update.result() != nullptr) *response.mutable_result() = *update.result();
  return response.SerializeAsString();
}

absl::Status Nest(Service& service, Call& call) {
  Doorbell doorbell;
  bool holds_job = false;
  const auto subscription = WithRequest<pb::NestRequest>(call, [&](const auto& request) {
    holds_job = request.request_id().empty();
    return service.Nest(request, call.caller(), call.deadline(), doorbell.wake());
  });
  NESTD_RETURN_IF_ERROR(subscription.status());
  const auto last = Pump(call, **subscription, doorbell, holds_job, AsNestResponse);
  if (!last.ok() || !(*last)->job().has_error()) return last.status();
  const pb::JobError& error = (*last)->job().error();
  return Error(static_cast<absl::StatusCode>(error.code()), error.reason(), error.message());
}

absl::Status WatchJob(Service& service, Call& call) {
  Doorbell doorbell;
  const auto subscription = WithRequest<pb::WatchJobRequest>(call, [&](const auto& request) {
    return service.WatchJob(request, call.caller(), doorbell.wake());
  });
  NESTD_RETURN_IF_ERROR(subscription.status());
  const auto serialise = [](const JobUpdate& next) { return next.message().SerializeAsString(); };
  return Pump(call, **subscription, doorbell, /*holds_job=*/false, serialise).status();
}

absl::Status WatchJobs(Service& service, Call& call) {
  Doorbell doorbell;
  const auto subscription = WithRequest<pb::WatchJobsRequest>(
      call, [&](const auto& /*request*/) { return service.WatchJobs(doorbell.wake()); });
  NESTD_RETURN_IF_ERROR(subscription.status());
  call.caller().memory.KeepOnly(0);
  while (!call.is_cancelled()) {
    const auto next = (*subscription)->Next();
    NESTD_RETURN_IF_ERROR(next.status());
    if (*next == nullptr) {
      doorbell.Wait(kIdlePeriod);
    } else if (!call.Write((*next)->SerializeAsString())) {
      break;
    }
  }
  return CallerGone(call);
}

absl::Status StreamExport(Service& service, Call& call) {
  const auto exported = WithRequest<pb::StreamExportRequest>(call, [&](const auto& request) {
    return service.ExportLayout(request.request(), call.caller());
  });
  NESTD_RETURN_IF_ERROR(exported.status());
  call.caller().memory.KeepOnly(exported->SpaceUsedLong());
  for (const pb::File& file : exported->files()) {
    for (size_t at = 0; at == 0 || at < file.content().size(); at += kPieceBytes) {
      pb::StreamExportResponse response;
      response.mutable_piece()->set_name(file.name());
      response.mutable_piece()->set_media_type(file.media_type());
      if (at == 0) *response.mutable_piece()->mutable_warnings() = file.warnings();
      response.mutable_piece()->set_content(file.content().substr(at, kPieceBytes));
      if (!call.Write(response.SerializeAsString())) return CallerGone(call);
    }
  }
  return absl::OkStatus();
}

template <typename Request, typename Response>
absl::Status Answer(Service& service,
                    absl::StatusOr<Response> (Service::*rpc)(const Request&, Caller&), Call& call) {
  CallMemory::Share& memory = call.caller().memory;
  std::string bytes;
  {
    const absl::StatusOr<Response> response = WithRequest<Request>(
        call, [&](const Request& request) { return (service.*rpc)(request, call.caller()); });
    NESTD_RETURN_IF_ERROR(response.status());
    NESTD_RETURN_IF_ERROR(memory.Take(response->ByteSizeLong()));
    bytes = response->SerializeAsString();
  }
  memory.KeepOnly(2 * bytes.size());  // With its compressed copy.
  return call.Write(std::move(bytes)) ? absl::OkStatus() : CallerGone(call);
}

}  // namespace

std::vector<Method> NestingMethods(Service& service) {
  using enum Permission;
  const auto stream = [&](const char* name, Permission permission, auto handle) {
    return Method{kNestingService, name, std::bind_front(handle, std::ref(service)), permission};
  };
  const auto unary = [&](const char* name, Permission permission, auto rpc) {
    const auto handle = [&service, rpc](Call& call) { return Answer(service, rpc, call); };
    return Method{kNestingService, name, handle, permission, /*is_timed=*/true};
  };
  return {stream("Nest", kWrite, Nest),
          unary("SubmitJob", kWrite, &Service::SubmitJob),
          unary("ValidateJob", kRead, &Service::ValidateJob),
          unary("GetJob", kRead, &Service::GetJob),
          stream("WatchJob", kRead, WatchJob),
          stream("WatchJobs", kRead, WatchJobs),
          unary("ListJobs", kRead, &Service::ListJobs),
          unary("CancelJob", kWrite, &Service::CancelJob),
          unary("DeleteJob", kWrite, &Service::DeleteJob),
          unary("ImportParts", kRead, &Service::ImportParts),
          unary("ExportLayout", kRead, &Service::ExportLayout),
          stream("StreamExport", kRead, StreamExport),
          unary("CheckLayout", kRead, &Service::CheckLayout),
          unary("PutStock", kWrite, &Service::PutStock),
          unary("ListStock", kRead, &Service::ListStock),
          unary("ListStockHistory", kRead, &Service::ListStockHistory),
          unary("ExportStock", kRead, &Service::ExportStock),
          unary("ReserveStock", kWrite, &Service::ReserveStock),
          unary("ReleaseStock", kWrite, &Service::ReleaseStock),
          unary("ReportCut", kWrite, &Service::ReportCut),
          unary("TakeBackReport", kWrite, &Service::TakeBackReport),
          unary("GetCutProgress", kRead, &Service::GetCutProgress),
          unary("GetRemainder", kRead, &Service::GetRemainder),
          unary("SubmitRemainder", kWrite, &Service::SubmitRemainder),
          unary("GetServerStatus", kRead, &Service::GetServerStatus)};
}

}  // namespace nestd::rpc
