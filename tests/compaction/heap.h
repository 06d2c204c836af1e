#pragma once

#include "core/catalog/pair_table.h"
#include "core/compaction/scene.h"
#include "tests/igaa/instances.h"

namespace nestd::testing_support {

// Parts thrown into one container at random.
struct Heap {
  Heap(uint64_t seed, int count, double length)
      : problem(RandomStars(seed, 7, 1, {0, 90, 217})), random(seed) {
    scene.container = {{0, 0}, {length, 40}};
    scene.movable = count;
    for (int i = 0; i < count; ++i) scene.items.push_back(RandomItem());
  }

  SceneItem RandomItem() {
    const int orientation = random.Pick(random.Pick(catalog.parts()).orientations);
    const Box fit = catalog.InnerFit(orientation, scene.container);
    return {orientation,
            {random.Between(fit.low.x, fit.high.x), random.Between(fit.low.y, fit.high.y)}};
  }

  Problem problem;
  Catalog catalog{problem};
  NfpCache cache;
  PairTable pairs{catalog, cache, {}};
  Random random;
  Scene scene;
};

}  // namespace nestd::testing_support
