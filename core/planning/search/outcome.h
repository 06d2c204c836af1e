// What a search is told beside its problem and its budget, and what it tells in return.

#pragma once

#include <cstdint>
#include <optional>

#include "core/igaa/parameters.h"
#include "core/model/solution.h"
#include "core/runtime/budget.h"

namespace nestd {

enum class Algorithm { kAuto, kIgaa };

struct SolveOptions {
  Algorithm algorithm = Algorithm::kAuto;
  uint64_t seed = 0;
  IgaaParameters igaa;
  // An earlier solution to start from. Placements that no longer hold are set aside, and missing
  // parts are added. The result is never worse.
  std::optional<Solution> warm_start;
  // The warm start is a plan for the same work, so a remnant that stays as it was keeps its id.
  bool keep_remnant_ids = false;
};

// Totals since the search began.
struct SearchStats {
  int64_t generations = 0;
  int64_t evaluations = 0;  // Chromosomes decoded into layouts.
  int64_t moves = 0;        // Parts moved by the compaction.
  int64_t rejected = 0;     // Layouts that the checker refused. Any is a defect of the search.
};

// Called on the thread that called Solve. The search waits, so return quickly.
class Listener {
 public:
  virtual ~Listener() = default;
  // Each solution has passed the checker and is better than the one before.
  virtual void OnImprovement(const Solution& /*solution*/, const SearchStats& /*stats*/) {}
  // Several times a second.
  virtual void OnProgress(const SearchStats& /*stats*/) {}
};

struct Outcome {
  Solution solution;  // It has passed the checker.
  StopReason stop_reason = StopReason::kTimeLimit;
  SearchStats stats;
};

}  // namespace nestd
