// Reads a stock list: a table of sheets, and of what their materials weigh, cost and take to cut.

#pragma once

#include <span>

#include "core/formats/orders/order_list.h"

namespace nestd::formats {

bool HeadsStockList(const Row& row);

// The first row is its header.
absl::StatusOr<ListContent> ReadStockList(std::span<const Row> rows, Findings& findings);

// An id that is taken gains a suffix. Of a material, the first that is said holds.
void AppendStock(std::vector<Sheet> sheets, const std::vector<Material>& materials, Imported& all);

}  // namespace nestd::formats
