#include "server/stock/offer.h"

#include <algorithm>

#include "absl/strings/str_join.h"
#include "core/checking/shear_validation.h"
#include "core/formats/text/findings.h"
#include "core/model/length_unit.h"
#include "core/model/limits.h"
#include "core/model/validation.h"
#include "core/remnants/shortlist.h"
#include "proto/wire/convert.h"
#include "proto/wire/errors.h"
#include "proto/wire/sheets.h"
#include "server/stock/job_stock.h"

namespace nestd {
namespace {

absl::Status AddSheetsOfGrade(Transaction& transaction, const Grade& grade, double millimetres,
                              const CountsById& inherited, pb::NestRequest& request) {
  absl::StatusOr<std::vector<StockRow>> rows =
      ReadStockOfGrade(transaction, {grade.material, grade.thickness * millimetres});
  NESTD_RETURN_IF_ERROR(rows.status());
  const std::vector clamps(request.stock_clamps().begin(), request.stock_clamps().end());
  for (StockRow& row : *rows) {
    const int count = Obtainable(row, inherited);
    if (count == 0) continue;
    pb::Sheet& sheet = *request.add_sheets() = Scaled(1 / millimetres, std::move(row.sheet));
    sheet.set_quantity(count == kUnlimitedSheets ? 0 : count);
    sheet.set_thickness(grade.thickness);
    AddClamps(clamps, sheet);
  }
  return absl::OkStatus();
}

// What the job says of a material holds before what the stock says.
void AddMaterial(pb::Material stocked, pb::NestRequest& request) {
  const auto own = std::ranges::find(*request.mutable_materials(), stocked.id(), &pb::Material::id);
  if (own == request.materials().end()) {
    *request.add_materials() = std::move(stocked);
    return;
  }
  if (!own->cutting().empty()) stocked.clear_cutting();
  if (!own->prices().empty()) stocked.clear_prices();
  for (pb::ThicknessPrice& price : *stocked.mutable_prices()) {
    if (own->price_per_kg() != 0) price.clear_price_per_kg();
    if (own->scrap_price_per_kg() != 0) price.clear_scrap_price_per_kg();
  }
  stocked.MergeFrom(*own);
  *own = std::move(stocked);
}

// A stepped remnant is of no use to a guillotine, and no reason to refuse its job. Clamps that the
// job itself asks for are left for admission to refuse.
void KeepShearable(pb::NestRequest& request) {
  const absl::StatusOr<Problem> problem = ToProblem(request);
  if (!problem.ok() || !request.stock_clamps().empty()) return;
  google::protobuf::RepeatedPtrField<pb::Sheet> kept;
  for (int i = 0; i < request.sheets_size(); ++i) {
    if (!WhyNotShearable(problem->guillotine.value_or(Guillotine()), problem->sheets[i]))
      *kept.Add() = std::move(*request.mutable_sheets(i));
  }
  request.mutable_sheets()->Swap(&kept);
}

absl::Status NoStockFor(const std::set<Grade>& grades, const LengthUnit& unit) {
  constexpr size_t kMostNamed = 5;
  std::vector<std::string> names;
  for (const Grade& grade : grades) {
    if (names.size() == kMostNamed) break;
    names.push_back(grade == Grade() ? "parts that name no material"
                                     : formats::Quoted(NameOf(grade, unit)));
  }
  return Error(absl::StatusCode::kFailedPrecondition, "NO_STOCK",
               "the stock has no sheet available for " + absl::StrJoin(names, " or ") +
                   "; put some in, or release a job that holds them");
}

}  // namespace

absl::StatusOr<pb::NestRequest> OfferStock(StockBook& book, pb::NestRequest request) {
  if (!request.sheets().empty() || request.has_strip() || request.has_coil()) {
    return RefusalFor(
        {{"fromStock",
          "fromStock takes the place of sheets, a strip or a coil; give one of them"}});
  }
  if (request.parts().empty()) return RefusalFor({{"parts", "the job has no parts"}});
  const absl::StatusOr<LengthUnit> unit = ParseLengthUnit(request.unit());
  if (!unit.ok()) return RefusalFor({{"unit", std::string(unit.status().message())}});
  std::set<Grade> grades;
  for (const pb::Part& part : request.parts()) {
    if (part.thickness() >= 0 && part.thickness() <= limits::kCoordinate)
      grades.insert({part.material(), part.thickness()});
  }
  const absl::StatusOr<CountsById> inherited = InheritedSheets(book.transaction(), request);
  NESTD_RETURN_IF_ERROR(inherited.status());

  std::set<Grade> sought = grades;
  // Sheets that name no grade take an order that is all of one.
  if (grades.size() == 1) sought.emplace();
  std::set<std::string> materials;
  for (const Grade& grade : sought) {
    NESTD_RETURN_IF_ERROR(
        AddSheetsOfGrade(book.transaction(), grade, unit->millimetres, *inherited, request));
    materials.insert(grade.material);
  }
  if (request.has_guillotine()) KeepShearable(request);
  if (request.sheets().empty()) return NoStockFor(grades, *unit);
  for (const auto& [id, material] : book.materials()) {
    if (materials.contains(id)) AddMaterial(Scaled(1 / unit->millimetres, material), request);
  }
  return request;
}

void KeepShortlist(pb::NestRequest& request) {
  const absl::StatusOr<Problem> problem = ToProblem(request);
  if (!problem.ok()) return;  // Admission will name the fault.

  std::set<std::string> in_use;
  for (const pb::Pin& pin : request.pins()) in_use.insert(pin.sheet_id());
  for (const pb::Layout& layout : request.warm_start().layouts()) in_use.insert(layout.sheet_id());
  std::vector<int> needed;
  for (int i = 0; i < request.sheets_size(); ++i) {
    if (in_use.contains(request.sheets(i).id())) needed.push_back(i);
  }
  google::protobuf::RepeatedPtrField<pb::Sheet> kept;
  for (const int sheet : ShortlistSheets(*problem, needed))
    *kept.Add() = std::move(*request.mutable_sheets(sheet));
  request.mutable_sheets()->Swap(&kept);
}

}  // namespace nestd
