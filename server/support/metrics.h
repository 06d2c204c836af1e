// What the server tells Prometheus. docs/operations.md lists the names.

#pragma once

#include <chrono>
#include <cstdint>
#include <memory>
#include <string>

#include "core/planning/solve.h"

namespace nestd {

// Safe to use from several threads.
class Metrics {
 public:
  using Seconds = std::chrono::duration<double>;

  // What is read when Prometheus asks, and not counted as it happens.
  struct Readings {
    int jobs_queued = 0;
    int jobs_queued_limit = 0;
    int jobs_running = 0;
    int threads = 0;
    int threads_busy = 0;
    int streams_open = 0;
    bool store_up = false;
    int64_t store_errors = 0;
    int64_t memory_bytes = 0;
    int64_t memory_limit_bytes = 0;
    int64_t call_memory_bytes = 0;
    NfpCache::Stats cache;
  };

  explicit Metrics(const std::string& version);
  ~Metrics();

  void JobSubmitted();
  void JobRefused(const std::string& reason);
  void JobStarted(Seconds waited);
  void JobSearched(Seconds ran);
  void JobSucceeded(double utilization);
  void JobEnded(const std::string& state);  // "succeeded", "failed" or "cancelled".
  void JobsRecovered(int count);
  void SheetsCut(int count);
  void SheetsTakenBack(int count);
  // `kind` is "sheet" or "remnant".
  void StockCounted(const std::string& kind, int64_t on_hand, int64_t reserved);
  void WorkDone(const SearchStats& before, const SearchStats& after);
  void CallEnded(const std::string& method, const std::string& code);
  void CallTimed(const std::string& method, Seconds took);

  std::string Text(const Readings& readings) const;

 private:
  struct Families;

  std::unique_ptr<Families> families_;
};

}  // namespace nestd
