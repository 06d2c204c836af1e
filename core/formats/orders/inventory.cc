#include "core/formats/orders/inventory.h"

#include <algorithm>
#include <map>

#include "absl/strings/str_join.h"
#include "core/formats/answers.h"
#include "core/formats/limits.h"
#include "core/formats/orders/order_import.h"
#include "core/formats/orders/outline_cell.h"
#include "core/formats/orders/stock_list.h"
#include "core/formats/text/csv.h"
#include "core/formats/text/strings.h"

namespace nestd::formats {
namespace {

absl::Status AddListedStock(const InventoryFile& file, const ImportOptions& options,
                            Inventory& inventory, Imported& told) {
  if (file.bytes.size() > kMaxInventoryBytes)
    return Refusal("the list is over %d MB; split it", kMaxInventoryBytes >> 20);
  Findings findings;
  const auto no_drawings = [](const std::string& /*asked*/) {
    return std::vector<DrawingCandidate>();
  };
  absl::StatusOr<ListContent> content =
      ReadListFile(file.name, file.bytes, options, no_drawings, findings, /*is_inventory=*/true);
  NESTD_TRY(content.status());
  if (!content->orders.empty()) {
    return Refusal("%s orders a part; if its rows are sheets in stock, answer rows=stock",
                   content->orders[0].place());
  }
  findings.Deliver(file.name, told);
  told.files.push_back({file.name});
  for (Sheet& sheet : content->sheets) {
    if (sheet.quantity == 0) inventory.unlimited_ids.insert(sheet.id);
    inventory.sheets.push_back(std::move(sheet));
  }
  std::ranges::move(content->sheets_out_of_stock, std::back_inserter(inventory.sheets));
  std::ranges::move(content->materials, std::back_inserter(inventory.materials));
  return absl::OkStatus();
}

template <typename Entry>
Entry& EntryAt(double thickness, std::vector<Entry>& entries) {
  const auto found = std::ranges::find(entries, thickness, &Entry::thickness);
  return found != entries.end() ? *found : entries.emplace_back(Entry{thickness});
}

std::string FigureCell(double figure) { return figure == 0 ? "" : lists::SpeltExactly(figure); }

void AppendSheetRow(const Sheet& sheet, bool is_unlimited, const std::set<std::string>& keys,
                    std::string& out) {
  const Box bounds = Bounds(sheet.shape.outer);
  std::vector<Contour> outline;
  if (sheet.shape != Shape{Rectangle(bounds.width(), bounds.height())}) {
    outline = sheet.shape.holes;
    outline.insert(outline.begin(), sheet.shape.outer);
  }
  std::vector<Contour> clamps;
  clamps.reserve(sheet.clamps.size());
  for (const auto [low, high] : sheet.clamps)
    clamps.push_back({{{low.x, low.y}, {high.x, high.y}}});
  std::vector<std::string> cells = {sheet.is_remnant ? "remnant" : "sheet",
                                    CsvCell(sheet.id),
                                    CsvCell(sheet.grade.material),
                                    FigureCell(sheet.grade.thickness),
                                    FigureCell(bounds.width()),
                                    FigureCell(bounds.height()),
                                    is_unlimited ? "unlimited" : std::to_string(sheet.quantity),
                                    sheet.free ? "0" : FigureCell(sheet.cost),
                                    CsvCell(sheet.heat),
                                    CsvCell(sheet.place),
                                    CsvCell(lists::SpeltContours(outline)),
                                    CsvCell(lists::SpeltContours(clamps))};
  for (const std::string& key : keys)
    cells.push_back(sheet.metadata.contains(key) ? CsvCell(sheet.metadata.at(key)) : "");
  out += absl::StrJoin(cells, ",") + "\r\n";
}

void AppendMaterialRows(Material material, std::string& out) {
  EntryAt(0, material.prices) = {0, material.price_per_kg, material.scrap_price_per_kg};
  std::set<double> thicknesses;
  for (const ThicknessPrice& price : material.prices) thicknesses.insert(price.thickness);
  for (const Cutting& cutting : material.cutting) thicknesses.insert(cutting.thickness);
  for (const double thickness : thicknesses) {
    const ThicknessPrice price = EntryAt(thickness, material.prices);
    const Cutting cutting = EntryAt(thickness, material.cutting);
    out += CsvCell(material.id);
    for (const double figure : {thickness, material.density, price.price_per_kg,
                                price.scrap_price_per_kg, cutting.feed, cutting.pierce_seconds})
      out += "," + FigureCell(figure);
    out += "\r\n";
  }
}

}  // namespace

absl::StatusOr<Inventory> ReadInventory(std::span<const InventoryFile> files,
                                        const ImportOptions& options, Imported& told) {
  if (options.answers.size() > kMaxAnswers)
    return Refusal("there are over %d answers", kMaxAnswers);
  for (const Answer& answer : options.answers) NESTD_TRY(CheckAnswer(answer));
  Inventory inventory;
  for (const InventoryFile& file : files) {
    const std::string name = file.name.empty() ? "the list" : OneLine(file.name, 1024);
    NESTD_TRY(Within(name, AddListedStock({name, file.bytes}, options, inventory, told)));
  }
  std::set<std::string_view> ids;
  for (const Sheet& sheet : inventory.sheets) {
    if (ids.insert(sheet.id).second) continue;
    return Refusal("two rows are for the sheet %s; join them, or give each an id of its own",
                   Quoted(sheet.id));
  }
  return inventory;
}

Material UpdatedMaterial(const Material* known, const Material& listed) {
  Material material = known != nullptr ? *known : Material{listed.id};
  if (listed.density > 0) material.density = listed.density;
  for (const Cutting& cutting : listed.cutting)
    EntryAt(cutting.thickness, material.cutting) = cutting;
  // The material's own prices come first, since a thickness needs none that equals them.
  std::vector<ThicknessPrice> prices = listed.prices;
  std::ranges::sort(prices, {}, &ThicknessPrice::thickness);
  for (const ThicknessPrice& price : prices) {
    const auto update = [&](double said, double& general, double ThicknessPrice::* member) {
      if (said == 0) return;
      if (price.thickness == 0) general = said;
      EntryAt(price.thickness, material.prices).*member = said == general ? 0 : said;
    };
    update(price.price_per_kg, material.price_per_kg, &ThicknessPrice::price_per_kg);
    update(price.scrap_price_per_kg, material.scrap_price_per_kg,
           &ThicknessPrice::scrap_price_per_kg);
  }
  const bool states_own_prices = !prices.empty() && prices[0].thickness == 0;
  if (known == nullptr && !states_own_prices) lists::SimplifyPrices(material);
  std::erase_if(material.prices, [](const ThicknessPrice& price) {
    return price.price_per_kg + price.scrap_price_per_kg == 0;
  });
  return material;
}

std::string WriteInventory(const Inventory& inventory) {
  std::set<std::string> keys;
  for (const Sheet& sheet : inventory.sheets) {
    for (const auto& [key, value] : sheet.metadata) {
      if (keys.size() < kMostMetadataColumns) keys.insert(key);
    }
  }
  std::string out = kByteOrderMark;
  out +=
      "kind,id,material,thickness (mm),length (mm),width "
      "(mm),quantity,cost,heat,place,outline,clamps";
  for (const std::string& key : keys) out += "," + CsvCell("meta:" + key);
  out += "\r\n";
  for (const Sheet& sheet : inventory.sheets)
    AppendSheetRow(sheet, inventory.unlimited_ids.contains(sheet.id), keys, out);
  if (inventory.materials.empty()) return out;
  out += "\r\nmaterial,thickness (mm),density,price per kg,scrap price,feed,pierce time\r\n";
  for (const Material& material : inventory.materials) AppendMaterialRows(material, out);
  return out;
}

}  // namespace nestd::formats
