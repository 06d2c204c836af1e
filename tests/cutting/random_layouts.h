// Seeded layouts that are hard to cut, made without the search so that each takes milliseconds.

#pragma once

#include <cstdint>

#include "core/model/solution.h"

namespace nestd::cutting {

struct CutJob {
  Problem problem;  // Validated, with a machine and one sheet.
  Layout layout;
};

// The seed picks one of three kinds: parts of all traits pushed together, a sheet tiled with common
// cuts, or discs in rows. Spacings run from one kerf up. With `extras` it may also have slits,
// marks, tabs, lead-outs, crop lines and cuts in the skeleton.
CutJob RandomCutJob(uint64_t seed, bool extras);

}  // namespace nestd::cutting
