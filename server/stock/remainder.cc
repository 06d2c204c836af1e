#include "server/stock/remainder.h"

#include <algorithm>

#include "proto/wire/errors.h"
#include "server/jobs/admission.h"
#include "server/stock/job_stock.h"
#include "server/stock/tally.h"

namespace nestd {
namespace {

void NameAsRest(pb::NestRequest& rest) {
  constexpr std::string_view kSuffix = " (rest)";
  std::string& name = *rest.mutable_name();
  if (!name.empty() && !name.ends_with(kSuffix) && name.size() + kSuffix.size() <= kLongestName)
    name += kSuffix;
}

void SetRemainingParts(const Ledger& ledger, const Tally& tally, bool keep_layouts,
                       pb::NestRequest& rest) {
  pb::Continuation& link = *rest.mutable_continues();
  link.Clear();
  link.set_job_id(ledger.id());
  link.set_keep_layouts(keep_layouts);
  rest.clear_parts();
  for (const pb::Part& part : ledger.request().parts()) {
    const int quantity = keep_layouts ? tally.RemainingBeyondLayouts(part) : tally.Remaining(part);
    const int fillers = keep_layouts || tally.is_replaced() ? 0 : tally.FillersLeft(part);
    if (quantity + fillers == 0) continue;
    pb::Part& added = *rest.add_parts() = part;
    added.set_quantity(quantity);
    added.set_filler_quantity(fillers);
    if (quantity == 0) continue;
    pb::PartCopies& copies = *link.add_parts();
    copies.set_part_id(part.id());
    copies.set_quantity(quantity);
  }
  // Fillers alone are no reason to cut a sheet.
  if (link.parts().empty()) rest.clear_parts();
}

pb::NestResult WarmStartOf(const pb::NestResult& result, const std::vector<int>& layouts) {
  pb::NestResult start;
  start.set_unit(result.unit());
  for (const int layout : layouts) *start.add_layouts() = result.layouts(layout);
  for (const pb::Remnant& remnant : result.remnants()) {
    const auto found = std::ranges::lower_bound(layouts, remnant.layout());
    if (found == layouts.end() || *found != remnant.layout()) continue;
    (*start.add_remnants() = remnant).set_layout(static_cast<int>(found - layouts.begin()));
  }
  return start;
}

bool HoldsPin(const pb::Layout& layout, const pb::Pin& pin) {
  const auto is_held = [&](const pb::Placement& pinned) {
    return std::ranges::any_of(layout.placements(), [&](const pb::Placement& placed) {
      return placed.part_id() == pinned.part_id() && placed.x() == pinned.x() &&
             placed.y() == pinned.y();
    });
  };
  return layout.sheet_id() == pin.sheet_id() && std::ranges::all_of(pin.placements(), is_held);
}

// A pin lasts while a layout of its own is carried over, and a sheet is left for that.
void KeepPinsOf(const Ledger& ledger, std::vector<int> carried, CountsById lacking,
                pb::NestRequest& rest) {
  rest.clear_pins();
  for (const pb::Pin& pin : ledger.request().pins()) {
    const auto holder = std::ranges::find_if(
        carried, [&](int layout) { return HoldsPin(ledger.result->layouts(layout), pin); });
    if (holder == carried.end()) continue;
    carried.erase(holder);
    if (lacking[pin.sheet_id()]-- <= 0) *rest.add_pins() = pin;
  }
}

// For a job that brought its own sheets: those that are not taken.
void CountSheetsDown(const Ledger& ledger, const CountsById& taken, const CountsById& carried,
                     const CountsById& limits, pb::NestRequest& rest) {
  rest.clear_sheets();
  for (const pb::Sheet& sheet : ledger.request().sheets()) {
    int left =
        sheet.quantity() == 0 ? kUnlimitedSheets : sheet.quantity() - CountOf(taken, sheet.id());
    if (!sheet.fixed().empty()) left = CountOf(carried, sheet.id());
    if (limits.contains(sheet.id())) left = std::min(left, limits.at(sheet.id()));
    if (left > 0) (*rest.add_sheets() = sheet).set_quantity(left == kUnlimitedSheets ? 0 : left);
  }
}

}  // namespace

absl::StatusOr<pb::NestRequest> RemainderOf(StockBook& book, const Ledger& ledger,
                                            bool keep_layouts) {
  if (ledger.request().has_coil()) {
    return Error(absl::StatusCode::kFailedPrecondition, "NOT_ON_SHEETS",
                 "job " + ledger.id() + " is on a coil, whose layout repeats and leaves no rest");
  }
  const Tally tally(ledger);
  pb::NestRequest rest = ledger.request();
  rest.clear_request_id();
  rest.clear_warm_start();
  NameAsRest(rest);
  SetRemainingParts(ledger, tally, keep_layouts, rest);
  const bool carries_layouts = !keep_layouts && !rest.parts().empty() && !tally.pending().empty();
  const std::vector<int> carried = carries_layouts ? tally.pending() : std::vector<int>();
  if (carries_layouts) *rest.mutable_warm_start() = WarmStartOf(*ledger.result, carried);
  rest.set_keep_remnant_ids(carries_layouts);

  const absl::StatusOr<JobStock> stock = JobStock::Open(book, ledger);
  NESTD_RETURN_IF_ERROR(stock.status());
  const absl::StatusOr<CountsById> inherited = InheritedSheets(book.transaction(), rest);
  NESTD_RETURN_IF_ERROR(inherited.status());
  const CountsById carried_sheets = SheetsOf(ledger, carried);
  CountsById lacking;
  CountsById limits;
  if (ledger.uses_stock) {
    for (const pb::MissingStock& lack : stock->Missing(stock->OfStock(carried_sheets), *inherited))
      lacking[lack.sheet_id()] = lack.needed() - lack.available();
    for (const pb::Sheet& sheet : ledger.request().sheets()) {
      if (const StockRow* row = stock->RowOf(sheet.id()))
        limits[sheet.id()] = Obtainable(*row, *inherited);
    }
  }
  KeepPinsOf(ledger, carried, std::move(lacking), rest);

  if (rest.from_stock()) {
    rest.clear_sheets();
    return rest;
  }
  // The sheets of layouts that stay, here or in a job that has replaced them, are taken too.
  std::vector<int> taken;
  for (int layout = 0; layout < ledger.result->layouts_size(); ++layout) {
    if (tally.is_cut(layout) || keep_layouts || tally.is_replaced()) taken.push_back(layout);
  }
  CountSheetsDown(ledger, SheetsOf(ledger, taken), carried_sheets, limits, rest);
  return rest;
}

}  // namespace nestd
