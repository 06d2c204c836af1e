#include "server/stock/stock_book.h"

#include <algorithm>
#include <cmath>

#include "proto/wire/errors.h"
#include "proto/wire/sheets.h"

namespace nestd {

absl::StatusOr<StockBook> StockBook::Open(Transaction& transaction) {
  auto materials = ReadStockMaterials(transaction);
  NESTD_RETURN_IF_ERROR(materials.status());
  StockBook book(transaction);
  book.materials_ = *std::move(materials);
  return book;
}

void StockBook::PutMaterial(const pb::Material& material) {
  const auto [known, is_new] = materials_.try_emplace(material.id());
  if (!is_new && known->second.SerializeAsString() == material.SerializeAsString()) return;
  known->second = material;
  WriteStockMaterial(transaction_, material);
  pb::StockChange& change = history_.emplace_back();
  change.set_kind(pb::STOCK_CHANGE_KIND_MATERIAL);
  change.set_material(material.id());
}

SheetMeasures StockBook::MeasuresOf(const pb::Sheet& sheet) const {
  constexpr double kCubicMetresPerCubicMillimetre = 1e-9;
  SheetMeasures measures{.area = Area(ShapeOf(sheet)), .value = sheet.cost()};
  const auto found = materials_.find(sheet.material());
  if (found == materials_.end()) return measures;
  const pb::Material& material = found->second;
  measures.mass =
      measures.area * sheet.thickness() * material.density() * kCubicMetresPerCubicMillimetre;
  double price_per_kg = material.price_per_kg();
  for (const pb::ThicknessPrice& price : material.prices()) {
    if (price.thickness() == sheet.thickness() && price.price_per_kg() > 0)
      price_per_kg = price.price_per_kg();
  }
  if (sheet.cost() == 0 && !sheet.free()) measures.value = measures.mass * price_per_kg;
  return measures;
}

absl::Status StockBook::Load(std::set<std::string> ids) {
  std::erase_if(ids, [&](const std::string& id) { return !sought_.insert(id).second; });
  absl::StatusOr<std::vector<StockRow>> rows = ReadStockRows(transaction_, ids);
  NESTD_RETURN_IF_ERROR(rows.status());
  for (StockRow& row : *rows) {
    const std::string id = row.sheet.id();
    rows_.emplace(id, std::move(row));
  }
  return absl::OkStatus();
}

StockRow* StockBook::Find(const std::string& id) {
  const auto found = rows_.find(id);
  return found == rows_.end() ? nullptr : &found->second;
}

StockRow& StockBook::Add(pb::Sheet sheet) {
  StockRow& row = rows_[sheet.id()];
  row = {.sheet = std::move(sheet)};
  return row;
}

void StockBook::Change(StockRow& row, const StockCause& cause, int on_hand, int reserved) {
  row.on_hand = row.is_unlimited ? 0 : row.on_hand + on_hand;
  row.reserved += reserved;
  const pb::Sheet& sheet = row.sheet;
  changed_.insert(sheet.id());

  pb::StockChange& change = history_.emplace_back();
  change.set_kind(cause.kind);
  change.set_sheet_id(sheet.id());
  if (cause.job != nullptr) {
    change.set_job_id(cause.job->job_id());
    change.set_job_name(cause.job->name());
  }
  change.set_report_id(cause.report_id);
  change.set_on_hand_change(on_hand);
  change.set_reserved_change(reserved);
  change.set_on_hand(row.on_hand);
  change.set_reserved(row.reserved);
  change.set_material(sheet.material());
  change.set_thickness(sheet.thickness());
  change.set_heat(sheet.heat());
  change.set_place(sheet.place());
  const auto [area, mass, value] = MeasuresOf(sheet);
  change.set_area(area);
  change.set_mass(mass);
  change.set_value(value);
}

void StockBook::Forget(const std::string& id) {
  DeleteStockRow(transaction_, id);
  changed_.erase(id);
  rows_.erase(id);
}

void StockBook::Save() {
  std::vector<const StockRow*> rows;
  rows.reserve(changed_.size());
  for (const std::string& id : changed_) rows.push_back(&rows_.at(id));
  WriteStockRows(transaction_, rows);
  AppendHistory(transaction_, history_);
  changed_.clear();
  history_.clear();
}

bool IsSameStock(const pb::Sheet& planned, const pb::Sheet& stocked) {
  // Far below what a machine holds, and far above the rounding of a change of unit.
  const auto is_near = [](double a, double b) { return std::abs(a - b) < 1e-5; };
  const auto is_same_vertex = [&](const Vertex& a, const Vertex& b) {
    return is_near(a.x, b.x) && is_near(a.y, b.y) && is_near(a.bulge, b.bulge);
  };
  const auto is_same_contour = [&](const Contour& a, const Contour& b) {
    return std::ranges::equal(a.points, b.points, is_same_vertex);
  };
  const Shape plan = ShapeOf(planned);
  const Shape stock = ShapeOf(stocked);
  return planned.material() == stocked.material() &&
         is_near(planned.thickness(), stocked.thickness()) &&
         (planned.heat().empty() || planned.heat() == stocked.heat()) &&
         is_same_contour(plan.outer, stock.outer) &&
         std::ranges::equal(plan.holes, stock.holes, is_same_contour);
}

}  // namespace nestd
