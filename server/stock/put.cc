#include "server/stock/put.h"

#include <algorithm>

#include "core/checking/plant_validation.h"
#include "core/checking/shape_validation.h"
#include "core/formats/orders/inventory.h"
#include "core/model/length_unit.h"
#include "proto/wire/convert.h"
#include "proto/wire/errors.h"
#include "proto/wire/json.h"
#include "proto/wire/new_job.h"
#include "proto/wire/questions.h"
#include "proto/wire/sheets.h"
#include "server/jobs/admission.h"
#include "server/support/digest.h"

namespace nestd {
namespace {

constexpr int kMostOnHand = 1'000'000'000;
// It keeps a page of the stock within a message.
constexpr int kMostSheetBytes = 64 << 10;

void CheckStockSheet(const pb::Sheet& given, Sheet& sheet, bool is_unlimited, int64_t& work,
                     Verdict& verdict) {
  for (const auto& [field, text] : {std::pair{"id", &given.id()},
                                    {"material", &given.material()},
                                    {"heat", &given.heat()},
                                    {"place", &given.place()}})
    verdict.Require(field, CheckText(field, *text, limits::kNameBytes));
  verdict.Between("quantity", sheet.quantity, 0, kMostOnHand);
  verdict.Between("cost", sheet.cost, 0, limits::kCost);
  verdict.Require("quantity", !is_unlimited || sheet.quantity == 0,
                  "it is unlimited, but has a quantity of ", sheet.quantity);
  verdict.Require("quantity", !is_unlimited || !sheet.is_remnant,
                  "a remnant cannot be unlimited; give it a quantity");
  if (!verdict.AtMost("shape", given.ByteSizeLong(), kMostSheetBytes, "bytes in one sheet") ||
      !verdict.Require("shape", NormalizeShape(sheet.shape, work)))
    return;
  const Box bounds = Bounds(sheet.shape.outer);
  if (verdict.Between("shape", "the short side", std::min(bounds.width(), bounds.height()),
                      limits::kLeastStockSide, limits::kCoordinate))
    CheckSheetRules(sheet, verdict);
}

absl::Status CheckStock(const pb::PutStockRequest& request) {
  Verdict verdict;
  pb::NestRequest as_job;
  *as_job.mutable_sheets() = request.sheets();
  *as_job.mutable_materials() = request.materials();
  for (int i = 0; i < request.sheets_size(); ++i) {
    verdict.About("sheet", i, request.sheets(i).id());
    verdict.Require("fixed", request.sheets(i).fixed().empty(),
                    "a sheet in stock cannot have fixed parts; pin them in the job");
    as_job.mutable_sheets(i)->clear_fixed();
  }
  absl::StatusOr<Problem> problem = ToProblem(as_job);
  NESTD_RETURN_IF_ERROR(problem.status());
  std::set<std::string> unlimited(request.unlimited_ids().begin(), request.unlimited_ids().end());
  const std::set<std::string> removed(request.remove_ids().begin(), request.remove_ids().end());
  int64_t work = 0;
  for (int i = 0; i < request.sheets_size(); ++i) {
    Sheet& sheet = problem->sheets[i];
    verdict.About("sheet", i, sheet.id);
    verdict.Require("id", !removed.contains(sheet.id), "it is both put and removed");
    CheckStockSheet(request.sheets(i), sheet, unlimited.erase(sheet.id) > 0, work, verdict);
  }
  verdict.AboutJob();
  CheckIds(problem->sheets, "sheets", /*may_be_empty=*/false, verdict);
  for (const std::string& id : unlimited)
    verdict.Require("unlimitedIds", false, "unlimitedIds has ", QuotedId(id),
                    ", which sheets lacks");
  CheckMaterials(*problem, verdict);
  NESTD_RETURN_IF_ERROR(RefusalFor(verdict.violations()));
  return CheckNewJob(as_job);
}

absl::Status AddLists(const pb::PutStockRequest& request, CheckedPut& put) {
  ImportOptions options;
  for (const pb::Answer& answer : request.answers())
    options.answers.push_back({answer.file(), answer.option(), answer.value()});
  std::vector<formats::InventoryFile> files;
  for (const pb::File& list : request.lists()) files.push_back({list.name(), list.content()});
  Imported told;
  const absl::StatusOr<formats::Inventory> inventory = formats::ReadInventory(files, options, told);
  NESTD_RETURN_IF_ERROR(inventory.status());
  NESTD_RETURN_IF_ERROR(ConcludeOrAsk(options, told));
  const pb::NestRequest listed =
      ToProto(Problem{.sheets = inventory->sheets, .materials = inventory->materials});
  put.request.mutable_sheets()->MergeFrom(listed.sheets());
  for (const std::string& id : inventory->unlimited_ids) put.request.add_unlimited_ids(id);
  put.listed_materials.assign(listed.materials().begin(), listed.materials().end());
  put.warnings = std::move(told.warnings);
  return CheckStock(put.request);
}

absl::StatusOr<pb::Material> WithListed(const StockBook& book, const pb::Material& listed) {
  pb::NestRequest both;
  const auto known = book.materials().find(listed.id());
  *both.add_materials() = listed;
  if (known != book.materials().end()) *both.add_materials() = known->second;
  const std::vector<Material> materials = ToProblem(both).value().materials;
  const Problem updated{.materials = {formats::UpdatedMaterial(
                            materials.size() > 1 ? &materials[1] : nullptr, materials[0])}};
  Verdict verdict;
  CheckMaterials(updated, verdict);
  NESTD_RETURN_IF_ERROR(RefusalFor(verdict.violations()));
  return ToProto(updated).materials(0);
}

absl::Status PutMaterials(StockBook& book, const CheckedPut& put) {
  const auto may_put = [&](const pb::Material& material) {
    return !put.request.only_new() || !book.materials().contains(material.id());
  };
  for (const pb::Material& material : put.request.materials()) {
    if (may_put(material)) book.PutMaterial(material);
  }
  for (const pb::Material& listed : put.listed_materials) {
    if (!may_put(listed)) continue;
    const absl::StatusOr<pb::Material> material = WithListed(book, listed);
    NESTD_RETURN_IF_ERROR(material.status());
    book.PutMaterial(*material);
  }
  if (book.materials().size() <= limits::kMaterials) return absl::OkStatus();
  return absl::InvalidArgumentError(
      absl::StrCat("the stock would have over ", limits::kMaterials, " materials"));
}

absl::Status RefuseAsReserved(StockBook& book, const StockRow& row, const std::string& change) {
  const auto holders = ReadReservations(book.transaction(), {row.sheet.id()});
  return Error(absl::StatusCode::kFailedPrecondition, "STOCK_RESERVED",
               absl::StrCat("sheet ", QuotedId(row.sheet.id()), " cannot ", change, " while ",
                            row.reserved, " are reserved; first release job ",
                            holders.empty() ? "" : holders.begin()->second.job_id(),
                            holders.size() > 1 ? " and the others that hold it" : ""));
}

// A rectangle is the same sheet whether it is given by its sides or by its corners.
std::string WithShapeSpeltOut(pb::Sheet sheet) {
  *sheet.mutable_shape() = ToProto(ShapeOf(sheet));
  sheet.clear_length();
  sheet.clear_width();
  return ToBytes(sheet);
}

absl::Status PutSheet(StockBook& book, pb::Sheet sheet, bool is_unlimited, bool only_new,
                      pb::PutStockResponse& response) {
  const int quantity = sheet.quantity();
  sheet.clear_quantity();
  StockRow* row = book.Find(sheet.id());
  if (row == nullptr) {
    row = &book.Add(sheet);
    row->is_removed = true;
  }
  if (!row->is_removed && row->on_hand == quantity && row->is_unlimited == is_unlimited &&
      WithShapeSpeltOut(row->sheet) == WithShapeSpeltOut(sheet)) {
    response.set_unchanged(response.unchanged() + 1);
    return absl::OkStatus();
  }
  if (only_new && !row->is_removed) {
    return Error(absl::StatusCode::kAlreadyExists, "SHEET_EXISTS",
                 absl::StrCat("the stock has had a sheet with the id ", QuotedId(sheet.id()),
                              "; give this one another"));
  }
  if (row->reserved > 0 && !IsSameStock(row->sheet, sheet))
    return RefuseAsReserved(book, *row, "change its shape, material, thickness or heat number");
  if (!is_unlimited && quantity < row->reserved)
    return RefuseAsReserved(book, *row, absl::StrCat("fall to ", quantity));
  if (row->is_removed) {
    response.set_added(response.added() + 1);
  } else {
    response.set_changed(response.changed() + 1);
  }
  row->sheet = std::move(sheet);
  row->is_unlimited = is_unlimited;
  row->is_removed = false;
  book.Change(*row, {pb::STOCK_CHANGE_KIND_PUT}, quantity - row->on_hand, 0);
  return absl::OkStatus();
}

absl::Status RemoveSheet(StockBook& book, const std::string& id, pb::PutStockResponse& response) {
  StockRow* const row = book.Find(id);
  if (row == nullptr || !row->is_listed()) return absl::OkStatus();
  if (row->reserved > 0) return RefuseAsReserved(book, *row, "be removed");
  row->is_removed = true;
  row->is_unlimited = false;
  book.Change(*row, {pb::STOCK_CHANGE_KIND_REMOVED}, -row->on_hand, 0);
  response.set_removed(response.removed() + 1);
  return absl::OkStatus();
}

absl::Status CheckExpected(StockBook& book, const pb::PutStockRequest& request) {
  for (const auto& [id, expected] : request.expected_quantities()) {
    const StockRow* const row = book.Find(id);
    const int on_hand = row != nullptr ? row->on_hand : 0;
    if (on_hand == expected) continue;
    return Error(absl::StatusCode::kFailedPrecondition, "STOCK_CHANGED",
                 absl::StrCat("sheet ", QuotedId(id), " now has ", on_hand, " on hand, not ",
                              expected, "; look at the stock again"));
  }
  return absl::OkStatus();
}

}  // namespace

absl::StatusOr<CheckedPut> CheckPut(const pb::PutStockRequest& request) {
  NESTD_RETURN_IF_ERROR(CheckText("requestId", request.request_id(), kLongestRequestId));
  const absl::StatusOr<LengthUnit> unit = ParseLengthUnit(request.unit());
  NESTD_RETURN_IF_ERROR(unit.status());
  NESTD_RETURN_IF_ERROR(CheckStock(request));
  CheckedPut put{.request = request, .fingerprint = Sha256(ToBytes(request))};
  put.request.clear_lists();
  put.request.DiscardUnknownFields();
  for (pb::Sheet& sheet : *put.request.mutable_sheets()) sheet = Scaled(unit->millimetres, sheet);
  for (pb::Material& material : *put.request.mutable_materials())
    material = Scaled(unit->millimetres, material);
  if (!request.lists().empty()) NESTD_RETURN_IF_ERROR(AddLists(request, put));
  return put;
}

absl::StatusOr<pb::PutStockResponse> ApplyPut(StockBook& book, const CheckedPut& put) {
  const pb::PutStockRequest& request = put.request;
  if (const std::optional<EarlierPut> earlier = FindPut(book.transaction(), request.request_id())) {
    if (earlier->fingerprint == put.fingerprint) return earlier->response;
    return Error(absl::StatusCode::kAlreadyExists, "REQUEST_ID_REUSED",
                 absl::StrCat("requestId ", QuotedId(request.request_id()),
                              " belongs to another change of the stock; use a new id"));
  }
  std::set<std::string> ids(request.remove_ids().begin(), request.remove_ids().end());
  for (const pb::Sheet& sheet : request.sheets()) ids.insert(sheet.id());
  for (const auto& [id, expected] : request.expected_quantities()) ids.insert(id);
  NESTD_RETURN_IF_ERROR(book.Load(std::move(ids)));
  NESTD_RETURN_IF_ERROR(CheckExpected(book, request));
  NESTD_RETURN_IF_ERROR(PutMaterials(book, put));

  pb::PutStockResponse response;
  response.mutable_warnings()->Assign(put.warnings.begin(), put.warnings.end());
  const std::set unlimited(request.unlimited_ids().begin(), request.unlimited_ids().end());
  for (const pb::Sheet& sheet : request.sheets()) {
    NESTD_RETURN_IF_ERROR(
        PutSheet(book, sheet, unlimited.contains(sheet.id()), request.only_new(), response));
  }
  for (const std::string& id : request.remove_ids())
    NESTD_RETURN_IF_ERROR(RemoveSheet(book, id, response));
  if (!request.request_id().empty())
    RememberPut(book.transaction(), request.request_id(), {put.fingerprint, response});
  return response;
}

}  // namespace nestd
