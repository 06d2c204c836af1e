#include "server/support/call_memory.h"

#include <algorithm>
#include <new>

#include "absl/strings/str_cat.h"
#include "proto/wire/errors.h"
#include "server/support/allocation_meter.h"
#include "server/support/machine.h"

namespace nestd {
namespace {

using namespace std::chrono_literals;

// So much is every call's without asking, so that small calls never wait.
constexpr int64_t kFree = 256 << 10;
constexpr auto kAftermath = 500ms;
constexpr auto kWaitPeriod = 50ms;

absl::Status Busy() {
  return Error(absl::StatusCode::kUnavailable, "SERVER_BUSY",
               "other calls are using the server's memory; try again");
}

absl::Status TooLarge(int64_t limit) {
  return Error(absl::StatusCode::kResourceExhausted, "OUT_OF_MEMORY",
               absl::StrCat("the call needs more than the ", limit >> 20,
                            " MiB that this server gives one; ask for less at once"));
}

// Free memory counts until it is given back, which takes time, so that is done only when it tells.
int64_t MemoryInUseBeyond(int64_t bytes) {
  if (MemoryInUse() <= bytes) return 0;
  ReleaseFreeMemory();
  return MemoryInUse() - bytes;
}

}  // namespace

absl::Status TooManyUploads() {
  return Error(absl::StatusCode::kUnavailable, "TOO_MANY_UPLOADS",
               "the server's memory has no room for this request now; try again");
}

CallMemory::CallMemory(int64_t process_limit, std::chrono::nanoseconds patience)
    : process_limit_(process_limit), patience_(patience) {}

// The last eighth is kept from large calls, so that downloads cannot shut out new jobs.
int64_t CallMemory::LimitFor(int64_t total) const {
  const int64_t limit = process_limit_ / 2;
  return total > limit / 32 ? limit / 8 * 7 : limit;
}

int64_t CallMemory::held() const {
  const std::lock_guard lock(mutex_);
  return held_;
}

CallMemory::Pressure CallMemory::pressure() const {
  const int64_t excess = MemoryInUseBeyond(process_limit_);
  if (excess <= 0) return Pressure::kNone;
  const std::lock_guard lock(mutex_);
  const auto now = Clock::now();
  const int64_t of_calls = std::max(held_, now < peak_until_ ? recent_peak_ : 0);
  return excess <= of_calls || now < uploads_until_ ? Pressure::kFromCalls : Pressure::kFromJobs;
}

bool CallMemory::is_nearly_full() const { return MemoryInUseBeyond(process_limit_ / 8 * 7) > 0; }

void CallMemory::NoteUploads() {
  const std::lock_guard lock(mutex_);
  uploads_until_ = Clock::now() + kAftermath;
}

void CallMemory::Close() {
  const std::lock_guard lock(mutex_);
  closed_ = true;
  freed_.notify_all();
}

bool CallMemory::Share::TryHold(int64_t total) {
  const int64_t more = total - kFree - held_;
  if (more <= 0) return true;
  if (MemoryInUse() + more > memory_.process_limit_) return false;
  const std::lock_guard lock(memory_.mutex_);
  if (memory_.held_ + more > memory_.LimitFor(total)) return false;
  memory_.held_ += more;
  held_ += more;
  return true;
}

absl::Status CallMemory::Share::Await(int64_t total) {
  const int64_t limit = memory_.LimitFor(total);
  if (total > limit) return TooLarge(limit);
  const auto give_up = Clock::now() + memory_.patience_;
  while (!TryHold(total)) {
    MemoryInUseBeyond(memory_.process_limit_ - total);
    std::unique_lock lock(memory_.mutex_);
    // Calls that each held what another waits for would all wait in vain.
    const bool is_hopeless = memory_.held_by_waiters_ + total > limit;
    if (is_hopeless || memory_.closed_ || Clock::now() >= give_up) return Busy();
    memory_.held_by_waiters_ += held_;
    memory_.freed_.wait_for(lock, kWaitPeriod);
    memory_.held_by_waiters_ -= held_;
  }
  return absl::OkStatus();
}

absl::Status CallMemory::Share::Take(int64_t bytes) {
  const int64_t total = std::min(in_use_ + bytes, memory_.LimitFor(kUnlimited));
  NESTD_RETURN_IF_ERROR(Await(total));
  in_use_ = total;
  return absl::OkStatus();
}

bool CallMemory::Share::TryTake(int64_t bytes) {
  // In steps, because each looks at the whole process.
  const int64_t total = in_use_ + bytes;
  if (total > kFree + held_ && !TryHold(total + kFree)) return false;
  in_use_ = total;
  return true;
}

void CallMemory::Share::KeepOnly(int64_t bytes) {
  in_use_ = bytes;
  const int64_t spare = held_ - std::max<int64_t>(bytes - kFree, 0);
  if (spare <= 0) return;
  held_ -= spare;
  const std::lock_guard lock(memory_.mutex_);
  if (const auto now = Clock::now();
      now >= memory_.peak_until_ || memory_.held_ >= memory_.recent_peak_) {
    memory_.recent_peak_ = memory_.held_;
    memory_.peak_until_ = now + kAftermath;
  }
  memory_.held_ -= spare;
  memory_.freed_.notify_all();
}

absl::Status CallMemory::Share::Repeat(const std::function<void()>& work,
                                       const std::function<void()>& discard, int64_t expected,
                                       int64_t most) {
  const int64_t room = memory_.LimitFor(kUnlimited) - in_use_;
  const auto allowance = [&] { return std::min(most, kFree + held_ - in_use_); };
  const auto extend = [&](int64_t needed) {
    if (needed <= most && !TryHold(in_use_ + needed + needed / 4)) TryHold(in_use_ + needed);
    return allowance();
  };
  while (true) {
    NESTD_RETURN_IF_ERROR(Await(in_use_ + std::min(expected, room)));
    int64_t left = 0;
    int64_t refused = 0;
    {
      const AllocationMeter meter(allowance(), extend);
      try {
        work();
      } catch (const std::bad_alloc&) {
        refused = kUnlimited;
      }
      left = std::max<int64_t>(meter.bytes(), 0);
      if (meter.refused() > 0) refused = meter.refused();
    }
    if (refused > 0) discard();
    KeepOnly(in_use_ + (refused > 0 ? 0 : left));
    if (refused == 0) return absl::OkStatus();
    if (refused > most) {
      return Error(absl::StatusCode::kResourceExhausted, "MESSAGE_TOO_LARGE",
                   absl::StrCat("the request would take over ", most >> 20,
                                " MiB when read, far more than any job or result of its size"));
    }
    if (refused > room) return TooLarge(memory_.LimitFor(kUnlimited));
    expected = std::min(most, 2 * refused);
  }
}

}  // namespace nestd
