#include "core/formats/orders/stock_list.h"

#include <algorithm>
#include <set>
#include <utility>

#include "core/formats/limits.h"
#include "core/formats/orders/cells.h"
#include "core/formats/orders/outline_cell.h"
#include "core/formats/text/csv.h"
#include "core/formats/text/strings.h"
#include "core/model/limits.h"
#include "core/model/rules.h"

namespace nestd::formats {
namespace {

// Each price of a material, and the same price of one thickness.
constexpr std::pair<double Material::*, double ThicknessPrice::*> kPriceMembers[] = {
    {&Material::price_per_kg, &ThicknessPrice::price_per_kg},
    {&Material::scrap_price_per_kg, &ThicknessPrice::scrap_price_per_kg},
};

ThicknessPrice ListedPriceAt(const Material& material, double thickness) {
  const auto own = std::ranges::find(material.prices, thickness, &ThicknessPrice::thickness);
  ThicknessPrice price = own == material.prices.end() ? ThicknessPrice{thickness} : *own;
  for (const auto& [of_material, of_thickness] : kPriceMembers) {
    if (price.*of_thickness == 0) price.*of_thickness = material.*of_material;
  }
  return price;
}

// Takes from a later list what the earlier ones have not said of a material.
void CompleteMaterial(const Material& later, const std::set<double>& new_thicknesses,
                      Material& known) {
  for (const auto member :
       {&Material::density, &Material::price_per_kg, &Material::scrap_price_per_kg}) {
    if (known.*member == 0) known.*member = later.*member;
  }
  for (const Cutting& cutting : later.cutting) {
    if (std::ranges::count(known.cutting, cutting.thickness, &Cutting::thickness) == 0)
      known.cutting.push_back(cutting);
  }
  for (const double thickness : new_thicknesses) {
    const ThicknessPrice price = ListedPriceAt(later, thickness);
    const bool differs = std::ranges::any_of(kPriceMembers, [&](const auto& members) {
      return price.*members.second > 0 && price.*members.second != known.*members.first;
    });
    if (differs && thickness > 0 &&
        std::ranges::count(known.prices, thickness, &ThicknessPrice::thickness) == 0)
      known.prices.push_back(price);
  }
}

}  // namespace

namespace lists {
namespace {

// What one row says of its material.
struct MaterialRow {
  double density = 0;
  ThicknessPrice price;
  Cutting cutting;
};

Dimension DimensionOfCost(const Cells& cells) {
  const Dimension stated = cells.measure(kCost).value_or(Measure()).unit.dimension;
  return stated == Dimension::kPricePerMass || stated == Dimension::kPricePerArea
             ? stated
             : Dimension::kMoney;
}

absl::Status ReadMaterialRow(const Cells& cells, MaterialRow& row) {
  constexpr Dimension kPerMass = Dimension::kPricePerMass;
  NESTD_TRY(cells.Read(kDensity, "density", Dimension::kDensity, row.density));
  if (DimensionOfCost(cells) == kPerMass)
    NESTD_TRY(cells.Read(kCost, "price", kPerMass, row.price.price_per_kg));
  NESTD_TRY(cells.Read(kPricePerKg, "price for a kilogram", kPerMass, row.price.price_per_kg));
  NESTD_TRY(cells.Read(kScrapPrice, "scrap price", kPerMass, row.price.scrap_price_per_kg));
  NESTD_TRY(cells.Read(kFeed, "feed", Dimension::kSpeed, row.cutting.feed));
  NESTD_TRY(cells.Read(kPierce, "pierce time", Dimension::kTime, row.cutting.pierce_seconds));
  // No sheet is as light as that, and no metal has over 23 grams a cubic centimetre.
  if (row.density > 0 && (row.density < 23 || row.density > 23'000))
    return Refusal("the density is %g; write it in kg/m³, such as 7850, or state its unit",
                   row.density);
  return absl::OkStatus();
}

// Rows of one material may repeat what is said of it, but not contradict it.
absl::Status AddMaterial(const MaterialRow& row, const Grade& grade,
                         std::vector<Material>& materials) {
  if (row.density + row.price.price_per_kg + row.price.scrap_price_per_kg + row.cutting.feed == 0)
    return absl::OkStatus();
  const auto found = std::ranges::find(materials, grade.material, &Material::id);
  Material known = found != materials.end() ? *found : Material{grade.material};
  const auto entry_in = [&]<typename T>(std::vector<T>& entries) -> T& {
    const auto own = std::ranges::find(entries, grade.thickness, &T::thickness);
    return own != entries.end() ? *own : entries.emplace_back(T{grade.thickness});
  };
  const char* contradicted = nullptr;
  const auto take = [&](const char* what, double said, double& value) {
    if (value == 0) value = said;
    if (said != 0 && said != value) contradicted = what;
  };
  take("density", row.density, known.density);
  for (const auto& [of_material, member] : kPriceMembers) {
    if (row.price.*member > 0) take("price", row.price.*member, entry_in(known.prices).*member);
  }
  if (row.cutting.feed > 0) {
    take("feed", row.cutting.feed, entry_in(known.cutting).feed);
    take("pierce time", row.cutting.pierce_seconds, entry_in(known.cutting).pierce_seconds);
  }
  if (contradicted != nullptr) {
    return Refusal(
        "an earlier row gives %s another %s; where sizes differ in price, give each a cost",
        Quoted(NameOf(grade)), contradicted);
  }
  if (std::max(known.prices.size(), known.cutting.size()) > limits::kCuttings)
    return Refusal("%s has over %d thicknesses", Quoted(grade.material), limits::kCuttings);
  (found != materials.end() ? *found : materials.emplace_back()) = std::move(known);
  return absl::OkStatus();
}

// Sets nothing for as many as needed.
absl::Status ReadCountOnHand(const Cells& cells, std::optional<int>& count) {
  const std::string& text = cells[kQuantity].text;
  if (text.empty() || text == "∞" || IsAmong(HeadingKey(text), "unlimited inf unbegrenzt illimite"))
    return absl::OkStatus();
  if (!cells.has(kQuantity)) {
    return Refusal("the quantity is %s; write 0 for none, or leave it empty for as many as needed",
                   Quoted(text));
  }
  return cells.Read(kQuantity, "quantity", 0, 1'000'000'000, count.emplace());
}

// Without its outline, an irregular remnant would be taken for the whole of its bounds.
absl::Status ReadOutline(const Cells& cells, Point size, Shape& shape) {
  absl::StatusOr<std::vector<Contour>> contours = ParseContours(cells[kOutline].text, "outline");
  NESTD_TRY(contours.status());
  shape = {contours->front(), {contours->begin() + 1, contours->end()}};
  const Box bounds = Bounds(shape.outer);
  constexpr double kRounding = 1;
  if (std::abs(bounds.width() - size.x) <= kRounding &&
      std::abs(bounds.height() - size.y) <= kRounding)
    return absl::OkStatus();
  return Refusal("the outline is %g by %g mm, but the row's size is %g by %g", bounds.width(),
                 bounds.height(), size.x, size.y);
}

absl::Status ReadClamps(const Cells& cells, std::vector<Box>& clamps) {
  const absl::StatusOr<std::vector<Contour>> zones =
      ParseContours(cells[kClamps].text, "column of clamps");
  NESTD_TRY(zones.status());
  for (const Contour& zone : *zones) clamps.push_back(Bounds(zone));
  return absl::OkStatus();
}

// In a whole stock, sheets of one size may differ only in their heat or their place.
std::string MadeUpId(const Sheet& sheet, Point size, bool is_inventory) {
  std::string id(Trim(absl::StrFormat("%.9gx%.9g %s", size.x, size.y, NameOf(sheet.grade))));
  for (const std::string& more : {sheet.heat, sheet.place}) {
    if (is_inventory && !more.empty()) id += " " + more;
  }
  return OneLine(id, kMaxIdBytes);
}

absl::Status ReadSheet(const Cells& cells, const MaterialRow& material, bool is_inventory,
                       Sheet& sheet) {
  Point size;
  NESTD_TRY(cells.ReadSize(size));
  // In one cell, the trade writes the width first.
  if (!cells.has(kLength) && size.x < size.y) std::swap(size.x, size.y);
  sheet.shape.outer = Rectangle(size.x, size.y);
  if (cells.has(kOutline)) NESTD_TRY(ReadOutline(cells, size, sheet.shape));
  if (cells.has(kClamps)) NESTD_TRY(ReadClamps(cells, sheet.clamps));
  sheet.is_remnant = IsAmong(HeadingKey(cells[kKind].text), "remnant offcut rest");
  const Dimension priced_by = DimensionOfCost(cells);
  if (priced_by != Dimension::kPricePerMass)
    NESTD_TRY(cells.Read(kCost, "cost", priced_by, sheet.cost));
  if (priced_by == Dimension::kPricePerArea) sheet.cost *= Area(sheet.shape);
  const bool has_cost = cells.has(kCost) && priced_by != Dimension::kPricePerMass;
  sheet.free =
      has_cost ? sheet.cost == 0
               : (cells.has(kCost) || cells.has(kPricePerKg)) && material.price.price_per_kg == 0;
  for (const Field field : {kId, kName, kPartNumber}) {
    if (sheet.id.empty()) NESTD_TRY(cells.Read(field, "id", sheet.id));
  }
  NESTD_TRY(cells.Read(kHeat, "heat number", sheet.heat));
  NESTD_TRY(cells.Read(kPlace, "place", sheet.place));
  NESTD_TRY(cells.ReadMetadata(sheet.metadata));
  for (std::string* text : {&sheet.id, &sheet.heat, &sheet.place}) DropFormulaGuard(*text);
  for (auto& [key, value] : sheet.metadata) DropFormulaGuard(value);
  if (sheet.id.empty()) sheet.id = MadeUpId(sheet, size, is_inventory);
  return absl::OkStatus();
}

absl::Status ReadStockRow(const ListTable& table, const Entry& entry, bool is_inventory,
                          ListContent& content, Findings& findings) {
  const Cells cells(table, *entry.row);
  Sheet sheet{.grade = entry.titled};
  MaterialRow material;
  std::optional<int> count;
  NESTD_TRY(cells.ReadGrade(sheet.grade));
  DropFormulaGuard(sheet.grade.material);
  NESTD_TRY(ReadMaterialRow(cells, material));
  if (table.has_sizes()) NESTD_TRY(ReadSheet(cells, material, is_inventory, sheet));
  NESTD_TRY(ReadCountOnHand(cells, count));
  NESTD_TRY(AddMaterial(material, sheet.grade, content.materials));
  // In a job 0 is unlimited, but in a list of stock it is none. A remnant is one piece.
  sheet.quantity = count.value_or(sheet.is_remnant ? 1 : 0);
  if (count == 0) {
    findings.Note("sheets out of stock", "%s has none of %s", table.PlaceOf(*entry.row),
                  Quoted(sheet.id));
    if (table.has_sizes()) content.sheets_out_of_stock.push_back(std::move(sheet));
  } else if (table.has_sizes()) {
    content.sheets.push_back(std::move(sheet));
  }
  return absl::OkStatus();
}

}  // namespace

void AssignStockColumns(ListTable& table) {
  constexpr std::pair<Field, std::string_view> kHeadings[] = {
      {kHeat,
       "heat heatno heatnr heatnumber batch batchno batchnumber lot lotno lotnumber melt charge "
       "chargennr chargennummer schmelze schmelznummer coulée colada colata wytop tavba adagszám "
       "плавка 炉号"},
      {kPlace,
       "place location storagelocation bin rack shelf lagerort lagerplatz emplacement ubicación "
       "ubicazione lokalizacja umístění tárhely место 库位"},
      {kOutline, "outline"},
      {kClamps, "clamps"}};
  for (const auto& [field, words] : kHeadings) {
    const std::string folded = Folded(words);
    for (int i = 0; i < table.columns.size() && !table.has(field); ++i) {
      const Column& column = table.columns[i];
      if (!column.is_answered && column.field > kMetadata && !column.is_empty &&
          IsAmong(HeadingKey(column.heading), folded))
        table.Assign(i, field);
    }
  }
}

absl::Status ReadStock(const ListTable& table, std::span<const Entry> entries, bool is_inventory,
                       ListContent& content, Findings& findings) {
  for (const Entry& entry : entries) {
    if (const absl::Status fault = ReadStockRow(table, entry, is_inventory, content, findings);
        !fault.ok())
      ReportBadRow(table.PlaceOf(*entry.row), fault, findings);
    if (!is_inventory && content.sheets.size() > limits::kSheetKinds)
      return Refusal("the list has over %d kinds of sheet; split it", limits::kSheetKinds);
    if (content.materials.size() > limits::kMaterials)
      return Refusal("the list has over %d materials; split it", limits::kMaterials);
  }
  return absl::OkStatus();
}

void SimplifyPrices(Material& material) {
  for (const auto& [of_material, of_thickness] : kPriceMembers) {
    std::set<double> values;
    for (const ThicknessPrice& price : material.prices) values.insert(price.*of_thickness);
    values.erase(0);
    for (ThicknessPrice& price : material.prices) {
      if (price.*of_thickness > 0 && (values.size() == 1 || price.thickness == 0))
        material.*of_material = std::exchange(price.*of_thickness, 0);
    }
  }
  std::erase_if(material.prices, [](const ThicknessPrice& price) {
    return price.price_per_kg + price.scrap_price_per_kg == 0;
  });
}

}  // namespace lists

void AppendStock(std::vector<Sheet> sheets, const std::vector<Material>& materials, Imported& all) {
  for (const Material& material : materials) {
    const auto known = std::ranges::find(all.materials, material.id, &Material::id);
    if (known == all.materials.end()) {
      all.materials.push_back(material);
      continue;
    }
    std::set<double> new_thicknesses;
    for (const Sheet& sheet : sheets) {
      if (sheet.grade.material == material.id &&
          std::ranges::count(all.sheets, sheet.grade, &Sheet::grade) == 0)
        new_thicknesses.insert(sheet.grade.thickness);
    }
    CompleteMaterial(material, new_thicknesses, *known);
  }
  std::set<std::string> taken;
  for (size_t i = 0; i < all.sheets.size() && !sheets.empty(); ++i) taken.insert(all.sheets[i].id);
  for (Sheet& sheet : sheets) {
    const std::string id = sheet.id;
    for (int copy = 2; !taken.insert(sheet.id).second; ++copy)
      sheet.id = absl::StrFormat("%s~%d", id, copy);
    all.sheets.push_back(std::move(sheet));
  }
}

}  // namespace nestd::formats
