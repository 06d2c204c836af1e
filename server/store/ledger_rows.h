// What has been booked for an ended job, as rows.

#pragma once

#include <map>
#include <memory>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "nesting/v1/stock.pb.h"
#include "server/store/job_store.h"

namespace nestd {

// By the id of a sheet or of a part.
using CountsById = std::map<std::string, int>;

struct BookedReport {
  pb::CutReport report;
  std::string fingerprint;
  bool is_saved = false;
};

struct Ledger {
  int64_t seq = 0;
  pb::Job job;  // With its request.
  std::shared_ptr<const pb::NestResult> result;
  bool uses_stock = false;
  bool is_reserved = false;  // Each of its uncut layouts has its sheet.
  std::vector<BookedReport> reports;
  // What later jobs have taken over, by their ids.
  std::map<std::string, pb::Continuation> handovers;

  const std::string& id() const { return job.job_id(); }
  const pb::NestRequest& request() const { return job.request(); }
};

// FAILED_PRECONDITION if the job has not ended. `to_change` keeps it from being deleted meanwhile.
absl::StatusOr<Ledger> ReadLedger(Transaction& transaction, const std::string& job_id,
                                  bool to_change);

// Also writes the `stage` and `layouts_cut` of its job. `held` has the sheets that it holds.
void WriteLedger(Transaction& transaction, const Ledger& ledger, const CountsById& held,
                 JobStore::Events& events);

}  // namespace nestd
