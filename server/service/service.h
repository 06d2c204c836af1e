// The nesting service, free of any transport: one method for each RPC of service.proto. A
// transport checks the caller with AccessControl, calls a method, and sends what it returns.
//
// Every method is safe to call from several threads. Each may block on the store or on geometry,
// so keep them off an event loop; only Subscription::Next never does. Whatever a caller is told
// about a job has been stored first.

#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>

#include "absl/status/statusor.h"
#include "nesting/v1/files.pb.h"
#include "nesting/v1/job.pb.h"
#include "nesting/v1/stock.pb.h"
#include "proto/wire/namespace.h"
#include "server/jobs/service_options.h"
#include "server/jobs/subscription.h"
#include "server/service/caller.h"

namespace nestd {

class Metrics;

class Service {
 public:
  // Tells that Subscription::Next may have something. It is called on a thread of the service,
  // perhaps before the subscription has been returned, and never after its destructor has. It must
  // only signal another thread: it may not block, or call the service or a subscription.
  using Wake = std::function<void()>;

  // Opens the store, and starts on the jobs that it holds.
  static absl::StatusOr<std::unique_ptr<Service>> Start(ServiceOptions options);
  ~Service();

  // Without a request id, the job is cancelled when the subscription is destroyed.
  absl::StatusOr<std::unique_ptr<Subscription>> Nest(const pb::NestRequest& request, Caller& caller,
                                                     std::optional<Clock::time_point> deadline,
                                                     Wake wake);
  absl::StatusOr<std::unique_ptr<Subscription>> WatchJob(const pb::WatchJobRequest& request,
                                                         Caller& caller, Wake wake);
  absl::StatusOr<std::unique_ptr<ChangeSubscription>> WatchJobs(Wake wake);

  absl::StatusOr<pb::SubmitJobResponse> SubmitJob(const pb::SubmitJobRequest& request,
                                                  Caller& caller);
  absl::StatusOr<pb::ValidateJobResponse> ValidateJob(const pb::ValidateJobRequest& request,
                                                      Caller& caller);
  absl::StatusOr<pb::GetJobResponse> GetJob(const pb::GetJobRequest& request, Caller& caller);
  absl::StatusOr<pb::ListJobsResponse> ListJobs(const pb::ListJobsRequest& request, Caller& caller);
  absl::StatusOr<pb::CancelJobResponse> CancelJob(const pb::CancelJobRequest& request,
                                                  Caller& caller);
  absl::StatusOr<pb::DeleteJobResponse> DeleteJob(const pb::DeleteJobRequest& request,
                                                  Caller& caller);
  absl::StatusOr<pb::GetServerStatusResponse> GetServerStatus(
      const pb::GetServerStatusRequest& request, Caller& caller);

  absl::StatusOr<pb::ImportPartsResponse> ImportParts(const pb::ImportPartsRequest& request,
                                                      Caller& caller);
  absl::StatusOr<pb::ExportLayoutResponse> ExportLayout(const pb::ExportLayoutRequest& request,
                                                        Caller& caller);
  absl::StatusOr<pb::CheckLayoutResponse> CheckLayout(const pb::CheckLayoutRequest& request,
                                                      Caller& caller);

  absl::StatusOr<pb::PutStockResponse> PutStock(const pb::PutStockRequest& request, Caller& caller);
  absl::StatusOr<pb::ListStockResponse> ListStock(const pb::ListStockRequest& request,
                                                  Caller& caller);
  absl::StatusOr<pb::ListStockHistoryResponse> ListStockHistory(
      const pb::ListStockHistoryRequest& request, Caller& caller);
  absl::StatusOr<pb::ExportStockResponse> ExportStock(const pb::ExportStockRequest& request,
                                                      Caller& caller);
  absl::StatusOr<pb::ReserveStockResponse> ReserveStock(const pb::ReserveStockRequest& request,
                                                        Caller& caller);
  absl::StatusOr<pb::ReleaseStockResponse> ReleaseStock(const pb::ReleaseStockRequest& request,
                                                        Caller& caller);
  absl::StatusOr<pb::ReportCutResponse> ReportCut(const pb::ReportCutRequest& request,
                                                  Caller& caller);
  absl::StatusOr<pb::TakeBackReportResponse> TakeBackReport(
      const pb::TakeBackReportRequest& request, Caller& caller);
  absl::StatusOr<pb::GetCutProgressResponse> GetCutProgress(
      const pb::GetCutProgressRequest& request, Caller& caller);
  absl::StatusOr<pb::GetRemainderResponse> GetRemainder(const pb::GetRemainderRequest& request,
                                                        Caller& caller);
  absl::StatusOr<pb::SubmitRemainderResponse> SubmitRemainder(
      const pb::SubmitRemainderRequest& request, Caller& caller);

  // With every 0 that stands for a default filled in.
  const ServiceOptions& options() const;
  // Whether the store can be read and written.
  bool store_is_up() const;
  // Whether a search has gone on for `max_overrun` after it was due to stop.
  bool has_stuck_job() const;
  // For a transport to count its calls.
  Metrics& metrics();
  // What each Caller takes its share of.
  CallMemory& call_memory();
  // In Prometheus's text format.
  std::string MetricsText();

  // Refuses new jobs, ends every stream with UNAVAILABLE, and saves and hands back running jobs.
  void Shutdown();

 private:
  struct Parts;

  explicit Service(std::unique_ptr<Parts> parts);

  std::unique_ptr<Parts> parts_;
};

}  // namespace nestd
