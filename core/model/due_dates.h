// What due dates mean for a solution: which layouts each date needs, and in which order to cut
// them.

#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "core/model/accounts.h"
#include "core/model/solution.h"

namespace nestd {

// Reads a day that is spelt exactly as "2027-01-04", and that the calendar has.
std::optional<Day> ParseDay(std::string_view text);
// "2027-01-04", or nothing for no day.
std::string SpeltDay(std::optional<Day> day);

bool HasDueDates(const Problem& problem);

struct DueLayouts {
  std::vector<Accounts::OfDate> dates;         // Earliest first.
  std::vector<std::optional<Day>> of_layouts;  // The first day that needs each layout.
};

// A filler has no date. Where a part has more copies than are required, those count that lie on
// layouts which are needed anyway, and then those on the layouts that hold the most of them.
DueLayouts DueLayoutsOf(const Problem& problem, std::span<const Layout> layouts);

// Puts each material's layouts in the order in which to cut them, and numbers the patterns in that
// order. Layouts that the same day needs keep their order. Without due dates it does nothing.
void SortForCutting(const Problem& problem, Solution& solution);

}  // namespace nestd
