#include "client/nestctl/stock.h"

#include <set>

#include "absl/strings/str_cat.h"
#include "client/nestctl/console.h"
#include "core/model/length_unit.h"
#include "proto/wire/convert.h"
#include "proto/wire/sheets.h"

namespace nestd::ctl {
namespace {

Grade GradeOf(const auto& message) { return {message.material(), message.thickness()}; }

void SetGrade(const Grade& grade, pb::Sheet& sheet) {
  sheet.set_material(grade.material);
  sheet.set_thickness(grade.thickness);
}

pb::Material& MaterialCalled(const std::string& id, pb::NestRequest& request) {
  const auto found = std::ranges::find(*request.mutable_materials(), id, &pb::Material::id);
  pb::Material& material = found != request.materials().end() ? *found : *request.add_materials();
  material.set_id(id);
  return material;
}

// Of a part or a sheet.
void FillInGrade(const JobArguments& arguments, auto& item) {
  if (item.material().empty() && arguments.materials.size() == 1)
    item.set_material(arguments.materials[0].id());
  if (item.thickness() == 0) item.set_thickness(arguments.thickness.value_or(0));
}

void AddSheet(pb::Sheet sheet, pb::NestRequest& request) {
  const std::string id = sheet.id();
  const auto taken = [&](const pb::Sheet& other) { return other.id() == sheet.id(); };
  for (int copy = 2; std::ranges::any_of(request.sheets(), taken); ++copy)
    sheet.set_id(absl::StrCat(id, "~", copy));
  *request.add_sheets() = std::move(sheet);
}

// Those for the stock and of all the job's sheets, each once, measured from its sheet's corner.
std::vector<pb::Clamp> ClampsOfJob(const pb::NestRequest& request) {
  std::vector<pb::Clamp> clamps(request.stock_clamps().begin(), request.stock_clamps().end());
  for (const pb::Sheet& sheet : request.sheets())
    std::ranges::move(ClampsFromCorner(sheet), std::back_inserter(clamps));
  std::set<std::string> seen;
  std::erase_if(clamps, [&](const pb::Clamp& clamp) {
    return !seen.insert(clamp.SerializeAsString()).second;
  });
  return clamps;
}

// The sheets of a saved job are what the stock had then. They serve to check its result.
void TakeFromStock(const JobArguments& arguments, const std::vector<pb::Clamp>& job_clamps,
                   pb::NestRequest& request) {
  if (!request.from_stock())
    request.mutable_stock_clamps()->Assign(job_clamps.begin(), job_clamps.end());
  request.mutable_stock_clamps()->Add(arguments.clamps.begin(), arguments.clamps.end());
  request.set_from_stock(true);
  request.clear_strip();
  request.clear_coil();
  request.clear_sheets();
}

void ClearOtherStock(const JobArguments& arguments, bool has_sheets, bool has_remnants,
                     pb::NestRequest& request) {
  if (arguments.strip_width || arguments.coil || has_sheets || has_remnants) {
    request.clear_strip();
    request.clear_coil();
  }
  if (arguments.strip_width || arguments.coil || has_sheets) {
    request.clear_sheets();
    request.clear_from_stock();
    request.clear_stock_clamps();
  }
  if (arguments.strip_width || arguments.coil) {
    request.clear_pattern_cost();
    request.clear_remnants();
  }
}

void SetMaterials(const JobArguments& arguments, const pb::NestRequest& listed,
                  const std::set<Grade>& grades, pb::NestRequest& request) {
  for (const pb::Material& material : listed.materials())
    MaterialCalled(material.id(), request) = material;
  for (const pb::Material& material : arguments.materials) {
    if (material.density() == 0) continue;
    pb::Material& known = MaterialCalled(material.id(), request);
    known.MergeFrom(material);
    // A flag's price holds for every thickness.
    for (pb::ThicknessPrice& price : *known.mutable_prices()) {
      if (material.price_per_kg() != 0) price.clear_price_per_kg();
      if (material.scrap_price_per_kg() != 0) price.clear_scrap_price_per_kg();
    }
  }
  for (const Grade& grade : grades) {
    if (arguments.cutting.feed() != 0) {
      pb::Material& material = MaterialCalled(grade.material, request);
      if (std::ranges::count(material.cutting(), 0, &pb::Cutting::thickness) == 0)
        *material.add_cutting() = arguments.cutting;
    }
    const auto has_density = [](const pb::Material& material) { return material.density() > 0; };
    const auto own = std::ranges::find(request.materials(), grade.material, &pb::Material::id);
    if (!arguments.from_stock && !request.from_stock() &&
        std::ranges::any_of(request.materials(), has_density) &&
        (own == request.materials().end() || !has_density(*own) || grade.thickness == 0)) {
      const std::string name = NameOf(grade, UnitCalled(request.unit()));
      PrintWarning(
          absl::StrCat(name.empty() ? "parts without a material" : "parts of \"" + name + "\"",
                       " lack a density or a thickness, so the masses leave them out"));
    }
  }
}

}  // namespace

void SetStock(const JobArguments& arguments, const pb::NestRequest& listed,
              std::vector<pb::Sheet> remnants, bool quiet, pb::NestRequest& request) {
  std::set<Grade> grades;
  for (pb::Part& part : *request.mutable_parts()) {
    FillInGrade(arguments, part);
    if (std::isfinite(part.thickness())) grades.insert(GradeOf(part));
  }
  if (grades.empty()) grades.emplace();
  SetMaterials(arguments, listed, grades, request);
  const std::vector<pb::Clamp> job_clamps = ClampsOfJob(request);
  const int repeats = request.coil().repeats();
  ClearOtherStock(arguments, !arguments.sheets.empty() || !listed.sheets().empty(),
                  !arguments.remnant_files.empty(), request);
  if (arguments.strip_width) request.mutable_strip()->set_width(*arguments.strip_width);
  if (arguments.coil) {
    *request.mutable_coil() = *arguments.coil;
    request.mutable_coil()->set_repeats(repeats);
  }
  if (arguments.strip_width || arguments.coil) return;
  if ((arguments.from_stock || request.from_stock()) && !arguments.has_result)
    TakeFromStock(arguments, job_clamps, request);

  const int own_sheets = request.sheets_size();
  for (const pb::Sheet& sheet : listed.sheets()) AddSheet(sheet, request);
  for (const pb::Sheet& size : arguments.sheets) {
    for (const Grade& grade : grades) {
      pb::Sheet sheet = size;
      SetGrade(grade, sheet);
      if (grades.size() > 1 && grade != Grade())
        sheet.set_id(size.id() + " " + NameOf(grade, UnitCalled(request.unit())));
      AddSheet(std::move(sheet), request);
    }
  }
  if (grades.size() > 1 && !arguments.sheets.empty() && !quiet) {
    PrintNote(absl::StrCat("each --sheet is taken to come in all ", grades.size(),
                           " materials; a stock list says which there are"));
  }
  for (pb::Sheet& remnant : remnants) {
    if (grades.size() == 1 && GradeOf(remnant) == Grade()) SetGrade(*grades.begin(), remnant);
    if (!grades.contains(GradeOf(remnant)))
      PrintWarning(
          absl::StrCat("no part is of the material and thickness of the remnant ", remnant.id()));
    // A result's id names one piece, which the job file or a list may have already.
    const auto is_same = [&](const pb::Sheet& sheet) { return sheet.id() == remnant.id(); };
    if (!remnant.remnant() || std::ranges::none_of(request.sheets(), is_same))
      AddSheet(std::move(remnant), request);
  }
  // Clamps belong to the machine, so they hold whatever sheet is put on it.
  for (int i = own_sheets; i < request.sheets_size(); ++i) {
    if (request.sheets(i).clamps().empty()) AddClamps(job_clamps, *request.mutable_sheets(i));
  }
  for (pb::Sheet& sheet : *request.mutable_sheets()) {
    FillInGrade(arguments, sheet);
    AddClamps(arguments.clamps, sheet);
  }
}

}  // namespace nestd::ctl
