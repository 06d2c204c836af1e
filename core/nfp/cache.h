#pragma once

#include <cstddef>
#include <cstdint>

namespace nestd {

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

  explicit NfpCache(size_t /*limit_bytes*/ = kDefaultLimitBytes) {}
  Stats stats() const { return {}; }
};

}  // namespace nestd
