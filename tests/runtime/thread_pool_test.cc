#include "core/runtime/thread_pool.h"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <atomic>
#include <chrono>
#include <latch>
#include <stdexcept>
#include <thread>
#include <vector>

namespace nestd {
namespace {

// Counts the most bodies that were ever running at once.
class Crowd {
 public:
  void Visit() {
    const int now = ++inside_;
    for (int most = most_; now > most && !most_.compare_exchange_weak(most, now);) {
    }
    std::this_thread::sleep_for(std::chrono::microseconds(300));
    --inside_;
  }
  int most() const { return most_; }

 private:
  std::atomic<int> inside_ = 0;
  std::atomic<int> most_ = 0;
};

TEST(ThreadPool, RunsEachItemOnce) {
  for (const int threads : {0, 1, 2, 5}) {
    ThreadPool pool(threads);
    for (int count = 0; count < 60; ++count) {
      std::vector<int> runs(count);
      pool.ParallelFor(count, [&](int index) { ++runs[index]; });
      EXPECT_THAT(runs, testing::Each(1));
    }
    EXPECT_EQ(pool.busy_threads(), 0);
  }
}

TEST(ThreadPool, ALoneSearchGetsEveryThread) {
  ThreadPool pool(4);
  ThreadPool::Share share(pool);
  {
    const ThreadPool::Share passing(pool);
  }
  std::latch all_inside(4);
  std::latch all_counted(4);
  share.ParallelFor(4, [&](int) {
    all_inside.arrive_and_wait();
    EXPECT_EQ(pool.busy_threads(), 4);
    all_counted.arrive_and_wait();
  });
  EXPECT_EQ(pool.busy_threads(), 1);
}

TEST(ThreadPool, KeepsToAShareLimit) {
  ThreadPool pool(6);
  ThreadPool::Share share(pool, 2);
  EXPECT_EQ(share.concurrency(), 2);
  Crowd crowd;
  share.ParallelFor(6, [&](int) { share.ParallelFor(10, [&](int) { crowd.Visit(); }); });
  EXPECT_LE(crowd.most(), 2);
}

TEST(ThreadPool, CountsDriversAmongItsThreads) {
  ThreadPool pool(4);
  Crowd crowd;
  std::latch all_driving(3);
  {
    std::vector<std::jthread> drivers(3);
    for (std::jthread& driver : drivers) {
      driver = std::jthread([&] {
        ThreadPool::Share share(pool);
        all_driving.arrive_and_wait();
        for (int round = 0; round < 5; ++round) share.ParallelFor(10, [&](int) { crowd.Visit(); });
      });
    }
  }
  EXPECT_LE(crowd.most(), 4);
}

TEST(ThreadPool, GivesALateSearchItsHalf) {
  ThreadPool pool(4);
  std::atomic<bool> done = false;
  std::latch first_has_all(4);
  std::jthread first([&] {
    pool.ParallelFor(1'000'000, [&](int index) {
      if (index < 4) first_has_all.arrive_and_wait();
      if (!done) std::this_thread::sleep_for(std::chrono::milliseconds(1));
    });
  });
  first_has_all.wait();
  std::latch second_has_two(2);
  pool.ParallelFor(2, [&](int) { second_has_two.arrive_and_wait(); });
  EXPECT_TRUE(second_has_two.try_wait());
  done = true;
}

TEST(ThreadPool, NestedCallsFinish) {
  ThreadPool pool(3);
  std::atomic<int> sum = 0;
  pool.ParallelFor(
      8, [&](int outer) { pool.ParallelFor(8, [&](int inner) { sum += outer * 8 + inner; }); });
  EXPECT_EQ(sum, 63 * 64 / 2);
}

TEST(ThreadPool, RethrowsAfterEveryItemHasEnded) {
  ThreadPool pool(3);
  std::atomic<int> runs = 0;
  const auto body = [&](int index) {
    ++runs;
    if (index % 7 == 3) throw std::runtime_error("bad item");
  };
  EXPECT_THROW(pool.ParallelFor(50, body), std::runtime_error);
  EXPECT_EQ(runs, 50);
}

}  // namespace
}  // namespace nestd
