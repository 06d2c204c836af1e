// The memory that calls may hold between them, for requests, files and responses. Knowing it tells
// a job's own memory from its neighbours'.

#pragma once

#include <chrono>
#include <condition_variable>
#include <cstdint>
#include <functional>
#include <limits>
#include <mutex>
#include <optional>

#include "absl/status/status.h"

namespace nestd {

// Safe to use from several threads.
class CallMemory {
 public:
  // What one call holds, until it is destroyed. Use it from one thread at a time.
  //
  // A call that must wait too long gets SERVER_BUSY. One that could never fit gets OUT_OF_MEMORY.
  class Share {
   public:
    explicit Share(CallMemory& memory) : memory_(memory) {}
    Share(const Share&) = delete;
    ~Share() { KeepOnly(0); }

    // Counts so many more bytes as in use, once there is room. They are an estimate, so more than
    // a call may have counts as all that it may.
    absl::Status Take(int64_t bytes);
    // The same without waiting.
    bool TryTake(int64_t bytes);
    // Says how much is still in use.
    void KeepOnly(int64_t bytes);
    int64_t in_use() const { return in_use_; }
    // Whether it has more than every call gets without asking.
    bool is_large() const { return held_ > 0; }

    // Runs `work`, which returns a Status or a StatusOr, and counts what it leaves allocated. It
    // starts when `expected` bytes are free. If it outgrows what is free it is broken off, and run
    // again when there is more, so it must change nothing shared. Past `most` it ends with
    // MESSAGE_TOO_LARGE.
    template <typename Work>
    auto Meter(Work work, int64_t expected = 0, int64_t most = kUnlimited) -> decltype(work()) {
      std::optional<decltype(work())> outcome;
      absl::Status status =
          Repeat([&] { outcome.emplace(work()); }, [&] { outcome.reset(); }, expected, most);
      if (!status.ok()) return status;
      return *std::move(outcome);
    }

   private:
    absl::Status Repeat(const std::function<void()>& work, const std::function<void()>& discard,
                        int64_t expected, int64_t most);
    absl::Status Await(int64_t total);
    bool TryHold(int64_t total);

    CallMemory& memory_;
    int64_t in_use_ = 0;
    int64_t held_ = 0;
  };

  enum class Pressure {
    kNone,
    kFromCalls,  // The process is past its limit, and would not be without them.
    kFromJobs,
  };

  static constexpr int64_t kUnlimited = std::numeric_limits<int64_t>::max();

  // Calls may hold half of `process_limit`, while the process is within it.
  CallMemory(int64_t process_limit, std::chrono::nanoseconds patience);

  int64_t held() const;
  Pressure pressure() const;
  // Whether uploads of unknown size should be cut off.
  bool is_nearly_full() const;
  // Says that such uploads are taking memory, or did until just now.
  void NoteUploads();
  // Ends every wait, now and later.
  void Close();

 private:
  using Clock = std::chrono::steady_clock;

  int64_t LimitFor(int64_t total) const;

  const int64_t process_limit_;
  const std::chrono::nanoseconds patience_;

  mutable std::mutex mutex_;  // Guards the rest.
  std::condition_variable freed_;
  int64_t held_ = 0;
  int64_t held_by_waiters_ = 0;
  // The most that was held lately, since freed memory takes a moment to leave the process.
  int64_t recent_peak_ = 0;
  Clock::time_point peak_until_;
  Clock::time_point uploads_until_;
  bool closed_ = false;
};

// For a request that TryTake has found no room for.
absl::Status TooManyUploads();

// Gives the most that a message of so many bytes may grow to when it is parsed.
inline int64_t MostParsedBytes(size_t bytes) {
  return (int64_t{16} << 20) + 12 * static_cast<int64_t>(bytes);
}

}  // namespace nestd
