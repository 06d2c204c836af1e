// Chooses, among more remnants than a search can try, those that are worth its time.

#pragma once

#include <span>
#include <vector>

#include "core/model/problem.h"

namespace nestd {

// Indices into the problem's sheets, in order, and within the limit of a job. They are the `needed`
// ones, the whole sheets, and of each grade all its remnants if it has few. Otherwise they are
// those that would hold the order most cheaply, then those that would without the first, and so on.
// Its sheets must be valid, but it need not have passed Validate.
std::vector<int> ShortlistSheets(const Problem& problem, std::span<const int> needed);

}  // namespace nestd
