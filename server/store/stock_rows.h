// The stock, its materials and its history as rows. server/stock has the rules for changing them.

#pragma once

#include <map>
#include <optional>
#include <set>
#include <span>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "core/model/problem.h"
#include "nesting/v1/stock.pb.h"
#include "proto/wire/namespace.h"
#include "server/store/database.h"

namespace nestd {

// A kind of sheet, in millimetres. Its row stays when it is removed or used up, so that a report
// can be taken back, and a remnant's id is never given to another piece.
struct StockRow {
  pb::Sheet sheet;  // Without its quantity.
  int on_hand = 0;  // Reserved sheets included.
  int reserved = 0;
  bool is_unlimited = false;
  bool is_removed = false;
  std::string source_job;

  bool is_listed() const { return !is_removed && (!sheet.remnant() || on_hand > 0); }
};

struct StockPage {
  std::vector<StockRow> rows;
  std::string next_page_token;
  int total = 0;
};

struct StockCounts {
  int64_t sheets_on_hand = 0;
  int64_t remnants_on_hand = 0;
  int64_t sheets_reserved = 0;
  int64_t remnants_reserved = 0;
};

// What a PutStock with a request id has left behind.
struct EarlierPut {
  std::string fingerprint;
  pb::PutStockResponse response;
};

// Waits for other changes to the stock, and keeps them off until the transaction ends.
void LockStock(Transaction& transaction);

// Those that exist, listed or not.
absl::StatusOr<std::vector<StockRow>> ReadStockRows(Transaction& transaction,
                                                    const std::set<std::string>& ids);
// The listed ones of a grade, by id. Thicknesses match to the rounding of a change of unit.
absl::StatusOr<std::vector<StockRow>> ReadStockOfGrade(Transaction& transaction,
                                                       const Grade& grade);
// The request's numbers must be in range, and its page size above 0.
absl::StatusOr<StockPage> ReadStockPage(Transaction& transaction,
                                        const pb::ListStockRequest& request);
void WriteStockRows(Transaction& transaction, std::span<const StockRow* const> rows);
void DeleteStockRow(Transaction& transaction, const std::string& id);
StockCounts CountStock(Transaction& transaction);

// By the sheets' ids, oldest job first.
std::multimap<std::string, pb::Reservation> ReadReservations(Transaction& transaction,
                                                             const std::set<std::string>& ids);

absl::StatusOr<std::map<std::string, pb::Material>> ReadStockMaterials(Transaction& transaction);
void WriteStockMaterial(Transaction& transaction, const pb::Material& material);

// Gives them their time and their place in the sequence.
void AppendHistory(Transaction& transaction, std::span<const pb::StockChange> changes);
// Newest first, from below the sequence number `before`. An empty id is any.
absl::StatusOr<std::vector<pb::StockChange>> ReadHistory(Transaction& transaction,
                                                         const std::string& sheet_id,
                                                         const std::string& job_id, int64_t before,
                                                         int64_t most);

std::optional<EarlierPut> FindPut(Transaction& transaction, const std::string& request_id);
// Also forgets those of more than a week ago.
void RememberPut(Transaction& transaction, const std::string& request_id, const EarlierPut& put);

}  // namespace nestd
