// What is left to cut of a rim once some of its neighbours have been cut.

#pragma once

#include <optional>
#include <vector>

#include "absl/functional/function_ref.h"
#include "core/cutting/contacts.h"

namespace nestd::cutting {

// A stretch of a rim's path that is cut in one go.
struct Pass {
  double from = 0;
  double length = 0;
  std::optional<Curve> lead_in;
  bool pierces = false;  // Otherwise it starts in a neighbour's kerf.
};

// The passes that finish a rim, in order, each from a neighbour's kerf. The last one cuts through
// the place `held_at`, so the part stays in the sheet until then if it is held there. There are
// none if no neighbour is cut.
std::vector<Pass> PassesFromKerfs(const Bed& bed, int rim, const Contacts& contacts,
                                  absl::FunctionRef<bool(int)> is_cut, double held_at);

}  // namespace nestd::cutting
