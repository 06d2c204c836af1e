// The lanes of one search: their tables, and the slices in which they work side by side.

#pragma once

#include <functional>
#include <list>
#include <optional>
#include <vector>

#include "core/compaction/mover.h"
#include "core/placement/decoder.h"
#include "core/runtime/executor.h"

namespace nestd {

class Lanes {
 public:
  // With a `counted` number of lanes, they measure their slices in moves, so that what they do
  // depends on neither the clock nor the threads. Without, there is one for each thread. The alarm
  // cuts the choice of resolutions short.
  Lanes(const Catalog& catalog, NfpCache& cache, Executor& executor, std::optional<int> counted,
        const Alarm& alarm = {});

  const Catalog& catalog() const { return catalog_; }
  NfpCache& cache() const { return cache_; }
  Executor& executor() const { return executor_; }
  int count() const { return tables_.size(); }
  bool is_counted() const { return counted_; }
  bool is_crowded() const { return whole_.is_crowded; }
  // Whether freely rotating parts have so many angles that their tables must be coarser.
  bool has_costly_wheels() const;

  // At the working resolution.
  PairTable& Pairs(int lane) { return Table(lane, aligned_.working); }
  Decoder MakeDecoder(int lane, const Alarm& alarm) {
    return {Pairs(lane), alarm, aligned_.is_crowded};
  }
  // Its outlines stay coarse enough for all pairs of shapes, even after Focus.
  Decoder MakeWholeDecoder(const Alarm& alarm) {
    return {Table(0, whole_.working), alarm, is_crowded()};
  }
  std::vector<Decoder> MakeDecoders(const Alarm& alarm);  // One for each lane.
  MoveTables TablesFor(int lane, bool finishing, bool turning);
  // From now on, moves meet only this share of all pairs of shapes. So their outlines have full
  // detail however many they are, and they use the wheels if so many moves repay those tables.
  // Nothing may still refer to a table.
  void Focus(double share, double moves, const Alarm& alarm);

  // Builds the working tables of all main orientations, unless there are too many.
  void BuildTables(const Alarm& alarm);

  // To be called when the catalog has gained orientations.
  void FollowCatalog();

  // Calls work(lane, index) for each index below `tasks`, until the alarm rings.
  void ForEach(int tasks, const Alarm& alarm, const std::function<void(int, int)>& work);

  // Calls step(lane) on every lane for a few milliseconds, or until it returns false. Returns the
  // moves that the steps which returned true count as.
  int64_t RunSlice(const Alarm& alarm, const std::function<bool(int)>& step,
                   int moves_per_step = 1);

 private:
  PairTable& Table(int lane, Resolution resolution);

  const Catalog& catalog_;
  NfpCache& cache_;
  Executor& executor_;
  bool counted_;
  Resolutions whole_;  // As `aligned_` was before any focus.
  Resolutions aligned_;
  Resolutions turning_;
  bool may_turn_;  // Whether the wheels' tables are worth building.
  std::vector<std::list<PairTable>> tables_;
};

}  // namespace nestd
