// PutStock, in two steps: the first reads and checks the request, and the second changes the stock.

#pragma once

#include <string>
#include <vector>

#include "server/stock/stock_book.h"

namespace nestd {

struct CheckedPut {
  // In millimetres, with the sheets of its lists in place of those.
  pb::PutStockRequest request;
  // What the lists say of materials, which may be only a part of what the stock knows.
  std::vector<pb::Material> listed_materials;
  std::vector<std::string> warnings;
  std::string fingerprint;
};

// It needs no store, and may take long on large lists.
absl::StatusOr<CheckedPut> CheckPut(const pb::PutStockRequest& request);

absl::StatusOr<pb::PutStockResponse> ApplyPut(StockBook& book, const CheckedPut& put);

}  // namespace nestd
