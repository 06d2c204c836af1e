// Exact descent: steps a part out of its costliest overlap, or to the corner where that contact
// line meets the one before or a wall. Parts end touching, so no tolerance is wasted.

#pragma once

#include <vector>

#include "core/compaction/overlap_tracker.h"

namespace nestd {

// A place for a lifted item, and what it overlaps there.
struct Candidate {
  SceneItem place;
  float cost = 0;
  std::vector<Contact> contacts;
};

class Descent {
 public:
  explicit Descent(OverlapTracker& tracker) : tracker_(tracker) {}

  // Starts from `start`, clamped to its container, and leaves the cheapest place that it met in
  // `best`.
  void Run(int item, const SceneItem& start, Candidate& best);

 private:
  OverlapTracker& tracker_;
  std::vector<Contact> contacts_;
};

}  // namespace nestd
