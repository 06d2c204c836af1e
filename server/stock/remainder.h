// A new job for what an ended one has still to make.

#pragma once

#include "server/stock/stock_book.h"
#include "server/store/ledger_rows.h"

namespace nestd {

// As GetRemainder.
absl::StatusOr<pb::NestRequest> RemainderOf(StockBook& book, const Ledger& ledger,
                                            bool keep_layouts);

}  // namespace nestd
