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
struct Sight {
  PairTable* guide = nullptr;  // For the rasters.
  PairTable* exact = nullptr;  // For the overlaps themselves. It may be the guide, or finer.
  bool turning = false;        // Whether freely rotating parts may leave their main orientations.
};

class Mover {
 public:
  Mover(Field& field, Random& random);

  void Move(int item, const Sight& sight);

 private:
  struct Lead {
    Sample sample;
    int orientation = 0;
    int bin = 0;
    float spread = 0;  // 0 while there is no lead.
  };
  static constexpr int kLeads = 2;

  bool Aim(int orientation, int bin);
  Sample Rate(float x, float y, float spread, float bound);
  void Scout(int orientation, int bin, Point centre, float spread);
  void ScoutAnywhere(const Kind& kind);
  void Narrow(Lead& lead);
  void TryElsewhere(int item, const Item& home);
  void TryExactly(int item, const Item& start);
  int Nudged(int orientation);

  Field& field_;
  const Catalog& catalog_;
  Random& random_;
  Descent descent_;
  std::vector<Stencil> stencils_;
  Sight sight_;
  Batch batch_;
  std::array<Lead, kLeads> leads_;  // Best first.
  Spot best_;
  Spot trial_;
};

}  // namespace nestd
