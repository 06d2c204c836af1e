// The part of the stock that one transaction works on. Every change to a count goes through it, and
// so into the history.

#pragma once

#include <map>
#include <set>
#include <string>
#include <vector>

#include "server/store/stock_rows.h"

namespace nestd {

// Why the stock changes.
struct StockCause {
  pb::StockChangeKind kind;
  const pb::Job* job = nullptr;
  std::string report_id;
};

// What one sheet of a kind comes to.
struct SheetMeasures {
  double area = 0;
  double mass = 0;
  double value = 0;
};

class StockBook {
 public:
  // To change anything, the transaction must have called LockStock.
  static absl::StatusOr<StockBook> Open(Transaction& transaction);

  Transaction& transaction() const { return transaction_; }

  const std::map<std::string, pb::Material>& materials() const { return materials_; }
  void PutMaterial(const pb::Material& material);
  SheetMeasures MeasuresOf(const pb::Sheet& sheet) const;

  // Reads those of the rows that it has not read before.
  absl::Status Load(std::set<std::string> ids);
  // Among those that were loaded or added. Null if there is no such row.
  StockRow* Find(const std::string& id);
  // With none on hand. Change must follow.
  StockRow& Add(pb::Sheet sheet);
  // Adds to its counts. Call it also after changing any other field.
  void Change(StockRow& row, const StockCause& cause, int on_hand, int reserved);
  // For a piece that turns out never to have been.
  void Forget(const std::string& id);

  // Writes the changes.
  void Save();

 private:
  explicit StockBook(Transaction& transaction) : transaction_(transaction) {}

  Transaction& transaction_;
  std::map<std::string, pb::Material> materials_;
  std::set<std::string> sought_;
  std::map<std::string, StockRow> rows_;
  std::set<std::string> changed_;
  std::vector<pb::StockChange> history_;
};

// Whether a layout on the `planned` sheet can be cut from the `stocked` one: they have one outline
// and grade, and one heat number if the plan states any. Both are in millimetres.
bool IsSameStock(const pb::Sheet& planned, const pb::Sheet& stocked);

}  // namespace nestd
