// Every limit on one search: time, counted work, a goal and cancellation.

#pragma once

#include <chrono>
#include <cstdint>
#include <optional>
#include <stop_token>

namespace nestd {

using Clock = std::chrono::steady_clock;

// The search ends at the first limit that it meets.
struct Budget {
  // Solve returns by this time, its last check of the layout included.
  std::optional<Clock::time_point> deadline;
  // IGAA generations. `auto` spends them first, then compacts until another limit is met.
  std::optional<int> generations;
  // Compaction moves. Without a deadline or a stall time, the result depends on the seed alone.
  std::optional<int64_t> moves;
  // Time without a better layout.
  std::optional<Clock::duration> stall_time;
  // From 0 to 1.
  std::optional<double> target_utilization;
  std::stop_token cancellation;
};

enum class StopReason {
  kTimeLimit,
  kGenerationLimit,
  kMoveLimit,
  kStalled,
  kTargetReached,
  kOptimal,
  kCancelled,
};

}  // namespace nestd
