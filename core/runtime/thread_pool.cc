#include "core/runtime/thread_pool.h"

#include <algorithm>
#include <chrono>
#include <exception>
#include <utility>

#include "core/runtime/budget.h"

namespace nestd {
namespace {

// About ten times what it takes to wake a sleeping thread in a virtual machine.
constexpr auto kSpinTime = std::chrono::microseconds(500);

// The share whose body this thread is running, so that a nested call does not count it twice.
thread_local ThreadPool::Share* current_share = nullptr;

void Pause() {
#if defined(__x86_64__) || defined(__i386__)
  __builtin_ia32_pause();
#elif defined(__aarch64__)
  asm volatile("yield");
#endif
}

template <typename Condition>
bool SpinUntil(Condition holds) {
  if (holds()) return true;
  const auto end = Clock::now() + kSpinTime;
  do {
    for (int i = 0; i < 16; ++i) {
      if (holds()) return true;
      Pause();
    }
  } while (Clock::now() < end);
  return false;
}

}  // namespace

// One ParallelFor. It lives on its caller's stack until the last helper has left.
struct ThreadPool::Batch {
  Share& share;
  const std::function<void(int)>& body;
  const int count;
  std::atomic<int64_t> next = 0;
  std::atomic<int> helpers = 0;
  std::atomic<bool> failed = false;
  std::exception_ptr error;

  // Returns false when every item has been taken.
  bool RunOne() {
    const int64_t index = next.fetch_add(1, std::memory_order_relaxed);
    if (index >= count) return false;
    Share* const outer = std::exchange(current_share, &share);
    try {
      body(static_cast<int>(index));
    } catch (...) {
      if (!failed.exchange(true)) error = std::current_exception();
    }
    current_share = outer;
    return true;
  }
};

ThreadPool::Share::Share(ThreadPool& pool, int most_threads)
    : pool_(pool),
      most_threads_(most_threads > 0 ? std::min(most_threads, pool.threads_) : pool.threads_) {
  const auto lock = pool_.Lock();
  // Otherwise a newcomer would have every worker until it had caught up.
  for (Share* share : pool_.shares_) share->help_nanoseconds_ = 0;
  pool_.shares_.push_back(this);
  ++pool_.drivers_;
}

ThreadPool::Share::~Share() {
  auto lock = pool_.Lock();
  std::erase(pool_.shares_, this);
  --pool_.drivers_;
  pool_.unparked_.notify_all();
  pool_.Announce(std::move(lock));
}

void ThreadPool::Share::ParallelFor(int count, const std::function<void(int)>& body) {
  pool_.Run(*this, count, body);
}

ThreadPool::ThreadPool(int threads) : threads_(std::max(threads, 1)) {
  for (int worker = 0; worker < threads_ - 1; ++worker) {
    workers_.emplace_back([this, worker] { Work(worker); });
  }
}

ThreadPool::~ThreadPool() {
  auto lock = Lock();
  stopping_ = true;
  unparked_.notify_all();
  Announce(std::move(lock));
  for (std::thread& worker : workers_) worker.join();
}

void ThreadPool::ParallelFor(int count, const std::function<void(int)>& body) {
  if (current_share != nullptr && &current_share->pool_ == this) {
    Run(*current_share, count, body);
  } else {
    Share(*this).ParallelFor(count, body);
  }
}

void ThreadPool::Run(Share& share, int count, const std::function<void(int)>& body) {
  Batch batch{share, body, count};
  const bool shared = count > 1 && share.most_threads_ > 1;
  if (shared) {
    auto lock = Lock();
    batches_.push_back(&batch);
    Announce(std::move(lock));
  }
  while (batch.RunOne()) {
  }
  if (shared) {
    {
      const auto lock = Lock();
      std::erase(batches_, &batch);
    }
    AwaitHelpers(batch);
  }
  if (batch.error) std::rethrow_exception(batch.error);
}

void ThreadPool::Work(int worker) {
  while (true) {
    const uint64_t seen = changes_;
    if (stopping_) return;
    if (Batch* batch = JoinBatch(worker)) {
      Help(*batch);
    } else {
      AwaitChange(worker, seen);
    }
  }
}

ThreadPool::Batch* ThreadPool::JoinBatch(int worker) {
  const auto lock = Lock();
  if (IsParked(worker)) return nullptr;
  const auto help_given = [](const Batch* batch) {
    return std::pair(batch->share.helpers_.load(), batch->share.help_nanoseconds_.load());
  };
  Batch* neediest = nullptr;
  for (Batch* batch : batches_) {
    if (batch->next >= batch->count) continue;
    if (batch->share.helpers_ + 1 >= batch->share.most_threads_) continue;
    if (neediest == nullptr || help_given(batch) < help_given(neediest)) neediest = batch;
  }
  if (neediest != nullptr) {
    ++neediest->helpers;
    ++neediest->share.helpers_;
    ++helping_;
  }
  return neediest;
}

void ThreadPool::Help(Batch& batch) {
  const auto start = Clock::now();
  // When searches compete, choose again after every item.
  while (batch.RunOne() && drivers_ == 1) {
  }
  batch.share.help_nanoseconds_ += std::chrono::nanoseconds(Clock::now() - start).count();
  --batch.share.helpers_;
  --helping_;
  --batch.helpers;  // From here on the batch may be gone.
  if (sleeping_callers_ > 0) {
    const auto lock = Lock();
    helper_left_.notify_all();
  }
}

void ThreadPool::AwaitChange(int worker, uint64_t seen) {
  if (IsParked(worker)) {
    auto lock = Lock();
    unparked_.wait(lock, [&] { return stopping_ || !IsParked(worker); });
    return;
  }
  const auto has_changed = [&] { return changes_ != seen; };
  if (SpinUntil(has_changed)) return;
  auto lock = Lock();
  changed_.wait(lock, has_changed);
}

void ThreadPool::AwaitHelpers(const Batch& batch) {
  const auto all_left = [&] { return batch.helpers == 0; };
  if (SpinUntil(all_left)) return;
  auto lock = Lock();
  ++sleeping_callers_;
  helper_left_.wait(lock, all_left);
  --sleeping_callers_;
}

// The mutex is held for nanoseconds, so going to sleep on it would be the larger cost.
std::unique_lock<std::mutex> ThreadPool::Lock() {
  std::unique_lock lock(mutex_, std::defer_lock);
  for (int attempt = 0; attempt < 200; ++attempt) {
    if (lock.try_lock()) return lock;
    Pause();
  }
  lock.lock();
  return lock;
}

void ThreadPool::Announce(std::unique_lock<std::mutex> lock) {
  ++changes_;
  lock.unlock();
  changed_.notify_all();
}

}  // namespace nestd
