// The no-fit polygons of every job and thread, keyed by geometry.
//
// Threads that want the same entry at once build it once. Past the memory limit, the entries
// fetched longest ago go; those still in use live until their users let go.

#pragma once

#include <atomic>
#include <cstddef>
#include <cstdint>
#include <memory>

namespace nestd {

class Nfp;
class Outline;

// A relative angle, in units that make equal angles compare equal.
using Ticks = uint32_t;
inline constexpr int64_t kTicksPerDegree = 10'000'000;
inline constexpr int64_t kTicksPerTurn = 360 * kTicksPerDegree;

class NfpCache {
 public:
  struct Stats {
    int64_t hits = 0;
    int64_t misses = 0;  // Each one built an entry.
    int64_t evictions = 0;
    int64_t entries = 0;
    int64_t bytes = 0;
  };

  static constexpr size_t kDefaultLimitBytes = size_t{512} << 20;

  explicit NfpCache(size_t limit_bytes = kDefaultLimitBytes);
  ~NfpCache();

  // The offsets of `moving`, turned by `turn`, from `fixed`, with tables of `cells` a side.
  std::shared_ptr<const Nfp> Get(const Outline& fixed, const Outline& moving, Ticks turn,
                                 int cells);

  // Rises each time a quarter of the limit has been evicted. Users that hold on to entries let go
  // when it does, which bounds the memory that evicted entries keep.
  int64_t epoch() const { return epoch_.load(std::memory_order_relaxed); }

  Stats stats() const;

 private:
  struct State;

  std::unique_ptr<State> state_;
  std::atomic<int64_t> epoch_ = 0;
};

}  // namespace nestd
