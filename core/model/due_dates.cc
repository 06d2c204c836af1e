#include "core/model/due_dates.h"

#include <map>
#include <numeric>
#include <set>
#include <tuple>

#include "absl/strings/str_format.h"
#include "core/model/figures.h"

namespace nestd {
namespace {

struct Holding {
  int layout = 0;
  int copies = 0;
};

// For each part that has a date, the layouts that hold it.
std::vector<std::vector<Holding>> HoldingsOf(const Problem& problem,
                                             std::span<const Layout> layouts) {
  std::vector<std::vector<Holding>> holdings(problem.parts.size());
  for (int index = 0; index < std::ssize(layouts); ++index) {
    for (const Placement& placement : layouts[index].placements) {
      if (!problem.parts[placement.part].due) continue;
      std::vector<Holding>& own = holdings[placement.part];
      if (own.empty() || own.back().layout != index) own.push_back({index});
      ++own.back().copies;
    }
  }
  return holdings;
}

int CopiesIn(const std::vector<Holding>& holdings) {
  return std::accumulate(holdings.begin(), holdings.end(), 0,
                         [](int sum, const Holding& holding) { return sum + holding.copies; });
}

}  // namespace

std::optional<Day> ParseDay(std::string_view text) {
  Day day;
  if (text.size() != sizeof "2027-01-04" - 1) return std::nullopt;
  if (!absl::ParseCivilTime(std::string(text), &day) || SpeltDay(day) != text) return std::nullopt;
  return day;
}

std::string SpeltDay(std::optional<Day> day) {
  return day ? absl::StrFormat("%04d-%02d-%02d", day->year(), day->month(), day->day()) : "";
}

bool HasDueDates(const Problem& problem) {
  return std::ranges::any_of(problem.parts, [](const Part& part) { return part.due.has_value(); });
}

DueLayouts DueLayoutsOf(const Problem& problem, std::span<const Layout> layouts) {
  DueLayouts due;
  due.of_layouts.resize(layouts.size());
  std::map<Day, std::vector<int>> parts_by_day;
  for (int index = 0; index < std::ssize(problem.parts); ++index) {
    const Part& part = problem.parts[index];
    if (part.due && part.quantity > 0) parts_by_day[*part.due].push_back(index);
  }
  if (parts_by_day.empty()) return due;
  std::vector<std::vector<Holding>> holdings = HoldingsOf(problem, layouts);
  int sheets = 0;
  for (auto& [day, parts] : parts_by_day) {
    // Parts with copies to spare can choose their layouts, so they come after those that cannot.
    std::ranges::stable_partition(
        parts, [&](int part) { return CopiesIn(holdings[part]) <= problem.parts[part].quantity; });
    Accounts::OfDate& date = due.dates.emplace_back(Accounts::OfDate{.due = day});
    std::set<int> needed;
    for (const int part : parts) {
      std::ranges::sort(holdings[part], {}, [&](const Holding& holding) {
        return std::tuple(!due.of_layouts[holding.layout], -holding.copies, holding.layout);
      });
      int missing = problem.parts[part].quantity;
      for (const auto [layout, copies] : holdings[part]) {
        if (missing == 0) break;
        missing -= std::min(copies, missing);
        needed.insert(layout);
        if (due.of_layouts[layout]) continue;
        due.of_layouts[layout] = day;
        ++sheets;
      }
      date.placed += problem.parts[part].quantity - missing;
      date.unplaced += missing;
    }
    date.layouts.assign(needed.begin(), needed.end());
    date.sheets_by_then = sheets;
  }
  return due;
}

void SortForCutting(const Problem& problem, Solution& solution) {
  std::vector<Layout>& layouts = solution.layouts;
  if (layouts.size() < 2 || !HasDueDates(problem)) return;
  const std::vector<std::optional<Day>> days = DueLayoutsOf(problem, layouts).of_layouts;
  std::map<Grade, size_t> grades;  // In the order of their first layouts.
  std::vector<std::tuple<size_t, Day, size_t>> order;
  order.reserve(layouts.size());
  for (size_t i = 0; i < layouts.size(); ++i) {
    const Grade& grade = problem.sheets[layouts[i].sheet].grade;
    order.emplace_back(grades.try_emplace(grade, i).first->second, days[i].value_or(Day::max()), i);
  }
  if (std::ranges::is_sorted(order)) return;
  std::ranges::sort(order);
  std::vector<Layout> sorted;
  sorted.reserve(layouts.size());
  for (const auto& [grade, day, index] : order) sorted.push_back(std::move(layouts[index]));
  layouts = std::move(sorted);
  FillFigures(problem, solution);
}

}  // namespace nestd
