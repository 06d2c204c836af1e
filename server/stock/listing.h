// The stock and its history, as callers see them.

#pragma once

#include "server/stock/stock_book.h"

namespace nestd {

absl::StatusOr<pb::ListStockResponse> ListItems(StockBook& book, pb::ListStockRequest request);

absl::StatusOr<pb::ListStockHistoryResponse> ListChanges(
    Transaction& transaction, const pb::ListStockHistoryRequest& request);

// A listing of the whole stock, as a stock list.
absl::StatusOr<pb::File> ToStockList(const pb::ListStockResponse& stock);
absl::StatusOr<pb::ListStockResponse> ListAllItems(StockBook& book);

}  // namespace nestd
