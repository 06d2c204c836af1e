#include "server/store/stock_rows.h"

#include <algorithm>
#include <cmath>

#include "absl/strings/escaping.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_format.h"
#include "core/formats/text/strings.h"
#include "proto/wire/errors.h"
#include "proto/wire/json.h"
#include "proto/wire/sheets.h"
#include "server/store/job_rows.h"
#include "server/store/row_batch.h"

namespace nestd {
namespace {

constexpr char kSelectStock[] =
    "SELECT sheet, on_hand, reserved, unlimited, is_removed, source_job FROM nestd_stock ";
constexpr std::chrono::milliseconds kPutMemory = std::chrono::weeks(1);

int64_t Nanometres(double millimetres) { return std::llround(millimetres * 1e6); }

std::string SortKey(const pb::Sheet& sheet) {
  return absl::StrFormat("%s%c%016x%d%s", sheet.material(), '\0', Nanometres(sheet.thickness()),
                         sheet.remnant(), sheet.id());
}

std::string AsSearched(const std::string& text) {
  return formats::Lower(formats::OneLine(text, text.size() * 3));
}

absl::StatusOr<std::vector<StockRow>> ToStockRows(const Rows& rows) {
  std::vector<StockRow> stock;
  stock.reserve(rows.size());
  for (const Row& row : rows) {
    StockRow& added = stock.emplace_back(StockRow{.on_hand = static_cast<int>(row[1].number),
                                                  .reserved = static_cast<int>(row[2].number),
                                                  .is_unlimited = row[3].number != 0,
                                                  .is_removed = row[4].number != 0,
                                                  .source_job = row[5].bytes});
    NESTD_RETURN_IF_ERROR(ParseStored(row[0].bytes, added.sheet));
  }
  return stock;
}

// A WHERE clause that grows, with its values.
struct Conditions {
  void Add(const char* before, const SqlValue& value, const char* after = "") {
    values.push_back(value);
    absl::StrAppend(&sql, before, "$", values.size(), after);
  }

  std::string sql;
  SqlValues values;
};

}  // namespace

void LockStock(Transaction& transaction) {
  transaction.Query("SELECT only_row FROM nestd_stock_lock {lock}");
}

absl::StatusOr<std::vector<StockRow>> ReadStockRows(Transaction& transaction,
                                                    const std::set<std::string>& ids) {
  RowBatch batch(absl::StrCat(kSelectStock, "WHERE id IN ("), ")");
  for (const std::string& id : ids) batch.Add({Blob{id}});
  return ToStockRows(batch.Run(transaction));
}

absl::StatusOr<std::vector<StockRow>> ReadStockOfGrade(Transaction& transaction,
                                                       const Grade& grade) {
  return ToStockRows(
      transaction.Query(absl::StrCat(kSelectStock, "WHERE is_listed = 1 AND material = $1 ",
                                     "AND thickness BETWEEN $2 - 1 AND $2 + 1 ORDER BY id"),
                        {Blob{grade.material}, Nanometres(grade.thickness)}));
}

absl::StatusOr<StockPage> ReadStockPage(Transaction& transaction,
                                        const pb::ListStockRequest& request) {
  // The token is the last item's place in the order, so changes to the stock do not shift pages.
  std::string after;
  if (!absl::WebSafeBase64Unescape(request.page_token(), &after) ||
      (!after.empty() && after.find('\0') == std::string::npos)) {
    return absl::InvalidArgumentError("pageToken is not one that ListStock returned");
  }
  const std::string text = AsSearched(request.text());
  const double least_long = std::max(request.min_length(), request.min_width());
  const double least_short = std::min(request.min_length(), request.min_width());
  Conditions where{"WHERE is_listed = 1"};
  if (!request.sheet_id().empty()) where.Add(" AND id = ", Blob{request.sheet_id()});
  if (!request.material().empty()) where.Add(" AND material = ", Blob{request.material()});
  if (request.thickness() > 0) where.Add(" AND thickness = ", Nanometres(request.thickness()));
  if (request.kind() != pb::STOCK_KIND_UNSPECIFIED)
    where.Add(" AND is_remnant = ", int64_t{request.kind() == pb::STOCK_KIND_REMNANTS});
  if (!text.empty()) where.Add(" AND {find}(words, ", text, ") > 0");
  if (request.only_available()) where.sql += " AND (unlimited = 1 OR on_hand > reserved)";
  if (least_long > 0) {
    where.Add(" AND long_side >= ", Nanometres(least_long));
    where.Add(" AND short_side >= ", Nanometres(least_short));
  }

  StockPage page;
  for (const Row& row :
       transaction.Query("SELECT count(*) FROM nestd_stock " + where.sql, where.values))
    page.total = static_cast<int>(row[0].number);
  where.Add(" AND sort_key > ", Blob{after});
  where.Add(" ORDER BY sort_key LIMIT ", int64_t{request.page_size()} + 1);
  auto rows = ToStockRows(transaction.Query(kSelectStock + where.sql, where.values));
  NESTD_RETURN_IF_ERROR(rows.status());
  page.rows = *std::move(rows);
  if (std::ssize(page.rows) > request.page_size()) {
    page.rows.pop_back();
    page.next_page_token = absl::WebSafeBase64Escape(SortKey(page.rows.back().sheet));
  }
  return page;
}

void WriteStockRows(Transaction& transaction, std::span<const StockRow* const> rows) {
  RowBatch batch("INSERT INTO nestd_stock VALUES ", R"(
      ON CONFLICT (id) DO UPDATE SET sort_key = excluded.sort_key, material = excluded.material,
        thickness = excluded.thickness, long_side = excluded.long_side,
        short_side = excluded.short_side, words = excluded.words, is_remnant = excluded.is_remnant,
        is_listed = excluded.is_listed, is_removed = excluded.is_removed,
        unlimited = excluded.unlimited, on_hand = excluded.on_hand, reserved = excluded.reserved,
        source_job = excluded.source_job, sheet = excluded.sheet)");
  for (const StockRow* row : rows) {
    const pb::Sheet& sheet = row->sheet;
    const Box bounds = BoundsOf(sheet);
    batch.Add(
        {Blob{sheet.id()}, Blob{batch.Keep(SortKey(sheet))}, Blob{sheet.material()},
         Nanometres(sheet.thickness()), Nanometres(std::max(bounds.width(), bounds.height())),
         Nanometres(std::min(bounds.width(), bounds.height())),
         batch.Keep(absl::StrCat(AsSearched(sheet.id()), "\n", AsSearched(sheet.material()), "\n",
                                 AsSearched(sheet.place()), "\n", AsSearched(sheet.heat()))),
         int64_t{sheet.remnant()}, int64_t{row->is_listed()}, int64_t{row->is_removed},
         int64_t{row->is_unlimited}, int64_t{row->on_hand}, int64_t{row->reserved}, row->source_job,
         Blob{batch.Keep(ToBytes(sheet))}});
  }
  batch.Run(transaction);
}

void DeleteStockRow(Transaction& transaction, const std::string& id) {
  transaction.Query("DELETE FROM nestd_stock WHERE id = $1", {Blob{id}});
}

StockCounts CountStock(Transaction& transaction) {
  StockCounts counts;
  for (const Row& row : transaction.Query(
           R"(SELECT is_remnant, CAST(sum(on_hand) AS BIGINT), CAST(sum(reserved) AS BIGINT)
              FROM nestd_stock WHERE is_listed = 1 GROUP BY is_remnant)")) {
    const bool is_remnant = row[0].number != 0;
    (is_remnant ? counts.remnants_on_hand : counts.sheets_on_hand) = row[1].number;
    (is_remnant ? counts.remnants_reserved : counts.sheets_reserved) = row[2].number;
  }
  return counts;
}

std::multimap<std::string, pb::Reservation> ReadReservations(Transaction& transaction,
                                                             const std::set<std::string>& ids) {
  RowBatch batch(R"(SELECT sheet_id, id, name, quantity FROM nestd_reservations
                 JOIN nestd_jobs USING (seq) WHERE sheet_id IN ()",
                 ") ORDER BY seq");
  for (const std::string& id : ids) batch.Add({Blob{id}});
  std::multimap<std::string, pb::Reservation> reservations;
  for (const Row& row : batch.Run(transaction)) {
    pb::Reservation& added = reservations.emplace(row[0].bytes, pb::Reservation())->second;
    added.set_job_id(row[1].bytes);
    added.set_job_name(row[2].bytes);
    added.set_quantity(static_cast<int>(row[3].number));
  }
  return reservations;
}

absl::StatusOr<std::map<std::string, pb::Material>> ReadStockMaterials(Transaction& transaction) {
  std::map<std::string, pb::Material> materials;
  for (const Row& row : transaction.Query("SELECT id, material FROM nestd_materials"))
    NESTD_RETURN_IF_ERROR(ParseStored(row[1].bytes, materials[row[0].bytes]));
  return materials;
}

void WriteStockMaterial(Transaction& transaction, const pb::Material& material) {
  transaction.Query(R"(INSERT INTO nestd_materials VALUES ($1, $2)
                       ON CONFLICT (id) DO UPDATE SET material = excluded.material)",
                    {Blob{material.id()}, Blob{material.SerializeAsString()}});
}

void AppendHistory(Transaction& transaction, std::span<const pb::StockChange> changes) {
  if (changes.empty()) return;
  const int64_t now = StoreTime(transaction);
  RowBatch batch("INSERT INTO nestd_stock_history (changed_at, sheet_id, job_id, change) VALUES ",
                 "");
  for (const pb::StockChange& change : changes) {
    batch.Add({now, Blob{change.sheet_id()}, Blob{change.job_id()},
               Blob{batch.Keep(change.SerializeAsString())}});
  }
  batch.Run(transaction);
}

absl::StatusOr<std::vector<pb::StockChange>> ReadHistory(Transaction& transaction,
                                                         const std::string& sheet_id,
                                                         const std::string& job_id, int64_t before,
                                                         int64_t most) {
  Conditions query{"SELECT number, changed_at, change FROM nestd_stock_history"};
  query.Add(" WHERE number < ", before);
  if (!sheet_id.empty()) query.Add(" AND sheet_id = ", Blob{sheet_id});
  if (!job_id.empty()) query.Add(" AND job_id = ", Blob{job_id});
  query.Add(" ORDER BY number DESC LIMIT ", most);
  std::vector<pb::StockChange> changes;
  for (const Row& row : transaction.Query(query.sql, query.values)) {
    pb::StockChange& change = changes.emplace_back();
    NESTD_RETURN_IF_ERROR(ParseStored(row[2].bytes, change));
    change.set_sequence(row[0].number);
    *change.mutable_time() = ToTimestamp(row[1].number);
  }
  return changes;
}

std::optional<EarlierPut> FindPut(Transaction& transaction, const std::string& request_id) {
  const Rows rows =
      transaction.Query("SELECT fingerprint, response FROM nestd_stock_puts WHERE request_id = $1",
                        {Blob{request_id}});
  if (rows.empty()) return std::nullopt;
  EarlierPut put{rows[0][0].bytes};
  put.response.ParseFromString(rows[0][1].bytes);
  return put;
}

void RememberPut(Transaction& transaction, const std::string& request_id, const EarlierPut& put) {
  transaction.Query("DELETE FROM nestd_stock_puts WHERE put_at < {now} - $1", {kPutMemory.count()});
  transaction.Query(
      "INSERT INTO nestd_stock_puts VALUES ($1, {now}, $2, $3)",
      {Blob{request_id}, Blob{put.fingerprint}, Blob{put.response.SerializeAsString()}});
}

}  // namespace nestd
