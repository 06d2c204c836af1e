// What a service is made of, and the steps that several of its methods share.

#pragma once

#include <atomic>

#include "server/jobs/change_feed.h"
#include "server/jobs/scheduler.h"
#include "server/jobs/watchers.h"
#include "server/service/service.h"
#include "server/stock/stock_keeper.h"
#include "server/support/gate.h"
#include "server/support/version.h"

namespace nestd {

pb::Job WithResult(StoredJob stored);

struct Service::Parts {
  static constexpr Clock::duration kCallPatience = std::chrono::seconds(30);
  static constexpr int kLeastFileCalls = 4;

  // A request as it came, or as the server has completed it.
  struct Submission {
    const pb::NestRequest& request;
    bool ends_with_call = false;
    std::optional<Clock::time_point> deadline;
    // Of what the caller sent, where that is not `request`. A retry is known by it, although the
    // stock or an earlier job may have changed since.
    std::string fingerprint;
    // Why `request` could not be completed. It may then only join the job that it once made.
    absl::Status refusal;
  };

  Parts(ServiceOptions given, std::unique_ptr<JobStore> opened);
  ~Parts();

  absl::StatusOr<Submitted> Submit(const Submission& submission, Caller& caller);
  absl::Status MakeRoomToRead(const std::string& id, Caller& caller, bool with_request) const;
  absl::StatusOr<StoredJob> Get(const std::string& id, Caller& caller,
                                bool with_request = false) const;

  // For work that can take a core, and far more memory than its request.
  template <typename Work>
  auto OnFiles(Caller& caller, int64_t expected_bytes, Work work) {
    return caller.memory.Meter([&] { return file_calls.Pass(work); }, expected_bytes);
  }

  const ServiceOptions options;
  const std::unique_ptr<JobStore> store;
  Metrics metrics{kVersion};
  StockKeeper stock{*store, metrics};
  ThreadPool pool{options.threads};
  NfpCache cache{static_cast<size_t>(options.cache_bytes)};
  Watchers watchers{options, *store};
  ChangeFeed changes{options, *store};
  CallMemory memory{options.max_memory_bytes, kCallPatience};
  Scheduler scheduler{{options, *store, pool, cache, metrics, memory}};
  Gate file_calls{std::max(options.threads, kLeastFileCalls), kCallPatience};
  std::atomic<bool> stopping = false;
  std::atomic<int> last_queue_length = 0;

 private:
  void OnEvent(const JobEvent& event);
  absl::StatusOr<Submitted> QueueFromStock(Submission submission, Caller& caller);
  absl::StatusOr<Submitted> Queue(const Submission& submission, Caller& caller);
};

}  // namespace nestd
