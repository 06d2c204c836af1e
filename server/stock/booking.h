// One transaction's changes to a job's ledger and to the stock: reserving, releasing and handing
// work over. cut_reports.h has the reports.

#pragma once

#include "server/stock/stock_book.h"
#include "server/store/ledger_rows.h"

namespace nestd {

class Booking {
 public:
  // The transaction has locked the stock, and read the ledger to change it.
  Booking(StockBook& book, Ledger& ledger, JobStore::Events& events)
      : book_(book), ledger_(ledger), events_(events) {}

  StockBook& book() const { return book_; }
  Ledger& ledger() const { return ledger_; }

  absl::Status Reserve();
  absl::Status Release();

  // Call it before a change that gets the job under way. The job then takes over the work of the
  // one that it continues, whose sheets become available.
  absl::Status TakeOver();
  // Call it after a change that may have undone that. The work then goes back.
  absl::Status HandBackIfIdle();
  absl::Status RefuseIfReplaced() const;
  // Gives back the sheets that it holds, and does nothing else.
  absl::Status GiveUpSheets();

  // Writes the ledger. The book is saved by its owner.
  void Save();

 private:
  StockBook& book_;
  Ledger& ledger_;
  JobStore::Events& events_;
};

}  // namespace nestd
