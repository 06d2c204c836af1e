#include "proto/wire/bookings.h"

#include "absl/strings/str_cat.h"
#include "core/model/accounts.h"
#include "core/model/due_dates.h"
#include "core/model/figures.h"
#include "core/remnants/remnant_ids.h"
#include "core/remnants/remnants.h"
#include "core/shearing/cut_planner.h"
#include "proto/wire/convert.h"

namespace nestd {
namespace {

pb::Totals ToProto(const Totals& totals) {
  pb::Totals message;
  for (const auto& [name, member] : kTotalsFields) {
    if (member == &Totals::pierces) continue;
    pb::Totals::GetReflection()->SetDouble(
        &message, pb::Totals::descriptor()->FindFieldByName(name), totals.*member);
  }
  message.set_pierces(Min(std::round(totals.pierces), std::numeric_limits<int32_t>::max()));
  message.set_mass_incomplete(totals.mass_is_incomplete);
  message.set_cost_incomplete(totals.cost_is_incomplete);
  message.set_time_incomplete(totals.time_is_incomplete);
  message.set_time_estimated(totals.time_is_estimated);
  return message;
}

void SetGrade(const Grade& grade, auto& message) {
  message.set_material(grade.material);
  message.set_thickness(grade.thickness);
}

void AddStock(const Problem& problem, const Solution& solution, const Accounts& accounts,
              pb::NestResult& result) {
  for (const auto& [grade, sheets, totals] : accounts.materials) {
    pb::MaterialFigures& added = *result.add_materials();
    SetGrade(grade, added);
    added.set_sheets(sheets);
    *added.mutable_totals() = ToProto(totals);
  }
  for (size_t i = 0; i < problem.sheets.size(); ++i) {
    if (accounts.sheets_used[i] == 0) continue;
    const Sheet& sheet = problem.sheets[i];
    pb::SheetFigures& added = *result.add_sheets();
    added.set_sheet_id(sheet.id);
    added.set_used(accounts.sheets_used[i]);
    added.set_heat(sheet.heat);
    added.set_place(sheet.place);
    SetGrade(sheet.grade, added);
    added.mutable_metadata()->insert(sheet.metadata.begin(), sheet.metadata.end());
  }
  for (const auto& [id, layout, shape, mass, credit, is_free] : accounts.remnants) {
    const Sheet& sheet = problem.sheets[solution.layouts[layout].sheet];
    pb::Remnant& added = *result.add_remnants();
    added.set_id(id);
    added.set_sheet_id(sheet.id);
    added.set_layout(layout);
    SetGrade(sheet.grade, added);
    *added.mutable_shape() = nestd::ToProto(AsStock(*shape));
    added.set_length(Bounds(shape->outer).width());
    added.set_width(Bounds(shape->outer).height());
    added.set_mass(mass);
    added.set_credit(credit);
    added.set_free(is_free);
    added.set_heat(sheet.heat);
  }
}

void AddDates(const Accounts& accounts, pb::NestResult& result) {
  for (const Accounts::OfDate& date : accounts.dates) {
    pb::DateFigures& added = *result.add_dates();
    added.set_due(SpeltDay(date.due));
    added.mutable_layouts()->Assign(date.layouts.begin(), date.layouts.end());
    added.set_sheets_by_then(date.sheets_by_then);
    added.set_placed(date.placed);
    added.set_unplaced(date.unplaced);
  }
  for (int i = 0; i < result.layouts_size(); ++i)
    result.mutable_layouts(i)->set_due(SpeltDay(accounts.layout_dues[i]));
}

}  // namespace

void WorkOutFigures(const pb::NestRequest& request, const pb::NestResult& result,
                    const Problem& problem, Solution& solution) {
  FillFigures(problem, solution);
  // The length of its search tells two runs of one request apart.
  RemnantNamer namer(problem, absl::StrCat(request.request_id(), "\n", request.name(), "\n",
                                           FromProto(result.stats().elapsed()).count()));
  if (const absl::StatusOr<Solution> earlier = ToWarmStart(result, problem); earlier.ok())
    namer.Revise(*earlier);
  FindCuts(problem, solution);
  // A guillotine's remnants follow from its cuts alone.
  if (problem.guillotine || !result.has_totals() || !RemnantsAreClear(problem, solution))
    FindRemnants(problem, solution);
  namer.Name(solution);
}

std::vector<std::string> WhatIsLeftOut(const pb::NestResult& result) {
  std::vector<Accounts::OfMaterial> materials;
  for (const pb::MaterialFigures& figures : result.materials()) {
    const pb::Totals& totals = figures.totals();
    materials.push_back({.grade = {figures.material(), figures.thickness()},
                         .totals = {.stock_mass = totals.stock_mass(),
                                    .stock_cost = totals.stock_cost(),
                                    .material_cost = totals.material_cost(),
                                    .cutting_seconds = totals.cutting_seconds(),
                                    .price = totals.price(),
                                    .mass_is_incomplete = totals.mass_incomplete(),
                                    .cost_is_incomplete = totals.cost_incomplete(),
                                    .time_is_incomplete = totals.time_incomplete()}});
  }
  return WhatIsLeftOut(materials, UnitCalled(result.unit()));
}

void AddBookings(const Problem& problem, const Solution& solution, pb::NestResult& result) {
  const Accounts accounts = AccountsOf(problem, solution);
  *result.mutable_totals() = ToProto(accounts.totals);
  AddStock(problem, solution, accounts, result);
  AddDates(accounts, result);
  for (const auto& [number, layouts, totals] : accounts.patterns) {
    pb::PatternFigures& added = *result.add_patterns();
    added.set_pattern(number);
    added.set_sheet_id(result.layouts(layouts[0]).sheet_id());
    added.set_count(layouts.size());
    *added.mutable_totals() = ToProto(totals);
  }
  for (size_t i = 0; i < problem.parts.size(); ++i) {
    const Part& part = problem.parts[i];
    pb::PartFigures& added = *result.add_parts();
    added.set_part_id(part.id);
    added.set_order(part.order);
    added.set_due(SpeltDay(part.due));
    added.set_value(accounts.parts[i].value);
    added.mutable_metadata()->insert(part.metadata.begin(), part.metadata.end());
    added.set_placed(accounts.parts[i].placed);
    added.set_unit_price(accounts.parts[i].totals.price / Max(1, accounts.parts[i].placed));
    added.set_stock_share(accounts.parts[i].stock_share);
    *added.mutable_totals() = ToProto(accounts.parts[i].totals);
  }
  for (const auto& [order, layouts, totals] : accounts.orders) {
    pb::OrderFigures& added = *result.add_orders();
    added.set_order(order);
    *added.mutable_totals() = ToProto(totals);
    added.mutable_layouts()->Assign(layouts.begin(), layouts.end());
  }
}

}  // namespace nestd
