// Jobs as rows.

#pragma once

#include <string>
#include <vector>

#include "server/store/job_store.h"

namespace nestd {

// Selects from nestd_jobs AS j what JobFromRow reads. Add a WHERE clause.
extern const std::string kSelectJobs;

// Without the result or the request.
StoredJob JobFromRow(const Row& row);
int64_t SeqFromRow(const Row& row);

// In milliseconds since 1970, on the database's clock.
int64_t StoreTime(Transaction& transaction);
google::protobuf::Timestamp ToTimestamp(int64_t milliseconds);
// DATA_LOSS if the bytes are no such message.
absl::Status ParseStored(const std::string& bytes, google::protobuf::MessageLite& message);

absl::Status JobNotFound(const std::string& id);

// As JobStore::Get.
absl::StatusOr<StoredJob> ReadJob(Transaction& transaction, const std::string& id,
                                  bool with_request = false, const StoredJob* known = nullptr);

// A job that ends before its search has a result has the one that it was submitted with. This makes
// its progress tell of that result, since lists and streams show only the progress.
void ShowFirstResult(Transaction& transaction, const std::string& id);

// As JobStore::Cancel, for each job that meets the SQL `condition`.
void CancelWhere(Transaction& transaction, const std::string& condition, const SqlValues& values,
                 std::vector<JobEvent>& events);

}  // namespace nestd
