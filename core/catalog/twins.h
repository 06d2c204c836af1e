// Parts that differ only in their ids and in where they are drawn. Orders often list each piece by
// itself, and the search does far better if it sees a few kinds with many copies.

#pragma once

#include <vector>

#include "core/model/problem.h"

namespace nestd {

// For each part, the first of its twins, which may be itself. Coordinates that round alike to
// `grain` count as equal. A part with fillers or fixed copies has no twins, and none has where
// patterns have a price, since ids tell patterns apart.
std::vector<int> FirstTwins(const Problem& problem, double grain);

}  // namespace nestd
