#include "server/store/row_batch.h"

#include <algorithm>
#include <bit>

#include "absl/strings/str_cat.h"

namespace nestd {

void RowBatch::Add(const SqlValues& row) {
  width_ = row.size();
  values_.insert(values_.end(), row.begin(), row.end());
}

Rows RowBatch::Run(Transaction& transaction) const {
  constexpr size_t kMostRowsAtOnce = 64;
  Rows all;
  for (auto next = values_.begin(); next != values_.end();) {
    // SQLite keeps each distinct statement, so their sizes are powers of two.
    const size_t rows = std::bit_floor(std::min((values_.end() - next) / width_, kMostRowsAtOnce));
    const size_t count = rows * width_;
    std::string sql = head_;
    for (size_t i = 0; i < count; ++i)
      absl::StrAppend(&sql, i == 0 ? "($" : i % width_ == 0 ? "), ($" : ", $", i + 1);
    std::ranges::move(transaction.Query(sql + ")" + tail_, {next, next + count}),
                      std::back_inserter(all));
    next += count;
  }
  return all;
}

}  // namespace nestd
