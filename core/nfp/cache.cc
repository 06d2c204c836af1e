#include "core/nfp/cache.h"

#include <list>
#include <mutex>
#include <tuple>

#include "absl/container/flat_hash_map.h"
#include "core/nfp/nfp.h"

namespace nestd {
namespace {

using Key = std::tuple<Fingerprint, Fingerprint, Ticks, int>;

// What the map, the list and the allocator spend on an entry.
constexpr size_t kEntryOverhead = 400;

struct Entry {
  std::mutex building;
  std::shared_ptr<const Nfp> nfp;
  // The rest belongs to the cache's own lock. An entry joins the list once it is built.
  size_t bytes = 0;
  std::list<Key>::iterator place;
};

}  // namespace

struct NfpCache::State {
  size_t limit = 0;
  std::mutex mutex;
  absl::flat_hash_map<Key, std::shared_ptr<Entry>> entries;
  std::list<Key> by_age;  // Oldest first.
  size_t evicted_bytes = 0;
  Stats stats;
};

NfpCache::NfpCache(size_t limit_bytes) : state_(std::make_unique<State>()) {
  state_->limit = limit_bytes;
}

NfpCache::~NfpCache() = default;

std::shared_ptr<const Nfp> NfpCache::Get(const Outline& fixed, const Outline& moving, Ticks turn,
                                         int cells) {
  State& state = *state_;
  const Key key{fixed.fingerprint(), moving.fingerprint(), turn, cells};
  std::unique_lock lock(state.mutex);
  std::shared_ptr<Entry>& slot = state.entries[key];
  if (!slot) slot = std::make_shared<Entry>();
  const std::shared_ptr<Entry> entry = slot;
  if (entry->bytes > 0) {
    ++state.stats.hits;
    state.by_age.splice(state.by_age.end(), state.by_age, entry->place);
    return entry->nfp;
  }
  lock.unlock();

  const std::lock_guard building(entry->building);
  if (entry->nfp) {
    lock.lock();
    ++state.stats.hits;
    return entry->nfp;
  }
  const Rotation rotation = Rotation::Degrees(static_cast<double>(turn) / kTicksPerDegree);
  entry->nfp = std::make_shared<const Nfp>(TraceBoundary(fixed, moving, rotation), cells);

  lock.lock();
  ++state.stats.misses;
  entry->place = state.by_age.insert(state.by_age.end(), key);
  entry->bytes = entry->nfp->bytes() + kEntryOverhead;
  state.stats.bytes += entry->bytes;
  while (static_cast<size_t>(state.stats.bytes) > state.limit) {
    const size_t bytes = state.entries.extract(state.by_age.front()).mapped()->bytes;
    state.by_age.pop_front();
    state.stats.bytes -= bytes;
    state.evicted_bytes += bytes;
    ++state.stats.evictions;
  }
  epoch_.store(state.evicted_bytes / (state.limit / 4 + 1), std::memory_order_relaxed);
  return entry->nfp;
}

NfpCache::Stats NfpCache::stats() const {
  const std::lock_guard lock(state_->mutex);
  Stats stats = state_->stats;
  stats.entries = state_->by_age.size();
  return stats;
}

}  // namespace nestd
