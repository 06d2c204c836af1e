#include "server/service/service.h"

#include <algorithm>
#include <thread>

#include "absl/strings/str_cat.h"
#include "core/model/validation.h"
#include "proto/wire/convert.h"
#include "proto/wire/errors.h"
#include "server/jobs/admission.h"
#include "server/service/files.h"
#include "server/service/labels.h"
#include "server/service/service_parts.h"
#include "server/support/machine.h"
#include "server/support/version.h"

namespace nestd {
namespace {

using namespace std::chrono_literals;

constexpr Clock::duration kCancelPatience = 3s;

absl::StatusOr<ServiceOptions> WithDefaults(ServiceOptions options) {
  if (options.threads == 0) options.threads = AvailableProcessors();
  if (options.max_running_jobs == 0) options.max_running_jobs = options.threads;
  if (options.max_memory_bytes == 0) options.max_memory_bytes = AvailableMemory() / 10 * 9;
  if (options.cache_bytes == 0) {
    options.cache_bytes =
        std::min<int64_t>(NfpCache::kDefaultLimitBytes, options.max_memory_bytes / 4);
  }
  if (options.threads < 1 || options.threads > 1024) {
    return absl::InvalidArgumentError("the number of threads must be from 1 to 1024");
  }
  if (options.max_running_jobs < 1 || options.max_running_jobs > options.threads) {
    return absl::InvalidArgumentError(absl::StrCat("each running job needs a thread, so at most ",
                                                   options.threads, " can run at once"));
  }
  if (options.cache_bytes >= options.max_memory_bytes) {
    return absl::InvalidArgumentError("the cache must be smaller than the memory limit");
  }
  if (std::min({options.heartbeat, options.lease, options.max_job_time}) <= 0s) {
    return absl::InvalidArgumentError("the heartbeat, the lease and a job's time must be above 0");
  }
  return options;
}

// Descriptors are built on first use, which a meter must not break off.
void BuildDescriptors() {
  pb::Job::descriptor();
  pb::File::descriptor();
}

}  // namespace

absl::StatusOr<std::unique_ptr<Service>> Service::Start(ServiceOptions given) {
  absl::StatusOr<ServiceOptions> options = WithDefaults(std::move(given));
  NESTD_RETURN_IF_ERROR(options.status());
  absl::StatusOr<std::unique_ptr<JobStore>> store =
      JobStore::Open(options->store, {.lease = options->lease,
                                      .max_queued_jobs = options->max_queued_jobs,
                                      .max_attempts = options->max_attempts});
  if (!store.ok()) {
    return absl::Status(store.status().code(),
                        absl::StrCat("cannot open the store: ", store.status().message()));
  }
  BuildDescriptors();
  auto parts = std::make_unique<Parts>(*std::move(options), *std::move(store));
  if (!parts->store->is_shared()) {
    const absl::StatusOr<int> recovered = parts->store->Recover();
    NESTD_RETURN_IF_ERROR(recovered.status());
    parts->metrics.JobsRecovered(*recovered);
  }
  parts->scheduler.Start();
  return std::unique_ptr<Service>(new Service(std::move(parts)));
}

Service::Service(std::unique_ptr<Parts> parts) : parts_(std::move(parts)) {}

Service::~Service() { Shutdown(); }

void Service::Shutdown() {
  if (parts_->stopping.exchange(true)) return;
  parts_->watchers.Close();
  parts_->changes.Close();
  parts_->memory.Close();
  parts_->scheduler.Stop();
}

absl::StatusOr<std::unique_ptr<Subscription>> Service::Nest(
    const pb::NestRequest& request, Caller& caller, std::optional<Clock::time_point> deadline,
    Wake wake) {
  const bool ends_with_call = request.request_id().empty();
  const auto binds_job = std::make_shared<bool>(false);
  const auto submit = [&]() -> absl::StatusOr<StoredJob> {
    absl::StatusOr<Submitted> submitted =
        parts_->Submit({request, ends_with_call, deadline}, caller);
    NESTD_RETURN_IF_ERROR(submitted.status());
    *binds_job = submitted->is_new && (ends_with_call || deadline);
    return std::move(submitted->stored);
  };
  const auto abandon = [this, binds_job, ends_with_call](std::string id) {
    if (*binds_job) parts_->scheduler.Abandon(std::move(id), ends_with_call);
  };
  return parts_->watchers.Subscribe(
      {submit, request.options().include_layouts(), std::move(wake), abandon});
}

absl::StatusOr<std::unique_ptr<Subscription>> Service::WatchJob(const pb::WatchJobRequest& request,
                                                                Caller& caller, Wake wake) {
  return parts_->watchers.Subscribe({.first = [&] { return parts_->Get(request.job_id(), caller); },
                                     .include_layouts = request.include_layouts(),
                                     .wake = std::move(wake)});
}

absl::StatusOr<std::unique_ptr<ChangeSubscription>> Service::WatchJobs(Wake wake) {
  absl::StatusOr<Watchers::Place> place = parts_->watchers.TakePlace();
  NESTD_RETURN_IF_ERROR(place.status());
  return parts_->changes.Subscribe(*std::move(place), std::move(wake));
}

absl::StatusOr<pb::SubmitJobResponse> Service::SubmitJob(const pb::SubmitJobRequest& request,
                                                         Caller& caller) {
  absl::StatusOr<Submitted> submitted = parts_->Submit({request.request()}, caller);
  NESTD_RETURN_IF_ERROR(submitted.status());
  pb::SubmitJobResponse response;
  *response.mutable_job() = WithResult(std::move(submitted->stored));
  return response;
}

absl::StatusOr<pb::ValidateJobResponse> Service::ValidateJob(const pb::ValidateJobRequest& request,
                                                             Caller& caller) {
  const auto validate = [&](const pb::NestRequest& whole) {
    return parts_->OnFiles(caller, 0, [&] {
      const absl::StatusOr<NewJob> job = Admit(whole, std::nullopt, options());
      return job.ok() ? job->refusal_if_new : job.status();
    });
  };
  absl::Status status;
  if (!request.request().from_stock()) {
    status = validate(request.request());
  } else if (const auto offered = parts_->stock.Offer(request.request()); offered.ok()) {
    status = validate(*offered);
  } else if (status = offered.status();
             !absl::IsUnavailable(status) && ViolationsOf(status).empty()) {
    status = RefusalFor({{"fromStock", std::string(status.message())}});
  }
  if (!absl::IsInvalidArgument(status)) NESTD_RETURN_IF_ERROR(status);
  pb::ValidateJobResponse response;
  for (const auto& [field, description] : ViolationsOf(status)) {
    pb::Violation& violation = *response.add_violations();
    violation.set_field(field);
    violation.set_description(description);
  }
  return response;
}

absl::StatusOr<pb::GetJobResponse> Service::GetJob(const pb::GetJobRequest& request,
                                                   Caller& caller) {
  absl::StatusOr<StoredJob> stored =
      parts_->Get(request.job_id(), caller, request.include_request());
  NESTD_RETURN_IF_ERROR(stored.status());
  const pb::Stage stage = stored->job.stage();
  if (stored->uses_stock && HasEnded(stored->job.state()) && stage != pb::STAGE_RESERVED &&
      stage < pb::STAGE_CUT) {
    NESTD_RETURN_IF_ERROR(parts_->MakeRoomToRead(request.job_id(), caller, /*with_request=*/true));
    absl::StatusOr<pb::CutProgress> progress = parts_->stock.Progress(request.job_id());
    NESTD_RETURN_IF_ERROR(progress.status());
    stored->job.mutable_missing_stock()->Swap(progress->mutable_missing_stock());
  }
  pb::GetJobResponse response;
  *response.mutable_job() = WithResult(*std::move(stored));
  return response;
}

absl::StatusOr<pb::ListJobsResponse> Service::ListJobs(const pb::ListJobsRequest& request,
                                                       Caller& /*caller*/) {
  NESTD_RETURN_IF_ERROR(CheckText("nameContains", request.name_contains(), kLongestName));
  NESTD_RETURN_IF_ERROR(CheckText("requestId", request.request_id(), kLongestRequestId));
  return parts_->store->List(request);
}

absl::StatusOr<pb::CancelJobResponse> Service::CancelJob(const pb::CancelJobRequest& request,
                                                         Caller& caller) {
  NESTD_RETURN_IF_ERROR(CheckJobId(request.job_id()));
  NESTD_RETURN_IF_ERROR(parts_->store->Cancel(request.job_id()));
  NESTD_RETURN_IF_ERROR(parts_->MakeRoomToRead(request.job_id(), caller, /*with_request=*/false));
  // Whoever stops a job wants its result, and a search stops in milliseconds.
  const auto give_up = Clock::now() + kCancelPatience;
  StoredJob known;
  for (auto pause = 2ms;; pause = std::min(pause * 2, 100ms)) {
    absl::StatusOr<StoredJob> stored = parts_->store->Get(request.job_id(), false, &known);
    NESTD_RETURN_IF_ERROR(stored.status());
    known = *std::move(stored);
    if (HasEnded(known.job.state()) || Clock::now() >= give_up) break;
    std::this_thread::sleep_for(pause);
  }
  pb::CancelJobResponse response;
  *response.mutable_job() = WithResult(std::move(known));
  return response;
}

absl::StatusOr<pb::DeleteJobResponse> Service::DeleteJob(const pb::DeleteJobRequest& request,
                                                         Caller& /*caller*/) {
  NESTD_RETURN_IF_ERROR(CheckJobId(request.job_id()));
  NESTD_RETURN_IF_ERROR(parts_->store->Delete(request.job_id()));
  return pb::DeleteJobResponse();
}

absl::StatusOr<pb::GetServerStatusResponse> Service::GetServerStatus(
    const pb::GetServerStatusRequest& /*request*/, Caller& /*caller*/) {
  const absl::StatusOr<JobCounts> counts = parts_->store->Count();
  NESTD_RETURN_IF_ERROR(counts.status());
  pb::GetServerStatusResponse response;
  response.set_version(kVersion);
  response.set_threads(options().threads);
  response.set_busy_threads(parts_->pool.busy_threads());
  response.set_jobs_queued(counts->queued);
  response.set_jobs_running(counts->running);
  response.set_max_queued_jobs(options().max_queued_jobs);
  *response.mutable_max_job_time() = ToProto(options().max_job_time);
  response.set_max_message_bytes(options().max_message_bytes);
  return response;
}

absl::StatusOr<pb::ImportPartsResponse> Service::ImportParts(const pb::ImportPartsRequest& request,
                                                             Caller& caller) {
  return parts_->OnFiles(caller, ExpectedImportBytes(request),
                         [&] { return ImportFiles(request); });
}

absl::StatusOr<pb::ExportLayoutResponse> Service::ExportLayout(
    const pb::ExportLayoutRequest& request, Caller& caller) {
  if (!request.labels().sheets().empty())
    return parts_->OnFiles(caller, 0, [&] { return ExportStockLabels(request); });
  const bool by_id = !request.job_id().empty();
  if (by_id == request.has_request() || by_id == request.has_result()) {
    return absl::InvalidArgumentError("give either a jobId, or a request and its result");
  }
  const auto write = [&](const pb::NestRequest& job, const pb::NestResult& result, bool is_draft) {
    return parts_->OnFiles(caller, ExpectedExportBytes(job, result, request),
                           [&] { return ExportResult(job, result, request, is_draft); });
  };
  if (!by_id) return write(request.request(), request.result(), /*is_draft=*/false);
  const absl::StatusOr<StoredJob> stored =
      parts_->Get(request.job_id(), caller, /*with_request=*/true);
  NESTD_RETURN_IF_ERROR(stored.status());
  if (!stored->result) {
    return Error(absl::StatusCode::kFailedPrecondition, "NO_RESULT_YET",
                 absl::StrCat("job ", request.job_id(), " has no layout yet"));
  }
  return write(stored->job.request(), *stored->result, /*is_draft=*/!HasEnded(stored->job.state()));
}

absl::StatusOr<pb::CheckLayoutResponse> Service::CheckLayout(const pb::CheckLayoutRequest& request,
                                                             Caller& caller) {
  return parts_->OnFiles(caller, 0, [&] { return CheckResult(request); });
}

const ServiceOptions& Service::options() const { return parts_->options; }

bool Service::store_is_up() const { return parts_->store->is_up(); }

bool Service::has_stuck_job() const { return parts_->scheduler.has_stuck_job(); }

Metrics& Service::metrics() { return parts_->metrics; }

CallMemory& Service::call_memory() { return parts_->memory; }

std::string Service::MetricsText() {
  // A scrape must not wait for a store that is down: it is what reports the outage.
  if (parts_->store->answers()) {
    if (const absl::StatusOr<JobCounts> counts = parts_->store->Count(); counts.ok()) {
      parts_->last_queue_length = counts->queued;
    }
  }
  if (parts_->store->answers()) {
    if (const absl::StatusOr<StockCounts> counts = parts_->stock.Count(); counts.ok()) {
      parts_->metrics.StockCounted("sheet", counts->sheets_on_hand, counts->sheets_reserved);
      parts_->metrics.StockCounted("remnant", counts->remnants_on_hand, counts->remnants_reserved);
    }
  }
  return parts_->metrics.Text({.jobs_queued = parts_->last_queue_length,
                               .jobs_queued_limit = options().max_queued_jobs,
                               .jobs_running = parts_->scheduler.running(),
                               .threads = options().threads,
                               .threads_busy = parts_->pool.busy_threads(),
                               .streams_open = parts_->watchers.open_streams(),
                               .store_up = store_is_up(),
                               .store_errors = parts_->store->errors(),
                               .memory_bytes = MemoryInUse(),
                               .memory_limit_bytes = options().max_memory_bytes,
                               .call_memory_bytes = parts_->memory.held(),
                               .cache = parts_->cache.stats()});
}

}  // namespace nestd
