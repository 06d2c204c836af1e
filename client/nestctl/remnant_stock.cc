#include "client/nestctl/remnant_stock.h"

#include <map>

#include "absl/strings/str_cat.h"
#include "client/nestctl/console.h"
#include "client/nestctl/files.h"
#include "core/formats/text/findings.h"
#include "core/remnants/remnants.h"
#include "proto/wire/convert.h"
#include "proto/wire/errors.h"

namespace nestd::ctl {

Remnants RemnantsOf(const RemnantFile& file, const pb::NestResult& result) {
  Remnants remnants{.file = file, .unit = result.unit()};
  std::map<std::string, Metadata> metadata;
  for (const pb::SheetFigures& used : result.sheets()) {
    remnants.used_ids.push_back(used.sheet_id());
    metadata[used.sheet_id()] = {used.metadata().begin(), used.metadata().end()};
  }
  for (const pb::Remnant& remnant : result.remnants()) {
    remnants.sheets.push_back({.id = remnant.id(),
                               .shape = FromProto(remnant.shape()),
                               .cost = remnant.credit(),
                               .grade = {remnant.material(), remnant.thickness()},
                               .metadata = metadata[remnant.sheet_id()],
                               .free = remnant.free(),
                               .is_remnant = true,
                               .heat = remnant.heat()});
  }
  if (!result.remnants().empty()) return remnants;
  // A result need not have the figures to book.
  for (const pb::Layout& layout : result.layouts()) {
    for (const pb::Shape& shape : layout.remnants())
      remnants.sheets.push_back({.shape = FromProto(shape)});
  }
  return remnants;
}

absl::StatusOr<std::vector<pb::Sheet>> RemnantSheets(std::vector<Remnants> files,
                                                     const LengthUnit& unit, bool quiet) {
  std::map<std::string, std::string> users;  // The file that has used each sheet.
  for (const Remnants& remnants : files) {
    for (const std::string& id : remnants.used_ids) users.emplace(id, remnants.file.path);
  }
  Problem offcuts;
  for (Remnants& remnants : files) {
    const auto& [path, cost] = remnants.file;
    if (remnants.sheets.empty()) PrintWarning(path + ": it has no remnant");
    const absl::StatusOr<LengthUnit> own_unit = ParseLengthUnit(remnants.unit);
    NESTD_RETURN_IF_ERROR(formats::Within(path, own_unit.status()));
    for (Sheet& sheet : remnants.sheets) {
      if (sheet.is_remnant && users.contains(sheet.id)) {
        if (!quiet) PrintNote(absl::StrCat(users[sheet.id], " has used the remnant ", sheet.id));
        continue;
      }
      if (sheet.id.empty()) sheet.id = StemOf(path);
      sheet.shape = AsStock(sheet.shape);
      ScaleLengths(own_unit->millimetres / unit.millimetres, sheet);
      sheet.quantity = 1;
      if (cost) {
        sheet.cost = *cost;
        sheet.free = *cost == 0;
      }
      offcuts.sheets.push_back(std::move(sheet));
    }
  }
  const pb::NestRequest stock = ToProto(offcuts);
  return std::vector(stock.sheets().begin(), stock.sheets().end());
}

}  // namespace nestd::ctl
