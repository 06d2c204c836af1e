// A kit is a share of every part of a long order, small enough to be nested well, and is laid many
// times along the strip.

#pragma once

#include <vector>

#include "core/catalog/plan.h"
#include "core/compaction/scene.h"

namespace nestd {

struct Kit {
  std::vector<int> copies;  // Of each part.
  int repeats = 0;          // 0 if no kit is worth it.
};

// One of about the best size that leaves little over.
Kit ChooseKit(const Catalog& catalog, const std::vector<int>& copies, double best_size);

// A kit's layout as a periodic scene, in which its two ends may come to interlock.
Scene JoinEnds(const Catalog& catalog, const PlanLayout& layout);

// Lays a periodic scene so many times after a strip's end, cut open where it is least ragged.
PlanLayout Repeated(const Catalog& catalog, PlanLayout strip, const Scene& scene, int repeats);

}  // namespace nestd
