#include "server/jobs/admission.h"

#include <algorithm>

#include "absl/strings/ascii.h"
#include "absl/strings/str_cat.h"
#include "core/formats/text/strings.h"
#include "core/model/validation.h"
#include "proto/wire/convert.h"
#include "proto/wire/errors.h"
#include "proto/wire/json.h"
#include "proto/wire/new_job.h"
#include "server/jobs/job_spec.h"
#include "server/support/digest.h"

namespace nestd {
namespace {

using namespace std::chrono_literals;
using std::chrono::milliseconds;

// Time to stop the search, store its result and send it.
milliseconds Reserve(milliseconds left, const Problem& problem) {
  int64_t copies = 0;
  for (const Part& part : problem.parts) copies += part.quantity + part.filler_quantity;
  const milliseconds for_size(copies / 100);
  return std::min(std::clamp(left / 20, 250ms, 1000ms) + for_size, left / 2);
}

}  // namespace

absl::StatusOr<std::string> Fingerprint(pb::NestRequest request) {
  // Whether a caller wants to see layouts is no part of the job.
  request.mutable_options()->clear_include_layouts();
  if (request.has_warm_start()) request.mutable_warm_start()->DiscardUnknownFields();
  const size_t size = request.ByteSizeLong();
  request.DiscardUnknownFields();
  if (request.ByteSizeLong() != size) {
    return Error(absl::StatusCode::kInvalidArgument, "UNKNOWN_FIELD",
                 "the request has a field that this server does not know; the client is newer");
  }
  return Sha256(ToBytes(request));
}

absl::StatusOr<NewJob> Admit(const pb::NestRequest& request,
                             std::optional<Clock::time_point> deadline,
                             const ServiceOptions& options) {
  // The first violation gives the message and the reason.
  std::vector<Violation> violations;
  std::string reason;
  const auto note = [&](const char* field, const absl::Status& status) {
    if (status.ok()) return;
    if (violations.empty()) reason = ReasonOf(status);
    std::vector<Violation> more = ViolationsOf(status);
    if (more.empty()) more.push_back({field, std::string(status.message())});
    violations.insert(violations.end(), more.begin(), more.end());
  };
  note("name", CheckText("name", request.name(), kLongestName));
  note("requestId", CheckText("requestId", request.request_id(), kLongestRequestId));
  note("continues.jobId", CheckContinuation(request));
  if (!request.stock_clamps().empty() && !request.from_stock()) {
    note("stockClamps", absl::InvalidArgumentError(
                            "stockClamps applies to fromStock; give the job's own sheets clamps"));
  }
  const absl::StatusOr<JobSpec> spec = ToJobSpec(request);
  note("", spec.status());
  if (FromProto(request.options().time_limit()) > options.max_job_time) {
    note("options.timeLimit",
         Error(absl::StatusCode::kInvalidArgument, "TIME_LIMIT_TOO_LONG",
               absl::StrCat("options.timeLimit is more than this server's limit of ",
                            std::chrono::duration<double>(options.max_job_time).count(), " s")));
  }
  absl::StatusOr<std::string> fingerprint = Fingerprint(request);
  note("", fingerprint.status());
  // A request that only the rules for new jobs refuse may still join the job that it once made.
  const absl::Status as_new = CheckNewJob(request);
  if (!violations.empty() || request.request_id().empty()) note("", as_new);
  if (!violations.empty()) return WithReason(RefusalFor(violations), reason);

  NewJob job{.request = request,
             .fingerprint = *std::move(fingerprint),
             .unstarted = ToProto(Unstarted(spec->problem), spec->problem),
             .refusal_if_new = as_new};
  if (spec->time_limit) {
    *job.progress.mutable_time_limit() =
        ToProto(std::min<Clock::duration>(*spec->time_limit, options.max_job_time));
  }
  if (deadline) {
    const auto left = std::chrono::floor<milliseconds>(*deadline - Clock::now());
    job.stop_in = left - Reserve(left, spec->problem);
  }
  return job;
}

absl::StatusOr<pb::NestResult> MendWarmStart(const pb::NestRequest& request) {
  const absl::StatusOr<JobSpec> spec = ToAdmittedJobSpec(request);
  NESTD_RETURN_IF_ERROR(spec.status());
  std::stop_source stopped;
  stopped.request_stop();
  const Budget none{.deadline = Clock::now(), .cancellation = stopped.get_token()};
  Listener nobody;
  NfpCache cache;
  InlineExecutor executor;
  const absl::StatusOr<Outcome> outcome =
      Solve(spec->problem, spec->options, none, nobody, cache, executor);
  // The job's own search may yet succeed where this one has failed.
  return ToProto(outcome.ok() ? outcome->solution : Unstarted(spec->problem), spec->problem);
}

absl::Status CheckText(const char* field, const std::string& text, size_t most_bytes) {
  if (text.size() > most_bytes) {
    return absl::InvalidArgumentError(
        absl::StrCat(field, " has ", text.size(), " bytes; the limit is ", most_bytes));
  }
  if (text.find('\0') != std::string::npos || !formats::IsUtf8(text)) {
    return absl::InvalidArgumentError(absl::StrCat(field, " must be UTF-8 without zero bytes"));
  }
  return absl::OkStatus();
}

absl::Status CheckContinuation(const pb::NestRequest& request) {
  if (!request.has_continues() || CheckJobId(request.continues().job_id()).ok())
    return absl::OkStatus();
  return absl::InvalidArgumentError("continues.jobId must be the id of a job");
}

absl::Status CheckJobId(const std::string& id) {
  if (id.empty()) return absl::InvalidArgumentError("jobId is missing");
  if (id.size() <= 64 && std::ranges::all_of(id, absl::ascii_isgraph)) return absl::OkStatus();
  return Error(absl::StatusCode::kNotFound, "JOB_NOT_FOUND", "there is no job with that id");
}

}  // namespace nestd
