// Where the search gets its threads. The core owns none.

#pragma once

#include <functional>

namespace nestd {

class Executor {
 public:
  virtual ~Executor() = default;

  // The most threads that one ParallelFor can use, the caller's included.
  virtual int concurrency() const = 0;

  // Runs body(0) to body(count - 1), each once, and returns when all have ended. The caller takes
  // part, so it makes progress when every other thread is busy. Rethrows the first exception.
  virtual void ParallelFor(int count, const std::function<void(int)>& body) = 0;
};

class InlineExecutor final : public Executor {
 public:
  int concurrency() const override { return 1; }
  void ParallelFor(int count, const std::function<void(int)>& body) override {
    for (int i = 0; i < count; ++i) body(i);
  }
};

}  // namespace nestd
