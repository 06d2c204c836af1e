// What a request must pass to become a job.

#pragma once

#include <optional>
#include <string>

#include "absl/status/statusor.h"
#include "server/jobs/service_options.h"
#include "server/store/job_store.h"

namespace nestd {

// Equal for requests with the same content. A field of a newer release would have no effect here,
// so it is refused.
absl::StatusOr<std::string> Fingerprint(pb::NestRequest request);

// The job refers to `request`. With a deadline, it stops in time for its result to arrive.
absl::StatusOr<NewJob> Admit(const pb::NestRequest& request,
                             std::optional<Clock::time_point> deadline,
                             const ServiceOptions& options);

// The result of a job with a warm start, should it end before its search has one. The warm start is
// mended as the search would mend it, since the order may have changed. Admit must have accepted
// the request.
absl::StatusOr<pb::NestResult> MendWarmStart(const pb::NestRequest& request);

// Refuses text that a store cannot hold.
absl::Status CheckText(const char* field, const std::string& text, size_t most_bytes);

absl::Status CheckContinuation(const pb::NestRequest& request);

// NOT_FOUND for text that cannot be a job's id, which is then safe to quote.
absl::Status CheckJobId(const std::string& id);

inline constexpr size_t kLongestName = 1024;
inline constexpr size_t kLongestRequestId = 256;

}  // namespace nestd
