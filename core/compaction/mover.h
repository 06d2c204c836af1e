// One move of the compaction: takes a part to the cheapest place that it can find.
//
// The rasters rate batches of positions, near the part and anywhere, at any of its angles. The best
// two are narrowed down, and the better descends exactly, as does the part's present place.

#pragma once

#include <array>
#include <vector>

#include "core/compaction/descent.h"

namespace nestd {

// What a lane of the search looks at.
struct MoveTables {
  PairTable* guide = nullptr;  // For the rasters.
  PairTable* exact = nullptr;  // For the overlaps themselves. It may be the guide, or finer.
  bool turning = false;        // Whether freely rotating parts may leave their main orientations.
};

class Mover {
 public:
  Mover(OverlapTracker& tracker, Random& random);

  void Move(int item, const MoveTables& tables);

 private:
  struct Lead {
    Sample sample;
    int orientation = 0;
    float spread = 0;  // 0 while there is no lead.
  };
  static constexpr int kLeads = 2;

  bool Aim(int orientation);
  Sample Rate(float x, float y, float spread, float bound);
  void Scout(int orientation, Point centre, float spread);
  void ScoutAnywhere(const PreparedPart& part);
  void Narrow(Lead& lead);
  void TryElsewhere(int item, const SceneItem& home);
  void TryExactly(int item, const SceneItem& start);

  OverlapTracker& tracker_;
  const Catalog& catalog_;
  Random& random_;
  Descent descent_;
  std::vector<Stencil> stencils_;
  MoveTables tables_;
  Batch batch_;
  std::array<Lead, kLeads> leads_;  // Best first.
  Candidate best_;
  Candidate trial_;
};

}  // namespace nestd
