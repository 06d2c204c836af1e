// A few threads for calls that may block.

#pragma once

#include <condition_variable>
#include <deque>
#include <functional>
#include <mutex>
#include <thread>
#include <vector>

namespace nestd::http {

class Workers {
 public:
  explicit Workers(int count);
  ~Workers() { Stop(); }

  // Returns false, and drops the task, once stopping has begun.
  bool Post(std::function<void()> task);
  // Waits for every task that was posted.
  void Stop();

 private:
  void Work();

  std::mutex mutex_;
  std::condition_variable changed_;
  std::deque<std::function<void()>> tasks_;
  bool stopping_ = false;
  std::vector<std::jthread> threads_;
};

}  // namespace nestd::http
