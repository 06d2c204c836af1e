// Runs one statement for many rows in a few round trips.

#pragma once

#include <deque>
#include <string>
#include <vector>

#include "server/store/database.h"

namespace nestd {

class RowBatch {
 public:
  // The statement is `head`, the rows as "($1, $2), ($3, $4)", and `tail`. So the rows can be those
  // of VALUES, or with one value each, those of IN.
  RowBatch(std::string head, std::string tail) : head_(std::move(head)), tail_(std::move(tail)) {}

  // All rows have as many values. What they refer to must last until Run.
  void Add(const SqlValues& row);
  // Holds bytes for a row.
  std::string_view Keep(std::string bytes) { return kept_.emplace_back(std::move(bytes)); }

  Rows Run(Transaction& transaction) const;

 private:
  const std::string head_;
  const std::string tail_;
  size_t width_ = 1;
  SqlValues values_;
  std::deque<std::string> kept_;
};

}  // namespace nestd
