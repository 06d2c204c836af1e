// Reads a list's column of due dates as a whole, since one date may tell how the others are meant.

#pragma once

#include <optional>
#include <span>
#include <vector>

#include "core/formats/orders/entries.h"
#include "core/model/problem.h"

namespace nestd::formats::lists {

// Whether the cell can be read as a date in some way.
bool MayBeDate(const TableCell& cell);

// One for each entry. A cell that could be two dates, or that is none, is a question.
std::vector<std::optional<Day>> ReadDueColumn(const ListTable& table,
                                              std::span<const Entry> entries,
                                              const ListReading& reading);

}  // namespace nestd::formats::lists
