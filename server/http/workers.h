// Threads for calls that may block. No task waits for another: a thread is started when none is
// idle, and ends when it has long been. The limit on connections bounds them.

#pragma once

#include <condition_variable>
#include <deque>
#include <functional>
#include <list>
#include <mutex>
#include <thread>

namespace nestd::http {

class Workers {
 public:
  ~Workers() { Stop(); }

  // Returns false, and drops the task, once stopping has begun or if no thread is to be had.
  bool Post(std::function<void()> task);
  // Waits for every task that was posted.
  void Stop();

 private:
  using Threads = std::list<std::jthread>;

  void Work(Threads::iterator self);

  std::mutex mutex_;
  std::condition_variable changed_;
  std::deque<std::function<void()>> tasks_;
  bool stopping_ = false;
  size_t idle_ = 0;
  Threads threads_;
  Threads retired_;
};

}  // namespace nestd::http
