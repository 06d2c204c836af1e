#include "server/http/workers.h"

#include <system_error>
#include <utility>

namespace nestd::http {
namespace {

constexpr std::chrono::seconds kLongestIdle(10);

}  // namespace

bool Workers::Post(std::function<void()> task) {
  Threads retired;  // Joined after the lock is released.
  const std::lock_guard lock(mutex_);
  retired.swap(retired_);
  if (stopping_) return false;
  if (idle_ <= tasks_.size()) {
    const auto self = threads_.emplace(threads_.end());
    try {
      *self = std::jthread([this, self] { Work(self); });
    } catch (const std::system_error&) {
      threads_.erase(self);
      if (threads_.empty()) return false;
    }
  }
  tasks_.push_back(std::move(task));
  changed_.notify_one();
  return true;
}

void Workers::Stop() {
  Threads all;
  const std::lock_guard lock(mutex_);
  stopping_ = true;
  all.splice(all.end(), threads_);
  all.splice(all.end(), retired_);
  changed_.notify_all();
}

void Workers::Work(Threads::iterator self) {
  std::unique_lock lock(mutex_);
  while (true) {
    ++idle_;
    changed_.wait_for(lock, kLongestIdle, [this] { return stopping_ || !tasks_.empty(); });
    --idle_;
    if (tasks_.empty()) break;
    std::function<void()> task = std::move(tasks_.front());
    tasks_.pop_front();
    lock.unlock();
    std::exchange(task, nullptr)();
    lock.lock();
  }
  if (!stopping_) retired_.splice(retired_.end(), threads_, self);
}

}  // namespace nestd::http
