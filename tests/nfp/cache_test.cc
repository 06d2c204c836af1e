#include "core/nfp/cache.h"

#include <gtest/gtest.h>

#include <latch>
#include <thread>

#include "core/nfp/nfp.h"
#include "tests/geometry/support.h"

namespace nestd {
namespace {

using namespace testing_support;

Outline Star(uint64_t seed) {
  Random random(seed);
  return Outline({RandomStar(random, 30, 4, 10)});
}

// Each of several threads fetches the same 60 entries, starting together.
void FetchTogether(NfpCache& cache) {
  constexpr int kThreads = 4;
  const Outline a = Star(1);
  const Outline b = Star(2);
  std::latch start(kThreads);
  std::vector<std::jthread> threads(kThreads);
  for (std::jthread& thread : threads) {
    thread = std::jthread([&] {
      start.arrive_and_wait();
      for (int degrees = 0; degrees < 60; ++degrees) {
        EXPECT_GT(cache.Get(a, b, degrees * kTicksPerDegree, 8)->PenetrationAt({}, 0).depth, 0);
      }
    });
  }
}

TEST(NfpCache, IsKeyedByGeometry) {
  NfpCache cache;
  const auto first = cache.Get(Star(1), Star(2), 0, 8);
  EXPECT_EQ(cache.Get(Star(1), Star(2), 0, 8), first);
  EXPECT_NE(cache.Get(Star(1), Star(3), 0, 8), first);
  EXPECT_NE(cache.Get(Star(1), Star(2), 1, 8), first);
  EXPECT_EQ(cache.stats().hits, 1);
  EXPECT_EQ(cache.stats().misses, 3);
}

TEST(NfpCache, BuildsAnEntryOnceHoweverManyThreadsWantIt) {
  NfpCache cache;
  FetchTogether(cache);
  EXPECT_EQ(cache.stats().misses, 60);
  EXPECT_EQ(cache.stats().hits, 180);
}

TEST(NfpCache, KeepsItsLimitUnderManyThreads) {
  NfpCache cache(50'000);
  FetchTogether(cache);
  EXPECT_LE(cache.stats().bytes, 50'000);
  EXPECT_EQ(cache.stats().entries + cache.stats().evictions, cache.stats().misses);
  EXPECT_GT(cache.epoch(), 0);
}

TEST(NfpCache, EvictsWhatWasFetchedLongestAgo) {
  NfpCache cache(100'000);
  const auto favourite = cache.Get(Star(1), Star(1), 0, 8);
  const auto neglected = cache.Get(Star(1), Star(2), 0, 8);
  for (int seed = 3; cache.stats().evictions < 3; ++seed) {
    cache.Get(Star(1), Star(seed), 0, 8);
    ASSERT_EQ(cache.Get(Star(1), Star(1), 0, 8), favourite);
  }
  EXPECT_NE(cache.Get(Star(1), Star(2), 0, 8), neglected);
  EXPECT_GT(neglected->PenetrationAt({}, 0).depth, 0);
}

}  // namespace
}  // namespace nestd
