#include "core/planning/search/lanes.h"

#include <atomic>

#include "core/catalog/angles.h"

namespace nestd {
namespace {

constexpr int kCountedSlice = 512;
constexpr auto kSlice = std::chrono::milliseconds(8);
constexpr int kMovesPerLookAtClock = 8;
constexpr double kTableTimePerMove = 1.2;  // In microseconds: about a fifth of the move's own.
constexpr int kFocusedCells = 8;

}  // namespace

Lanes::Lanes(const Catalog& catalog, NfpCache& cache, Executor& executor,
             std::optional<int> counted, const Alarm& alarm)
    : catalog_(catalog),
      cache_(cache),
      executor_(executor),
      counted_(counted.has_value()),
      whole_(ChooseResolutions(catalog, false, alarm)),
      aligned_(whole_),
      turning_(ChooseResolutions(catalog, true, alarm)),
      may_turn_(turning_.tables <= kMostWheelTables),
      tables_(counted.value_or(executor.concurrency())) {}

PairTable& Lanes::Table(int lane, Resolution resolution) {
  for (PairTable& table : tables_[lane]) {
    if (table.resolution() == resolution) return table;
  }
  return tables_[lane].emplace_back(catalog_, cache_, resolution);
}

bool Lanes::has_costly_wheels() const { return may_turn_ && turning_.working != aligned_.working; }

std::vector<Decoder> Lanes::MakeDecoders(const Alarm& alarm) {
  std::vector<Decoder> decoders;
  decoders.reserve(count());
  for (int lane = 0; lane < count(); ++lane) decoders.push_back(MakeDecoder(lane, alarm));
  return decoders;
}

MoveTables Lanes::TablesFor(int lane, bool finishing, bool turning) {
  turning = turning && may_turn_;
  const Resolutions& chosen = turning ? turning_ : aligned_;
  // The finer tables of a costly wheel would take more time and memory than all the rest.
  return {&Table(lane, chosen.working), &Table(lane, finishing ? chosen.finishing : chosen.working),
          turning && !(finishing && has_costly_wheels())};
}

void Lanes::Focus(double share, double moves, const Alarm& alarm) {
  // Finer ones than medium slow the moves by more than they gain, unless there are few.
  const Resolution whole = (may_turn_ ? turning_ : aligned_).working;
  const Resolution full{std::min(Detail::kMedium, whole.detail),
                        std::max(kFocusedCells, whole.cells)};
  const double wheel_tables = Min(1, share) * turning_.tables;
  may_turn_ = may_turn_ ||
              FinestWithin(catalog_, wheel_tables, kTableTimePerMove * moves, alarm) <= full.detail;
  aligned_ = turning_ = {.working = full, .finishing = full};
  // They would keep polygons alive that the cache has long evicted.
  for (std::list<PairTable>& lane : tables_) lane.clear();
}

void Lanes::ForEach(int tasks, const Alarm& alarm, const std::function<void(int, int)>& work) {
  std::atomic<int> next = 0;
  executor_.ParallelFor(std::min(count(), tasks), [&](int lane) {
    for (int i = next++; i < tasks && !alarm.Rang(); i = next++) work(lane, i);
  });
}

void Lanes::BuildTables(const Alarm& alarm) {
  if (is_crowded()) return;
  std::vector<const PreparedPart*> kinds;
  for (const PreparedPart& part : catalog_.parts()) {
    if (part.required > 0 && !part.orientations.empty()) kinds.push_back(&part);
  }
  ForEach(kinds.size(), alarm, [&](int lane, int index) {
    const int last = kinds.size() - 1 - index;  // The longest rows first.
    PairTable& pairs = Pairs(lane);
    for (int other = 0; other <= last; ++other) {
      pairs.Trim();
      for (const int moving : kinds[other]->orientations) {
        if (alarm.Rang()) return;
        pairs.Get(moving, kinds[last]->orientations[0]);
      }
    }
  });
}

void Lanes::FollowCatalog() {
  for (std::list<PairTable>& lane : tables_) {
    for (PairTable& table : lane) table.Follow();
  }
}

int64_t Lanes::RunSlice(const Alarm& alarm, const std::function<bool(int)>& step,
                        int moves_per_step) {
  std::atomic<int64_t> total = 0;
  executor_.ParallelFor(count(), [&](int lane) {
    Alarm end = alarm;
    if (!counted_) end.at = std::min(alarm.at, Clock::now() + kSlice);
    int moves = 0;
    for (int next_look = 0; !counted_ || moves < kCountedSlice; moves += moves_per_step) {
      if (moves >= next_look) {
        if (end.Rang()) break;
        next_look = moves + kMovesPerLookAtClock;
      }
      if (!step(lane)) break;
    }
    total += moves;
  });
  return total;
}

}  // namespace nestd
