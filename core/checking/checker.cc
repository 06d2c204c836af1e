#include "core/model/checker.h"

#include <cstdint>
#include <map>

#include "core/checking/inspector.h"
#include "core/checking/wording.h"
#include "core/model/pins.h"
#include "core/model/placement_set.h"
#include "core/model/prices.h"
#include "core/model/rules.h"
#include "core/model/value.h"

namespace nestd {
namespace {

using exact::FaultList;
using exact::Inspector;

// Figures made elsewhere are often rounded to four digits.
constexpr double kFigureTolerance = 1e-4;

void CheckFigure(const char* name, double reported, double actual, double scale, int layout,
                 FaultList& faults) {
  if (reported == 0 || std::abs(reported - actual) <= kFigureTolerance * scale) return;
  faults.Add({FaultKind::kWrongFigure,
              absl::StrFormat("%s is reported as %.8g, but is %.8g", name, reported, actual),
              layout});
}

void CheckQuantities(const Problem& problem, const Solution& solution, FaultList& faults) {
  std::vector<int64_t> placed(problem.parts.size());
  std::vector<int64_t> unplaced(problem.parts.size());
  const auto exists = [&](int part) { return part >= 0 && part < problem.parts.size(); };
  for (const Layout& layout : solution.layouts) {
    for (const Placement& placement : layout.placements) {
      if (exists(placement.part)) ++placed[placement.part];
    }
  }
  for (const Unplaced& entry : solution.unplaced) {
    if (exists(entry.part) && entry.quantity > 0) {
      unplaced[entry.part] += entry.quantity;
    } else {
      faults.Add({FaultKind::kMalformed,
                  "an entry of unplaced needs a part of the job and a quantity above 0"});
    }
  }
  for (size_t i = 0; i < problem.parts.size(); ++i) {
    const Part& part = problem.parts[i];
    const int64_t extra = placed[i] + unplaced[i] - part.quantity;
    if (extra >= 0 && extra <= (unplaced[i] > 0 ? 0 : part.filler_quantity)) continue;
    std::string message =
        absl::StrFormat("part %s has %d placed and %d listed as unplaced, but its quantity is %d",
                        QuotedId(part.id), placed[i], unplaced[i], part.quantity);
    if (part.filler_quantity > 0) {
      absl::StrAppend(&message, " with up to ", part.filler_quantity, " fillers");
    }
    faults.Add({FaultKind::kWrongQuantity, std::move(message)});
  }
}

void CheckStockCounts(const Problem& problem, const Solution& solution, FaultList& faults) {
  if (problem.sheets.empty() && solution.layouts.size() > 1) {
    faults.Add({FaultKind::kStockExceeded,
                absl::StrCat(problem.coil ? "a coil" : "a strip", " has one layout, not ",
                             solution.layouts.size())});
  }
  std::vector<int> used(problem.sheets.size());
  for (const Layout& layout : solution.layouts) {
    if (layout.sheet >= 0 && layout.sheet < used.size()) ++used[layout.sheet];
  }
  for (size_t i = 0; i < used.size(); ++i) {
    const Sheet& sheet = problem.sheets[i];
    if (sheet.quantity > 0 && used[i] > sheet.quantity) {
      faults.Add({FaultKind::kStockExceeded,
                  absl::StrFormat("sheet %s is used %d times, but the stock has %d",
                                  QuotedId(sheet.id), used[i], sheet.quantity)});
    }
    if (!sheet.fixed.empty() && used[i] == 0) {
      faults.Add({FaultKind::kFixedPartMoved,
                  absl::StrCat("sheet ", QuotedId(sheet.id), " has fixed parts, but no layout")});
    }
  }
}

void CheckFixedParts(const Inspector& inspector, const Layout& layout, int index,
                     FaultList& faults) {
  const Problem& problem = inspector.problem();
  if (layout.sheet == kStrip || problem.sheets[layout.sheet].fixed.empty()) return;
  const PlacementSet placed(layout.placements, inspector.tolerance());
  for (const Placement& fixed : problem.sheets[layout.sheet].fixed) {
    if (placed.Holds(fixed)) continue;
    faults.Add({FaultKind::kFixedPartMoved,
                absl::StrCat("part ", QuotedId(problem.parts[fixed.part].id), " is fixed at ",
                             SpeltPoint({fixed.pose.x, fixed.pose.y}), ", but is not there"),
                index});
  }
}

// This and the next three require well-formed layouts.
void CheckPins(const Problem& problem, const Solution& solution, FaultList& faults) {
  const std::vector<int> layouts = LayoutsOfPins(problem, solution.layouts);
  for (size_t i = 0; i < layouts.size(); ++i) {
    if (layouts[i] != kNoLayout) continue;
    faults.Add({FaultKind::kFixedPartMoved,
                absl::StrFormat("no layout has the parts of pins[%d] where they are pinned", i)});
  }
}

// A sheet without a price of its own, among others that have one, can be counted in several ways.
void CheckCost(const Problem& problem, const Solution& solution, FaultList& faults) {
  const bool is_money = HasPricedSheet(problem);
  const std::vector<double> costs = SheetCosts(problem);
  std::map<int, int> used;
  for (const Layout& layout : solution.layouts) {
    if (layout.sheet != kStrip) ++used[layout.sheet];
  }
  double cost = 0;
  for (const auto& [index, count] : used) {
    const Sheet& sheet = problem.sheets[index];
    if (is_money && !sheet.free && PriceOf(problem, sheet) == 0) return;
    cost += count * costs[index];
  }
  CheckFigure("the cost", solution.cost, cost, cost, -1, faults);
}

void CheckValue(const Problem& problem, const Solution& solution, FaultList& faults) {
  // A result that was not read to its end may name parts that do not exist.
  if (faults.full()) return;
  const double value = ValuePlaced(problem, solution);
  CheckFigure("the value", solution.value, value, value, -1, faults);
  if (solution.value_bound == 0 || solution.value_bound >= value * (1 - kFigureTolerance)) return;
  faults.Add({FaultKind::kWrongFigure,
              absl::StrFormat("the bound on the value is reported as %.8g, but %.8g is placed",
                              solution.value_bound, value)});
}

void CheckAxes(const Problem& problem, const Solution& solution, FaultList& faults) {
  std::map<int, double> axes;
  for (int index = 0; index < solution.layouts.size() && !faults.full(); ++index) {
    const std::vector<Placement>& placements = solution.layouts[index].placements;
    for (int i = 0; i < placements.size(); ++i) {
      const auto& [part, pose] = placements[i];
      if (!problem.parts[part].same_axis) continue;
      const double axis = axes.try_emplace(part, pose.rotation).first->second;
      if (SameAxis(axis, pose.rotation)) continue;
      faults.Add(
          {FaultKind::kRotationNotAllowed,
           absl::StrFormat(
               "part %s must keep to one axis, but is turned by both %.10g and %.10g degrees",
               QuotedId(problem.parts[part].id), axis, pose.rotation),
           index,
           {i}});
    }
  }
}

bool SamePattern(const Layout& a, const Layout& b, double tolerance) {
  if (a.sheet != b.sheet || a.placements.size() != b.placements.size()) return false;
  if (a.placements == b.placements) return true;
  return PlacementSet(a.placements, tolerance).HoldsAll(b.placements);
}

}  // namespace

Checker::Checker(const Problem& problem) : inspector_(std::make_unique<Inspector>(problem)) {}

Checker::~Checker() = default;

std::vector<Fault> Checker::Check(const Solution& solution, int most_faults) const {
  const Problem& problem = inspector_->problem();
  FaultList faults(most_faults);
  bool well_formed = true;
  double part_area = 0;
  double stock_area = 0;
  Inspector::Measures measures;
  std::map<int, int> first_of_pattern;
  for (int i = 0; i < solution.layouts.size() && !faults.full(); ++i) {
    const Layout& layout = solution.layouts[i];
    if (!inspector_->IsWellFormed(layout, i, faults)) {
      well_formed = false;
      continue;
    }
    const Layout& before = solution.layouts[std::max(0, i - 1)];
    const bool repeats_sound_layout = i > 0 && faults.empty() && before.sheet == layout.sheet &&
                                      before.placements == layout.placements &&
                                      before.cuts == layout.cuts;
    if (!repeats_sound_layout) measures = inspector_->Inspect(layout, i, faults);
    CheckFixedParts(*inspector_, layout, i, faults);
    CheckFigure("the layout's length", layout.length, measures.length, inspector_->short_side(), i,
                faults);
    CheckFigure("the layout's utilization", layout.utilization,
                measures.part_area / measures.stock_area, 1, i, faults);
    const int first = first_of_pattern.emplace(layout.pattern, i).first->second;
    if (layout.pattern != 0 && first != i &&
        !SamePattern(solution.layouts[first], layout, inspector_->tolerance())) {
      faults.Add({FaultKind::kWrongFigure,
                  absl::StrFormat("layouts %d and %d differ, but both are pattern %d", first, i,
                                  layout.pattern),
                  i});
    }
    part_area += measures.part_area;
    stock_area += measures.stock_area;
  }
  CheckQuantities(problem, solution, faults);
  CheckStockCounts(problem, solution, faults);
  if (well_formed) {
    if (!faults.full()) CheckPins(problem, solution, faults);
    CheckAxes(problem, solution, faults);
    CheckFigure("the utilization", solution.utilization,
                stock_area > 0 ? part_area / stock_area : 0, 1, -1, faults);
    CheckCost(problem, solution, faults);
    CheckValue(problem, solution, faults);
  }
  return faults.Take();
}

std::vector<Fault> Checker::CheckPlacements(const Layout& layout, int most_faults) const {
  FaultList faults(most_faults);
  if (!layout.placements.empty() && inspector_->IsWellFormed(layout, 0, faults)) {
    inspector_->Inspect(layout, 0, faults);
  }
  return faults.Take();
}

std::vector<Fault> Check(const Problem& problem, const Solution& solution, int most_faults) {
  return Checker(problem).Check(solution, most_faults);
}

}  // namespace nestd
