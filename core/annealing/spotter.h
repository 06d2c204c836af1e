// Finds the spot where a part, or a pair of parts, would overlap the rest of a scene least. It
// reads only the rasters: the relaxation that follows does the fine work.

#pragma once

#include <vector>

#include "core/compaction/kernels.h"

namespace nestd {

// How a part lies, and the mate that goes along with it if it has one.
struct Stance {
  int orientation = -1;
  int mate = -1;
  Point to_mate;
};

// The best spot so far. Its cost is a sum of squared depths.
struct Spot {
  Sample sample;
  Stance stance;
  float spread = 0;  // 0 while none is below the cost that it was given.
};

class Spotter {
 public:
  Spotter(const Catalog& catalog, Random& random);

  // It keeps both, and changes the scene as items are put.
  void Load(PairTable& pairs, Scene& scene);
  void Lift(int item) { columns_.Hide(*scene_, item); }
  void Put(int item, const SceneItem& place);

  // Tries a batch of positions about a centre.
  void Scout(const Stance& stance, Point centre, float spread, Spot& spot);
  // Closes in on a spot.
  void Narrow(Spot& spot);

  // Calls visit(other, position) for each item whose box meets this one's.
  template <typename Visit>
  void ForEachNeighbour(int item, Visit visit);
  // Roughly how deep an item lies in another at a position.
  double Depth(int item, int other, Point position);

 private:
  const Catalog& catalog_;
  Random& random_;
  std::vector<Stencil> stencils_;
  PairTable* pairs_ = nullptr;
  Scene* scene_ = nullptr;
  ItemColumns columns_;
  std::vector<int> neighbours_;
};

template <typename Visit>
void Spotter::ForEachNeighbour(int item, Visit visit) {
  const SceneItem& own = scene_->items[item];
  const FloatBox box = ToFloats(catalog_[own.orientation].reach.Moved(own.at));
  const int items = scene_->items.size();
  const int count = FindNeighbours(columns_.boxes, box, neighbours_.data());
  for (const int slot : std::span(neighbours_).first(count)) {
    const int other = slot < items ? slot : slot % items;
    if (other != item) visit(other, columns_.at[slot]);
  }
}

}  // namespace nestd
