// Gives a job that says `from_stock` its sheets.

#pragma once

#include "server/stock/stock_book.h"

namespace nestd {

// The request with the sheets and the materials that the stock has for it, in its own unit.
absl::StatusOr<pb::NestRequest> OfferStock(StockBook& book, pb::NestRequest request);

// Leaves such a request those of its sheets that are worth searching. It needs no store.
void KeepShortlist(pb::NestRequest& request);

}  // namespace nestd
