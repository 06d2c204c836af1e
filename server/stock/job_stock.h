// How one job's sheets stand in the stock.

#pragma once

#include <limits>
#include <map>
#include <string>
#include <vector>

#include "server/stock/stock_book.h"
#include "server/store/ledger_rows.h"

namespace nestd {

inline constexpr int kUnlimitedSheets = std::numeric_limits<int>::max();

// The sheets that earlier jobs would give up, were a job with this request to reserve.
absl::StatusOr<CountsById> InheritedSheets(Transaction& transaction,
                                           const pb::NestRequest& request);

// How many sheets of a kind a job could have, with those that it would inherit.
int Obtainable(const StockRow& row, const CountsById& inherited);

class JobStock {
 public:
  // Loads the rows of the sheets that the job's layouts take. Both must outlive it.
  static absl::StatusOr<JobStock> Open(StockBook& book, const Ledger& ledger);

  // Null where the stock has no such kind, or has another sheet under its id.
  StockRow* RowOf(const std::string& sheet_id) const;
  // Leaves out the sheets that the job brought itself, and that the stock does not know.
  CountsById OfStock(CountsById sheets) const;
  std::vector<pb::MissingStock> Missing(const CountsById& needed,
                                        const CountsById& inherited = {}) const;
  // FAILED_PRECONDITION, naming what is missing.
  absl::Status Require(const CountsById& needed, const char* advice) const;

 private:
  explicit JobStock(const Ledger& ledger) : ledger_(ledger) {}

  const Ledger& ledger_;
  std::map<std::string, StockRow*> rows_;
};

}  // namespace nestd
