#include "core/model/ranking.h"

#include <set>

#include "core/model/due_dates.h"
#include "core/model/figures.h"
#include "core/model/prices.h"
#include "core/model/rules.h"

namespace nestd {
namespace {

constexpr double kHairOfLength = 1e-4;
constexpr double kSpareSheetsPerDay = 1.5;
constexpr double kChargePerEarlySheet = 0.9;

int CompareAmounts(double a, double b) {
  const double slack = 1e-9 * std::max(std::abs(a), std::abs(b));
  return a < b - slack ? -1 : (a > b + slack ? 1 : 0);
}

int CompareLeftOver(const Aims& a, const Aims& b) {
  const auto at = [](const Aims& aims, size_t i) {
    return i < aims.left_over.size() ? aims.left_over[i] : 0;
  };
  for (size_t i = 0; i < std::max(a.left_over.size(), b.left_over.size()); ++i) {
    if (const int order = CompareAmounts(at(a, i), at(b, i))) return order;
  }
  return 0;
}

double LatenessOf(const Problem& problem, const Solution& solution,
                  const std::vector<double>& costs) {
  if (!HasDueDates(problem)) return 0;
  const DueLayouts due = DueLayoutsOf(problem, solution.layouts);
  double lateness = 0;
  for (const Group& group : GroupsOf(problem)) {
    std::map<int, DueLoad> days;
    for (const int index : group.parts) {
      const Part& part = problem.parts[index];
      days[DayNumber(part.due)].area += part.quantity * Area(part.shape);
    }
    int sheets = 0;
    for (size_t i = 0; i < solution.layouts.size(); ++i) {
      const int sheet = solution.layouts[i].sheet;
      if (!std::ranges::binary_search(group.sheets, sheet)) continue;
      days[DayNumber(due.of_layouts[i])].cost += costs[sheet];
      ++sheets;
    }
    lateness += LatenessOf(days, sheets);
  }
  return lateness;
}

Aims AimsOf(const Solution& solution, const Problem& problem) {
  Aims aims{.utilization = solution.utilization};
  std::set<int, std::greater<>> priorities;
  for (const Part& part : problem.parts) priorities.insert(part.priority);
  for (const Unplaced& left : solution.unplaced) {
    const Part& part = problem.parts[left.part];
    aims.LeaveOver(std::distance(priorities.begin(), priorities.find(part.priority)),
                   left.quantity * part.value, left.quantity * Area(part.shape));
  }
  if (problem.coil) return aims;
  const std::vector<double> costs = SearchCosts(problem);
  for (const Layout& layout : solution.layouts) {
    aims.patterns = std::max(aims.patterns, layout.pattern);
    aims.cost += layout.sheet == kStrip ? 0 : costs[layout.sheet];
  }
  aims.cost += aims.patterns * problem.pattern_cost;
  aims.lateness = LatenessOf(problem, solution, costs);
  for (const int index : LastLayouts(problem, solution.layouts)) {
    const Layout& last = solution.layouts[index];
    aims.length += last.length;
    if (last.sheet == kStrip) continue;
    const Box bounds = Bounds(problem.sheets[last.sheet].shape.outer);
    aims.credit += costs[last.sheet] * CreditedShare(problem, bounds, last.length);
  }
  return aims;
}

}  // namespace

void Aims::LeaveOver(int rank, double value, double area) {
  const size_t first = 2 * static_cast<size_t>(rank);
  left_over.resize(std::max(left_over.size(), first + 2));
  left_over[first] += value;
  left_over[first + 1] += area;
}

int CompareStock(const Aims& a, const Aims& b) {
  const int order = CompareLeftOver(a, b);
  return order != 0 ? order : CompareAmounts(a.cost + a.lateness, b.cost + b.lateness);
}

bool IsBetter(const Aims& a, const Aims& b) {
  const auto net_cost = [](const Aims& aims) { return aims.cost + aims.lateness - aims.credit; };
  const double length = a.length * (a.patterns > b.patterns ? 1 + kHairOfLength : 1);
  if (const int order = CompareLeftOver(a, b)) return order < 0;
  if (const int order = CompareAmounts(net_cost(a), net_cost(b))) return order < 0;
  if (const int order = CompareAmounts(length, b.length)) return order < 0;
  if (a.patterns != b.patterns) return a.patterns < b.patterns;
  return CompareAmounts(a.utilization, b.utilization) > 0;
}

bool IsWorse(const Solution& a, const Solution& b, const Problem& problem) {
  return IsBetter(AimsOf(b, problem), AimsOf(a, problem));
}

int DayNumber(std::optional<Day> day) {
  return day ? static_cast<int>(*day - Day()) : std::numeric_limits<int>::max();
}

double LatenessOf(const std::map<int, DueLoad>& days, int sheets) {
  DueLoad all;
  for (const auto& [day, load] : days) all = {all.area + load.area, all.cost + load.cost};
  if (all.area <= 0 || all.cost <= 0) return 0;
  DueLoad so_far;
  double most = 0;
  for (const auto& [day, load] : days) {
    so_far = {so_far.area + load.area, so_far.cost + load.cost};
    // The last sheet is half empty on average.
    const double allowed = so_far.area / all.area * (sheets - 0.5) + kSpareSheetsPerDay;
    most = std::max(most, std::ceil(so_far.cost / all.cost * sheets - allowed));
  }
  return kChargePerEarlySheet * most * all.cost / sheets;
}

Solution Unstarted(const Problem& problem) {
  Solution solution;
  std::vector<int> fixed_copies(problem.parts.size());
  for (int sheet = 0; sheet < problem.sheets.size(); ++sheet) {
    const std::vector<Placement>& fixed = problem.sheets[sheet].fixed;
    if (!fixed.empty()) solution.layouts.push_back({.sheet = sheet, .placements = fixed});
  }
  for (const auto& [sheet, placements] : problem.pins)
    solution.layouts.push_back({.sheet = sheet, .placements = placements});
  for (const Layout& layout : solution.layouts) {
    for (const Placement& placement : layout.placements) ++fixed_copies[placement.part];
  }
  for (int part = 0; part < problem.parts.size(); ++part) {
    const int missing = problem.parts[part].quantity - fixed_copies[part];
    if (missing > 0) solution.unplaced.push_back({part, missing, UnplacedReason::kOutOfTime});
  }
  FillFigures(problem, solution);
  return solution;
}

}  // namespace nestd
