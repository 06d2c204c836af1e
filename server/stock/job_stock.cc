#include "server/stock/job_stock.h"

#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "core/formats/text/findings.h"
#include "core/model/length_unit.h"
#include "proto/wire/errors.h"
#include "proto/wire/sheets.h"
#include "server/stock/tally.h"

namespace nestd {

absl::StatusOr<CountsById> InheritedSheets(Transaction& transaction,
                                           const pb::NestRequest& request) {
  CountsById inherited;
  for (pb::Continuation link = request.continues(); !link.job_id().empty();) {
    const absl::StatusOr<Ledger> earlier = ReadLedger(transaction, link.job_id(), false);
    if (absl::IsNotFound(earlier.status())) break;
    NESTD_RETURN_IF_ERROR(earlier.status());
    if (!link.keep_layouts()) inherited = HeldSheets(*earlier);
    // A job that never got under way holds nothing, but the one before it may.
    if (IsUnderWay(*earlier)) break;
    link = earlier->request().continues();
  }
  return inherited;
}

int Obtainable(const StockRow& row, const CountsById& inherited) {
  if (row.is_unlimited) return kUnlimitedSheets;
  return row.on_hand - row.reserved + CountOf(inherited, row.sheet.id());
}

absl::StatusOr<JobStock> JobStock::Open(StockBook& book, const Ledger& ledger) {
  std::set<std::string> used;
  for (const pb::Layout& layout : ledger.result->layouts()) used.insert(layout.sheet_id());
  NESTD_RETURN_IF_ERROR(book.Load(used));
  JobStock stock(ledger);
  const double millimetres = UnitCalled(ledger.request().unit()).millimetres;
  for (const pb::Sheet& sheet : ledger.request().sheets()) {
    StockRow* const row = used.contains(sheet.id()) ? book.Find(sheet.id()) : nullptr;
    if (row != nullptr && IsSameStock(Scaled(millimetres, sheet), row->sheet))
      stock.rows_[sheet.id()] = row;
  }
  return stock;
}

StockRow* JobStock::RowOf(const std::string& sheet_id) const {
  const auto found = rows_.find(sheet_id);
  return found == rows_.end() ? nullptr : found->second;
}

CountsById JobStock::OfStock(CountsById sheets) const {
  if (!ledger_.request().from_stock())
    std::erase_if(sheets, [&](const auto& entry) { return !rows_.contains(entry.first); });
  return sheets;
}

std::vector<pb::MissingStock> JobStock::Missing(const CountsById& needed,
                                                const CountsById& inherited) const {
  std::vector<pb::MissingStock> missing;
  for (const auto& [id, count] : needed) {
    const StockRow* const row = RowOf(id);
    const int available = row != nullptr ? Obtainable(*row, inherited) : 0;
    if (available >= count) continue;
    pb::MissingStock& added = missing.emplace_back();
    added.set_sheet_id(id);
    added.set_needed(count);
    added.set_available(available);
  }
  return missing;
}

absl::Status JobStock::Require(const CountsById& needed, const char* advice) const {
  constexpr size_t kMostNamed = 5;
  const std::vector<pb::MissingStock> missing = Missing(needed);
  if (missing.empty()) return absl::OkStatus();
  std::vector<std::string> causes;
  for (const pb::MissingStock& lack : missing) {
    if (causes.size() == kMostNamed) {
      causes.push_back(absl::StrCat("and ", missing.size() - kMostNamed, " more"));
      break;
    }
    causes.push_back(absl::StrCat(lack.needed(), " of ", formats::Quoted(lack.sheet_id()),
                                  RowOf(lack.sheet_id()) != nullptr
                                      ? absl::StrCat(" (", lack.available(), " available)")
                                      : " (the stock has no such sheet)"));
  }
  return Error(
      absl::StatusCode::kFailedPrecondition, "STOCK_GONE",
      absl::StrCat("job ", ledger_.id(), " needs ", absl::StrJoin(causes, ", "), "; ", advice));
}

}  // namespace nestd
