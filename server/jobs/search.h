// One run of the solver on a claimed job, resumed from whatever earlier attempts saved. The solver
// only leaves its latest state here; another thread converts and stores it.

#pragma once

#include <atomic>
#include <memory>
#include <mutex>
#include <optional>
#include <stop_token>

#include "absl/status/statusor.h"
#include "server/jobs/context.h"
#include "server/jobs/job_spec.h"

namespace nestd {

class Search final : private Listener {
 public:
  // `on_improvement` is called on the solver's thread.
  Search(const JobContext& context, Claim claim, std::function<void()> on_improvement);

  // Call once. Running out of memory is RESOURCE_EXHAUSTED with the reason OUT_OF_MEMORY.
  absl::StatusOr<StopReason> Run(const std::stop_token& stop);

  // These are safe from any thread while it runs.

  // When the call's deadline or the server's limit is to end it, whatever its own limits.
  Clock::time_point latest_end() const { return latest_end_; }
  // When the solver is to return by the job's own time limit, once it has been given one.
  Clock::time_point deadline() const { return deadline_; }
  // Whether the call's deadline comes before the job's own time is up.
  bool is_bound_by_call() const { return is_bound_by_call_; }
  // The progress, and the best result unless it is number `saved_improvement`.
  Report MakeReport(int saved_improvement) const;

 private:
  absl::StatusOr<StopReason> Solve(const std::stop_token& stop);
  void MeasureBest(const std::stop_token& stop);
  absl::Status Resume();
  Budget RemainingBudget() const;
  void OnImprovement(const Solution& solution, const SearchStats& stats) override;
  void OnProgress(const SearchStats& stats) override;
  void Keep(std::shared_ptr<const Solution> solution, bool is_improvement);
  Clock::duration Elapsed() const { return earlier_time_ + (Clock::now() - start_); }

  const JobContext context_;
  const std::function<void()> on_improvement_;
  const Clock::time_point start_ = Clock::now();
  const pb::SearchStats earlier_work_;
  const Clock::duration earlier_time_;
  const Clock::time_point latest_end_;
  const bool is_bound_by_call_;
  std::atomic<Clock::time_point> deadline_ = Clock::time_point::max();
  Claim claim_;
  JobSpec spec_;  // Constant once there is a best solution.
  std::shared_ptr<const Solution> resumed_from_;

  mutable std::mutex mutex_;  // Guards the rest, which only the solver's thread changes.
  std::shared_ptr<const Solution> best_;
  pb::Job progress_;
  SearchStats work_;
};

absl::Status OutOfMemory();

}  // namespace nestd
