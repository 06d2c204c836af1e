#include "server/service/service_parts.h"

#include "absl/strings/ascii.h"
#include "proto/wire/errors.h"
#include "server/jobs/admission.h"
#include "server/support/log.h"

namespace nestd {
namespace {

// What a stored byte grows to as it is read, parsed and copied, and what a copy of a part takes in
// a stored result.
constexpr int64_t kReadGrowth = 8;
constexpr int64_t kBytesPerPlacement = 40;

absl::Status KeepWarmStart(NewJob& job, Caller& caller) {
  const Clock::time_point start = Clock::now();
  absl::StatusOr<pb::NestResult> mended =
      caller.memory.Meter([&] { return MendWarmStart(job.request); });
  NESTD_RETURN_IF_ERROR(mended.status());
  job.unstarted = *std::move(mended);
  if (job.stop_in)
    *job.stop_in -= std::chrono::floor<std::chrono::milliseconds>(Clock::now() - start);
  return absl::OkStatus();
}

}  // namespace

pb::Job WithResult(StoredJob stored) {
  if (stored.result) *stored.job.mutable_result() = *stored.result;
  return std::move(stored.job);
}

Service::Parts::Parts(ServiceOptions given, std::unique_ptr<JobStore> opened)
    : options(std::move(given)), store(std::move(opened)) {
  store->Observe([this](const JobEvent& event) { OnEvent(event); });
}

Service::Parts::~Parts() {
  scheduler.Stop();
  store->Observe(nullptr);
}

void Service::Parts::OnEvent(const JobEvent& event) {
  if (HasEnded(event.ended)) {
    const std::string name = absl::AsciiStrToLower(pb::JobState_Name(event.ended));
    const std::string state = name.substr(name.rfind('_') + 1);
    metrics.JobEnded(state);
    Log(LogLevel::kInfo, "job ended", {{"job", event.job_id}, {"state", state}});
  }
  scheduler.OnEvent(event);
  watchers.OnEvent(event);
  changes.OnEvent(event);
}

absl::StatusOr<Submitted> Service::Parts::Submit(const Submission& submission, Caller& caller) {
  const pb::NestRequest& request = submission.request;
  absl::StatusOr<Submitted> submitted = stopping               ? ShuttingDown()
                                        : request.from_stock() ? QueueFromStock(submission, caller)
                                                               : Queue(submission, caller);
  if (!submitted.ok()) {
    const absl::Status& status = submitted.status();
    metrics.JobRefused(ReasonOf(status));
    Log(LogLevel::kDebug, "job refused", {{"error", std::string(status.message())}});
    return status;
  }
  if (submitted->is_new) metrics.JobSubmitted();
  Log(LogLevel::kInfo, submitted->is_new ? "job accepted" : "job joined",
      {{"job", submitted->stored.job.job_id()},
       {"name", request.name()},
       {"request_id", request.request_id()},
       {"parts", request.parts_size()},
       LogField::IfAny("trace_id", caller.trace.trace_id),
       LogField::IfAny("span_id", caller.trace.span_id)});
  return submitted;
}

absl::StatusOr<Submitted> Service::Parts::QueueFromStock(Submission submission, Caller& caller) {
  NESTD_RETURN_IF_ERROR(caller.memory.Take(2 * submission.request.SpaceUsedLong()));
  if (submission.fingerprint.empty()) {
    absl::StatusOr<std::string> fingerprint = Fingerprint(submission.request);
    NESTD_RETURN_IF_ERROR(fingerprint.status());
    submission.fingerprint = *std::move(fingerprint);
  }
  if (!submission.refusal.ok()) return Queue(submission, caller);
  const absl::StatusOr<pb::NestRequest> offered = stock.Offer(submission.request);
  if (offered.ok()) {
    return Queue({*offered, submission.ends_with_call, submission.deadline, submission.fingerprint},
                 caller);
  }
  submission.refusal = offered.status();
  return Queue(submission, caller);
}

absl::StatusOr<Submitted> Service::Parts::Queue(const Submission& submission, Caller& caller) {
  const pb::NestRequest& request = submission.request;
  absl::StatusOr<NewJob> job =
      submission.refusal.ok()
          ? caller.memory.Meter([&] { return Admit(request, submission.deadline, options); })
          : submission.refusal;
  if (!job.ok()) {
    const bool may_join = !submission.fingerprint.empty() && !request.request_id().empty() &&
                          !absl::IsUnavailable(job.status()) &&
                          CheckText("requestId", request.request_id(), kLongestRequestId).ok();
    if (!may_join) return job.status();
    return store->Submit({.request = request,
                          .fingerprint = submission.fingerprint,
                          .refusal_if_new = job.status()});
  }
  job->ends_with_call = submission.ends_with_call;
  if (!submission.fingerprint.empty()) job->fingerprint = submission.fingerprint;
  if (request.has_warm_start()) NESTD_RETURN_IF_ERROR(KeepWarmStart(*job, caller));
  // It may join a job that has a result already.
  int64_t result_bytes = 0;
  for (const pb::Part& part : request.parts()) result_bytes += kBytesPerPlacement * part.quantity();
  NESTD_RETURN_IF_ERROR(
      caller.memory.Take(3 * request.ByteSizeLong() + kReadGrowth * result_bytes));
  return store->Submit(*job);
}

absl::Status Service::Parts::MakeRoomToRead(const std::string& id, Caller& caller,
                                            bool with_request) const {
  NESTD_RETURN_IF_ERROR(CheckJobId(id));
  const absl::StatusOr<int64_t> bytes = store->SizeOf(id, with_request);
  return bytes.ok() ? caller.memory.Take(kReadGrowth * *bytes) : bytes.status();
}

absl::StatusOr<StoredJob> Service::Parts::Get(const std::string& id, Caller& caller,
                                              bool with_request) const {
  NESTD_RETURN_IF_ERROR(MakeRoomToRead(id, caller, with_request));
  return store->Get(id, with_request);
}

}  // namespace nestd
