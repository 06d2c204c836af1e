#include "core/formats/orders/stock_list.h"

#include <array>
#include <set>

#include "core/formats/orders/cells.h"
#include "core/formats/text/strings.h"
#include "core/model/limits.h"
#include "core/model/rules.h"

namespace nestd::formats {
namespace {

namespace stock {

enum Field {
  kLength,
  kWidth,
  kId,
  kQuantity,
  kCost,
  kMaterial,
  kThickness,
  kDensity,
  kPrice,
  kScrapPrice,
  kFeed,
  kPierce,
  kFieldCount
};

constexpr std::array<std::string_view, kFieldCount> kHeadings{
    "length länge longueur largo lunghezza длина 长 长度",
    "width breite largeur ancho larghezza ширина 宽 宽度",
    "id sheetid sheet name tafel bezeichnung 编号 名称",
    kQuantityHeadings,
    "cost price sheetcost sheetprice preis kosten prix precio цена 价格 单价",
    kMaterialHeadings,
    kThicknessHeadings,
    "density dichte densité densidad плотность 密度",
    "priceperkg pricekg costperkg kgprice preiskg kilopreis",
    "scrappriceperkg scrapprice scrappricekg schrottpreis",
    "feed feedrate vorschub",
    "pierceseconds piercetime pierce einstechzeit",
};

}  // namespace stock

// Rows of one material may repeat what is said of it, but not contradict it.
absl::Status ReadMaterial(const Cells& cells, const Grade& grade,
                          std::vector<Material>& materials) {
  Material said{grade.material};
  Cutting cutting{grade.thickness};
  NESTD_TRY(cells.Read(stock::kDensity, "density", "kg/m3 kg/m³", said.density));
  NESTD_TRY(cells.Read(stock::kPrice, "price for a kilogram", "/kg", said.price_per_kg));
  NESTD_TRY(cells.Read(stock::kScrapPrice, "scrap price", "/kg", said.scrap_price_per_kg));
  NESTD_TRY(cells.Read(stock::kFeed, "feed", "mm/min", cutting.feed));
  NESTD_TRY(cells.Read(stock::kPierce, "pierce time", "s", cutting.pierce_seconds));
  // No sheet is as light as that, and no metal has over 23 grams a cubic centimetre.
  if (said.density > 0 && said.density < 23)
    return Refusal("the density is %g; write it in kg/m³, such as 7850", said.density);
  if (said.density + said.price_per_kg + said.scrap_price_per_kg + cutting.feed == 0)
    return absl::OkStatus();
  const auto found = std::ranges::find(materials, grade.material, &Material::id);
  Material& known = found != materials.end() ? *found : materials.emplace_back(said);
  bool agrees = true;
  for (const auto member :
       {&Material::density, &Material::price_per_kg, &Material::scrap_price_per_kg}) {
    if (known.*member == 0) known.*member = said.*member;
    agrees &= said.*member == 0 || said.*member == known.*member;
  }
  const auto same = std::ranges::find(known.cutting, grade.thickness, &Cutting::thickness);
  if (cutting.feed > 0 && same != known.cutting.end()) {
    agrees &= same->feed == cutting.feed && same->pierce_seconds == cutting.pierce_seconds;
  } else if (cutting.feed > 0) {
    known.cutting.push_back(cutting);
  }
  if (agrees) return absl::OkStatus();
  return Refusal(
      "an earlier row gives %s another density, price or feed; where prices differ, give each "
      "sheet a cost",
      Quoted(grade.material));
}

absl::Status ReadSheet(const Cells& cells, Sheet& sheet) {
  NESTD_TRY(cells.RefuseDates());
  Point size;
  NESTD_TRY(cells.Read(stock::kLength, "length", "mm", size.x));
  NESTD_TRY(cells.Read(stock::kWidth, "width", "mm", size.y));
  if (size.x == 0 || size.y == 0) return Refusal("a sheet needs a length and a width above 0");
  sheet.shape.outer = Rectangle(size.x, size.y);
  if (cells.has(stock::kQuantity))
    NESTD_TRY(ParseWhole(cells[stock::kQuantity], "quantity", 0, 1'000'000'000, sheet.quantity));
  NESTD_TRY(cells.Read(stock::kCost, "cost", "", sheet.cost));
  NESTD_TRY(cells.Read(stock::kMaterial, "material", sheet.grade.material));
  NESTD_TRY(cells.Read(stock::kThickness, "thickness", "mm", sheet.grade.thickness));
  NESTD_TRY(cells.Read(stock::kId, "id", sheet.id));
  if (sheet.id.empty())
    sheet.id = Trim(absl::StrFormat("%.9gx%.9g %s", size.x, size.y, NameOf(sheet.grade)));
  return absl::OkStatus();
}

}  // namespace

bool HeadsStockList(const Row& row) {
  const std::vector<int> columns = FindColumns(row, std::span(stock::kHeadings).first(2));
  return columns[stock::kLength] >= 0 && columns[stock::kWidth] >= 0;
}

absl::StatusOr<ListContent> ReadStockList(std::span<const Row> rows, Findings& findings) {
  const std::vector<std::string>& headings = rows[0].cells;
  const std::vector<int> columns = FindColumns(rows[0], stock::kHeadings);
  WarnOfOtherColumns(headings, columns,
                     "length, width, id, quantity, cost, material, thickness, density, price per "
                     "kg, scrap price, feed and pierce time",
                     findings);
  ListContent content;
  for (const Row& row : rows) {
    const Cells cells(row, columns);
    const Place place = Place::OfLine(row.line);
    if (row.cells == headings) continue;
    if (!cells.has(stock::kLength) && (IsTotal(row) || row.cells.size() == 1)) {
      findings.Note("rows skipped", "%s is a title, comment or total, and is skipped", place);
      continue;
    }
    // A spreadsheet may sum the sizes too. Further along the row, "Total" could be a supplier.
    if (IsTotal({.cells = {row.cells[0]}})) {
      findings.Guess("totals", "%s is taken as a total and skipped", place);
      continue;
    }
    if (row.cells.size() > headings.size())
      return Refusal(
          "%s has more cells than there are columns; put quotes around a cell that holds the "
          "separator",
          place);
    Sheet sheet{.metadata = cells.ReadMetadata(headings)};
    NESTD_TRY(Within(place.text, ReadSheet(cells, sheet)));
    NESTD_TRY(Within(place.text, ReadMaterial(cells, sheet.grade, content.materials)));
    // In a job 0 is unlimited, but in a list of stock it is none.
    if (cells.has(stock::kQuantity) && sheet.quantity == 0) {
      findings.Note("sheets out of stock", "%s has none of %s", place, Quoted(sheet.id));
    } else {
      content.sheets.push_back(std::move(sheet));
    }
    if (content.sheets.size() > limits::kSheetKinds)
      return Refusal("the list has over %d kinds of sheet; split it", limits::kSheetKinds);
  }
  if (content.sheets.empty())
    return Refusal(
        "the list has no sheet in stock; leave the quantity empty for as many as needed");
  return content;
}

void AppendStock(std::vector<Sheet> sheets, const std::vector<Material>& materials, Imported& all) {
  std::set<std::string> taken;
  for (size_t i = 0; i < all.sheets.size() && !sheets.empty(); ++i) taken.insert(all.sheets[i].id);
  for (Sheet& sheet : sheets) {
    const std::string id = sheet.id;
    for (int copy = 2; !taken.insert(sheet.id).second; ++copy)
      sheet.id = absl::StrFormat("%s~%d", id, copy);
    all.sheets.push_back(std::move(sheet));
  }
  for (const Material& material : materials) {
    if (std::ranges::count(all.materials, material.id, &Material::id) == 0)
      all.materials.push_back(material);
  }
}

}  // namespace nestd::formats
