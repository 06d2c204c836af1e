#include "server/stock/listing.h"

#include <algorithm>
#include <limits>

#include "absl/strings/numbers.h"
#include "core/checking/verdict.h"
#include "core/formats/orders/inventory.h"
#include "proto/wire/convert.h"
#include "proto/wire/errors.h"
#include "server/jobs/admission.h"

namespace nestd {
namespace {

constexpr int kLargestStockPage = 1000;
constexpr int kDefaultHistoryPage = 100;

absl::StatusOr<int> PageSize(int asked, int by_default) {
  if (asked < 0) return absl::InvalidArgumentError("pageSize must not be negative");
  return asked == 0 ? by_default : std::min(asked, kLargestStockPage);
}

absl::StatusOr<pb::ListStockResponse> ReadItems(StockBook& book,
                                                const pb::ListStockRequest& request) {
  absl::StatusOr<StockPage> page = ReadStockPage(book.transaction(), request);
  NESTD_RETURN_IF_ERROR(page.status());
  std::set<std::string> reserved;
  for (const StockRow& row : page->rows) {
    if (row.reserved > 0) reserved.insert(row.sheet.id());
  }
  const auto reservations = ReadReservations(book.transaction(), reserved);

  pb::ListStockResponse response;
  response.set_next_page_token(page->next_page_token);
  response.set_total_size(page->total);
  for (StockRow& row : page->rows) {
    pb::StockItem& item = *response.add_items();
    const SheetMeasures measures = book.MeasuresOf(row.sheet);
    item.set_area(measures.area);
    item.set_mass(measures.mass);
    item.set_available(row.is_unlimited ? 0 : row.on_hand - row.reserved);
    item.set_reserved(row.reserved);
    item.set_unlimited(row.is_unlimited);
    item.set_source_job_id(row.source_job);
    for (auto [entry, end] = reservations.equal_range(row.sheet.id()); entry != end; ++entry)
      *item.add_reservations() = entry->second;
    row.sheet.set_quantity(row.on_hand);
    *item.mutable_sheet() = std::move(row.sheet);
  }
  if (!request.page_token().empty()) return response;
  for (const auto& [id, material] : book.materials()) *response.add_materials() = material;
  return response;
}

}  // namespace

absl::StatusOr<pb::ListStockResponse> ListItems(StockBook& book, pb::ListStockRequest request) {
  Verdict verdict;
  verdict.Between("thickness", request.thickness(), 0, limits::kCoordinate);
  verdict.Between("minLength", request.min_length(), 0, limits::kCoordinate);
  verdict.Between("minWidth", request.min_width(), 0, limits::kCoordinate);
  verdict.Require("kind", pb::StockKind_IsValid(request.kind()), "kind ", request.kind(),
                  " is not known");
  verdict.Require("text", CheckText("text", request.text(), limits::kNameBytes));
  NESTD_RETURN_IF_ERROR(RefusalFor(verdict.violations()));
  const absl::StatusOr<int> size = PageSize(request.page_size(), kLargestStockPage);
  NESTD_RETURN_IF_ERROR(size.status());
  request.set_page_size(*size);
  return ReadItems(book, request);
}

absl::StatusOr<pb::ListStockHistoryResponse> ListChanges(
    Transaction& transaction, const pb::ListStockHistoryRequest& request) {
  const absl::StatusOr<int> size = PageSize(request.page_size(), kDefaultHistoryPage);
  NESTD_RETURN_IF_ERROR(size.status());
  int64_t before = std::numeric_limits<int64_t>::max();
  if (!request.page_token().empty() && !absl::SimpleAtoi(request.page_token(), &before))
    return absl::InvalidArgumentError("pageToken is not one that ListStockHistory returned");
  auto changes = ReadHistory(transaction, request.sheet_id(), request.job_id(), before, *size + 1);
  NESTD_RETURN_IF_ERROR(changes.status());
  pb::ListStockHistoryResponse response;
  if (std::ssize(*changes) > *size) {
    changes->pop_back();
    response.set_next_page_token(std::to_string(changes->back().sequence()));
  }
  for (pb::StockChange& change : *changes) *response.add_changes() = std::move(change);
  return response;
}

absl::StatusOr<pb::ListStockResponse> ListAllItems(StockBook& book) {
  pb::ListStockRequest request;
  request.set_page_size(std::numeric_limits<int>::max());
  return ReadItems(book, request);
}

absl::StatusOr<pb::File> ToStockList(const pb::ListStockResponse& stock) {
  formats::Inventory inventory;
  pb::NestRequest as_job;
  *as_job.mutable_materials() = stock.materials();
  for (const pb::StockItem& item : stock.items()) {
    *as_job.add_sheets() = item.sheet();
    if (item.unlimited()) inventory.unlimited_ids.insert(item.sheet().id());
  }
  absl::StatusOr<Problem> problem = ToProblem(as_job);
  NESTD_RETURN_IF_ERROR(problem.status());
  inventory.sheets = std::move(problem->sheets);
  inventory.materials = std::move(problem->materials);
  pb::File file;
  file.set_name("stock.csv");
  file.set_media_type("text/csv; charset=utf-8");
  file.set_content(formats::WriteInventory(inventory));
  return file;
}

}  // namespace nestd
