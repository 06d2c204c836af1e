#include "server/grpc/transfers.h"

#include <algorithm>

namespace nestd::rpc {
namespace {

// A request of ordinary size arrives within one period, and is never cut off.
constexpr auto kPeriod = std::chrono::milliseconds(10);

}  // namespace

Transfers::Transfers(CallMemory& memory)
    : memory_(memory), thread_([this](const std::stop_token& stop) { Run(stop); }) {}

bool Transfers::Watch(bool is_upload, std::optional<Clock::time_point> latest_end,
                      const std::function<bool()>& transfer, std::function<void()> cancel) {
  std::unique_lock lock(mutex_);
  const auto entry =
      transfers_.insert(transfers_.end(), {is_upload, Clock::now(), latest_end, std::move(cancel)});
  if (transfers_.size() == 1) begun_.notify_one();
  lock.unlock();
  const bool is_done = transfer();
  lock.lock();
  transfers_.erase(entry);
  return is_done;
}

void Transfers::Run(const std::stop_token& stop) {
  std::unique_lock lock(mutex_);
  while (!stop.stop_requested() && begun_.wait(lock, stop, [&] { return !transfers_.empty(); })) {
    const auto before = Clock::now();
    const auto is_long_upload = [&](const Transfer& of) {
      return of.is_upload && of.start < before;
    };
    lock.unlock();
    std::this_thread::sleep_for(kPeriod);
    lock.lock();
    bool is_full = false;
    if (std::ranges::any_of(transfers_, is_long_upload)) {
      lock.unlock();
      is_full = memory_.is_nearly_full();
      if (is_full) memory_.NoteUploads();
      lock.lock();
    }
    // The older half, which spares a small request whose thread was merely held up.
    auto to_cut = is_full ? (std::ranges::count_if(transfers_, is_long_upload) + 1) / 2 : 0;
    for (const Transfer& transfer : transfers_) {
      const bool is_late = transfer.latest_end && Clock::now() >= *transfer.latest_end;
      if (is_late || (is_long_upload(transfer) && to_cut-- > 0)) transfer.cancel();
    }
  }
}

}  // namespace nestd::rpc
