#pragma once

#include <chrono>
#include <condition_variable>
#include <mutex>

#include "absl/cleanup/cleanup.h"
#include "proto/wire/errors.h"

namespace nestd {

// Lets a fixed number of calls run at once. The others wait their turn for a time, then fail.
class Gate {
 public:
  Gate(int places, std::chrono::nanoseconds patience) : free_(places), patience_(patience) {}

  // `call` returns a Status or a StatusOr.
  template <typename Call>
  auto Pass(Call call) -> decltype(call()) {
    {
      std::unique_lock lock(mutex_);
      if (!freed_.wait_for(lock, patience_, [&] { return free_ > 0; })) {
        return Error(absl::StatusCode::kUnavailable, "SERVER_BUSY",
                     "the server is busy with other files; try again");
      }
      --free_;
    }
    const absl::Cleanup leave = [this] {
      const std::lock_guard lock(mutex_);
      ++free_;
      freed_.notify_one();
    };
    return call();
  }

 private:
  std::mutex mutex_;
  std::condition_variable freed_;
  int free_;
  const std::chrono::nanoseconds patience_;
};

}  // namespace nestd
