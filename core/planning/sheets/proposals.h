// Changes to a plan that would be gains if their parts could be separated.

#pragma once

#include <optional>
#include <vector>

#include "core/placement/decoder.h"
#include "core/runtime/random.h"

namespace nestd {

struct Proposal {
  Plan plan;                 // Free of overlap, but without the guests.
  std::vector<int> guests;   // A part for each copy that must still find room.
  std::vector<int> layouts;  // Where they may look for it.
};

// Adds a copy that is missing for lack of stock. Parts of lower priority make way, and sometimes a
// less valuable one of the same priority.
std::optional<Proposal> ProposeInsertion(const Catalog& catalog, const Plan& plan, Random& random);

// Trades a few sheets for fewer or cheaper ones.
std::optional<Proposal> ProposeRestocking(const Decoder& decoder, const Plan& plan, Random& random);

}  // namespace nestd
