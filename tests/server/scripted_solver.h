// A solver for SquareJob that does what a test tells it to, when it is told.

#pragma once

#include <condition_variable>
#include <deque>
#include <functional>
#include <memory>
#include <mutex>

#include "core/model/figures.h"
#include "server/options.h"
#include "tests/server/support.h"

namespace nestd {

// One call of the solver. It lasts until it is told to end or is cancelled.
class ScriptedRun {
 public:
  ScriptedRun(SolveOptions options, Budget budget, int threads)
      : options(std::move(options)), budget(std::move(budget)), threads(threads) {}

  // Reports a layout of this utilization, and 10 more moves.
  void Improve(double utilization) {
    Do([=, this] {
      outcome_.solution = {.layouts = {{.placements = {{0, {10 / utilization - 10, 0}}}}}};
      FillFigures(*problem_, outcome_.solution);
      outcome_.stats.moves += 10;
      listener_->OnImprovement(outcome_.solution, outcome_.stats);
    });
  }
  void End(StopReason reason = StopReason::kStalled) {
    Do([=, this] { outcome_.stop_reason = reason; });
  }
  // On the solver's thread, in order.
  void Do(std::function<void()> step) {
    const std::lock_guard lock(mutex_);
    steps_.push_back(std::move(step));
    told_.notify_one();
  }

  Outcome Play(const Problem& problem, Listener& listener) {
    problem_ = &problem;
    listener_ = &listener;
    while (outcome_.stop_reason == StopReason::kCancelled) {
      std::unique_lock lock(mutex_);
      if (!told_.wait(lock, budget.cancellation, [&] { return !steps_.empty(); })) break;
      const std::function<void()> step = std::move(steps_.front());
      steps_.pop_front();
      lock.unlock();
      step();
    }
    return outcome_;
  }

  const SolveOptions options;
  const Budget budget;
  const int threads;

 private:
  std::mutex mutex_;
  std::condition_variable_any told_;
  std::deque<std::function<void()>> steps_;
  const Problem* problem_ = nullptr;
  Listener* listener_ = nullptr;
  Outcome outcome_{.stop_reason = StopReason::kCancelled};
};

class ScriptedSolver {
 public:
  Solver solver() {
    return [this](const Problem& problem, const SolveOptions& options, const Budget& budget,
                  Listener& listener, NfpCache& /*cache*/, Executor& executor) {
      std::unique_lock lock(mutex_);
      ScriptedRun& run = runs_.emplace_back(options, budget, executor.concurrency());
      lock.unlock();
      return run.Play(problem, listener);
    };
  }

  // Waits for the solver's next call.
  ScriptedRun& NextRun() {
    WaitUntil([&] { return runs() > taken_; });
    const std::lock_guard lock(mutex_);
    return runs_[taken_++];
  }

  size_t runs() {
    const std::lock_guard lock(mutex_);
    return runs_.size();
  }

 private:
  std::mutex mutex_;
  std::deque<ScriptedRun> runs_;
  size_t taken_ = 0;
};

}  // namespace nestd
