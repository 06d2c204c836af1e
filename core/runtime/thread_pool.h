// A fixed number of busy threads, shared by any number of searches.
//
// The thread that drives a search is one of them: a pool of N starts N - 1 workers, and parks one
// for each driver after the first. So with at most N drivers, at most N threads are busy. A free
// worker helps the search that has the fewest helpers and has had the least help. Threads spin
// briefly before they sleep, because a wake-up costs as much as a small item.

#pragma once

#include <atomic>
#include <condition_variable>
#include <cstdint>
#include <functional>
#include <mutex>
#include <thread>
#include <vector>

#include "core/runtime/executor.h"

namespace nestd {

// ParallelFor may be called from several threads at once, and from inside a body.
class ThreadPool final : public Executor {
 public:
  // One search's claim on the pool. While it exists, its driver counts as a busy thread.
  class Share final : public Executor {
   public:
    // `most_threads` includes the driver; 0 is the whole pool.
    explicit Share(ThreadPool& pool, int most_threads = 0);
    ~Share() override;
    Share(const Share&) = delete;
    Share& operator=(const Share&) = delete;

    int concurrency() const override { return most_threads_; }
    void ParallelFor(int count, const std::function<void(int)>& body) override;

   private:
    friend class ThreadPool;

    ThreadPool& pool_;
    const int most_threads_;
    std::atomic<int> helpers_ = 0;
    std::atomic<int64_t> help_nanoseconds_ = 0;  // Since the set of shares last grew.
  };

  // `threads` includes the caller of ParallelFor. Less than 1 is 1.
  explicit ThreadPool(int threads);
  ~ThreadPool() override;

  int concurrency() const override { return threads_; }
  // Takes a share for the length of the call.
  void ParallelFor(int count, const std::function<void(int)>& body) override;

  // Drivers, and workers that are running a body.
  int busy_threads() const { return drivers_ + helping_; }

 private:
  struct Batch;

  void Run(Share& share, int count, const std::function<void(int)>& body);
  void Work(int worker);
  bool IsParked(int worker) const { return worker >= threads_ - drivers_; }
  Batch* JoinBatch(int worker);
  void Help(Batch& batch);
  void AwaitChange(int worker, uint64_t seen);
  void AwaitHelpers(const Batch& batch);
  std::unique_lock<std::mutex> Lock();
  void Announce(std::unique_lock<std::mutex> lock);

  const int threads_;
  std::mutex mutex_;
  std::condition_variable changed_;
  std::condition_variable unparked_;
  std::condition_variable helper_left_;
  std::vector<Share*> shares_;   // Guarded by mutex_.
  std::vector<Batch*> batches_;  // Guarded by mutex_.
  // These three change under mutex_, and are read without it while spinning.
  std::atomic<uint64_t> changes_ = 0;
  std::atomic<int> drivers_ = 0;
  std::atomic<bool> stopping_ = false;
  std::atomic<int> helping_ = 0;
  std::atomic<int> sleeping_callers_ = 0;
  std::vector<std::thread> workers_;
};

}  // namespace nestd
