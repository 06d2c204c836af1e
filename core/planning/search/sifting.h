// Holds a scene's small parts back, and lets them in again.
//
// Large parts find their order at temperatures at which small ones only get in their way and slow
// each hop. So a cooling starts with the large parts alone, as the sieve of a plan does.

#pragma once

#include <vector>

#include "core/catalog/pair_table.h"
#include "core/compaction/scene.h"
#include "core/runtime/alarm.h"

namespace nestd {

class Sifting {
 public:
  // Nothing is held back unless it `may_hold_back`, nor where the
  // parts are much alike in size.
  Sifting(const Catalog& catalog, const Scene& whole, bool may_hold_back);

  // How many items each sieve lets through, from the coarsest to the last, which holds none back.
  const std::vector<int>& sieves() const { return sieves_; }
  // The scene with only the items of the coarsest sieve.
  Scene Coarsest() const;
  // Adds items to a later state of that scene until it has so many. They go into its gaps, and it
  // is lengthened for the rest, which may make parts overlap. Once the alarm rings it stays short.
  Scene Admit(Scene scene, int count, PairTable& pairs, const Alarm& alarm) const;

 private:
  double LeastEnd(const Scene& scene) const;

  const Catalog& catalog_;
  Scene whole_;  // Its movable items are in the order in which they are let in.
  std::vector<int> sieves_;
};

}  // namespace nestd
