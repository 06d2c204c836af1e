// Reads a stock list: a table of sheets, and of what their materials weigh, cost and take to cut.

#pragma once

#include <span>

#include "core/formats/orders/entries.h"
#include "core/formats/orders/order_list.h"

namespace nestd::formats {
namespace lists {

// Finds the columns of heat numbers, places, outlines and clamps.
void AssignStockColumns(ListTable& table);

// Adds to the sheets and materials of `content`. A table without sizes has only materials. Prices
// are kept for each thickness, until SimplifyPrices.
absl::Status ReadStock(const ListTable& table, std::span<const Entry> entries, bool is_inventory,
                       ListContent& content, Findings& findings);

// A price that all thicknesses share becomes the material's own.
void SimplifyPrices(Material& material);

}  // namespace lists

// An id that is taken gains a suffix. Of a material's thickness, the first that is said holds.
void AppendStock(std::vector<Sheet> sheets, const std::vector<Material>& materials, Imported& all);

}  // namespace nestd::formats
