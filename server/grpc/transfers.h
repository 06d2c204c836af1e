// Cuts off the transfers that would hold memory at other callers' expense.
//
// gRPC buffers a whole message before it compares it with the size limit, and tells nothing of it
// meanwhile. So only the memory of the whole process shows what uploads take.

#pragma once

#include <condition_variable>
#include <functional>
#include <list>
#include <mutex>
#include <optional>
#include <thread>

#include "core/runtime/budget.h"
#include "server/support/call_memory.h"

namespace nestd::rpc {

class Transfers {
 public:
  explicit Transfers(CallMemory& memory);

  // Runs `transfer`, which `cancel` must end from another thread. It is cancelled at `latest_end`,
  // if there is one, and an upload also when memory is nearly full.
  bool Watch(bool is_upload, std::optional<Clock::time_point> latest_end,
             const std::function<bool()>& transfer, std::function<void()> cancel);

 private:
  struct Transfer {
    bool is_upload;
    Clock::time_point start;
    std::optional<Clock::time_point> latest_end;
    std::function<void()> cancel;
  };

  void Run(const std::stop_token& stop);

  CallMemory& memory_;
  std::mutex mutex_;
  std::condition_variable_any begun_;
  std::list<Transfer> transfers_;
  std::jthread thread_;
};

}  // namespace nestd::rpc
