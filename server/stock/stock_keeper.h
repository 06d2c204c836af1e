// The stock that all planners and replicas share, and the jobs' way from planned to cut.
//
// Each method is one transaction of the store, and safe to call from several threads. Those that
// change something take their turn, so no sheet is ever given to two jobs.

#pragma once

#include <string>

#include "server/stock/put.h"
#include "server/store/job_store.h"

namespace nestd {

class Booking;
class Metrics;

// Job ids must have passed CheckJobId.
class StockKeeper {
 public:
  StockKeeper(JobStore& store, Metrics& metrics) : store_(store), metrics_(metrics) {}

  absl::StatusOr<pb::PutStockResponse> Put(const CheckedPut& put);
  absl::StatusOr<pb::ListStockResponse> List(const pb::ListStockRequest& request);
  absl::StatusOr<pb::ListStockResponse> ListAll();
  absl::StatusOr<pb::ListStockHistoryResponse> History(const pb::ListStockHistoryRequest& request);
  absl::StatusOr<StockCounts> Count();

  // A request that says `from_stock`, with its sheets.
  absl::StatusOr<pb::NestRequest> Offer(const pb::NestRequest& request);

  absl::StatusOr<pb::CutProgress> Reserve(const std::string& job_id);
  absl::StatusOr<pb::CutProgress> Release(const std::string& job_id);
  absl::StatusOr<pb::ReportCutResponse> ReportCut(const pb::ReportCutRequest& request);
  absl::StatusOr<pb::CutProgress> TakeBack(const std::string& job_id, const std::string& report_id);
  absl::StatusOr<pb::CutProgress> Progress(const std::string& job_id);
  absl::StatusOr<pb::NestRequest> Remainder(const std::string& job_id, bool keep_layouts);

 private:
  // Returns the job's progress after the change.
  absl::StatusOr<pb::CutProgress> Book(const std::string& job_id,
                                       const std::function<absl::Status(Booking&)>& change);

  JobStore& store_;
  Metrics& metrics_;
};

}  // namespace nestd
