#include <gtest/gtest.h>

#include "core/model/due_dates.h"
#include "core/model/figures.h"
#include "core/model/value.h"
#include "tests/model/support.h"

namespace nestd {
namespace {

using testing_support::OnSheet;
using testing_support::Square;
using testing_support::Valid;

constexpr Day kMonday(2027, 1, 4);

// Squares of side 10, on sheets that hold ten in a row.
Problem SquaresOnSheets(int kinds) {
  return OnSheet(std::vector(kinds, Shape{Square(10)}), {Rectangle(100, 10)});
}

Solution InRows(const Problem& problem, const std::vector<std::vector<int>>& rows) {
  Solution solution;
  for (const std::vector<int>& row : rows) {
    Layout& layout = solution.layouts.emplace_back(Layout{.sheet = 0});
    for (const int part : row)
      layout.placements.push_back({part, {10.0 * layout.placements.size()}});
  }
  FillFigures(problem, solution);
  return solution;
}

TEST(DueDates, OnlyDaysOfTheCalendarInOneSpellingAreRead) {
  EXPECT_EQ(ParseDay("2028-02-29"), Day(2028, 2, 29));
  for (const char* text : {"", "2027-02-29", "2027-13-01", "2027-1-4", "04.01.2027", " 2027-1-04",
                           "2027-01-04T00", "+027-01-04"}) {
    EXPECT_EQ(ParseDay(text), std::nullopt) << text;
  }
}

TEST(DueDates, FillersDoNotMakeASheetUrgent) {
  Problem problem = SquaresOnSheets(2);
  problem.parts[0].due = problem.parts[1].due = kMonday;
  problem.parts[0].filler_quantity = 9;

  const DueLayouts due = DueLayoutsOf(problem, InRows(problem, {{0, 0, 0}, {0, 1}}).layouts);

  ASSERT_EQ(due.dates.size(), 1);
  EXPECT_EQ(due.dates[0].layouts, std::vector{1});
  EXPECT_EQ(due.dates[0].placed, 2);
  EXPECT_EQ(due.of_layouts[0], std::nullopt);
}

TEST(DueDates, TheShortSheetKeepsItsCreditWhenItIsCutFirst) {
  Problem problem = SquaresOnSheets(2);
  problem.parts[0].quantity = 10;
  problem.parts[1].due = kMonday;
  Solution solution = InRows(problem, {std::vector(10, 0), {1}});

  SortForCutting(problem, solution);

  EXPECT_EQ(solution.layouts[0].placements.size(), 1);
  EXPECT_EQ(solution.layouts[0].pattern, 1);
  EXPECT_NEAR(solution.net_utilization, 1, 1e-6);
  EXPECT_TRUE(Check(Valid(problem), solution).empty());
}

TEST(DueDates, OnceSortedEachDateNeedsOnlyTheFirstSheets) {
  std::mt19937 random(1);
  for (int round = 0; round < 300; ++round) {
    Problem problem = SquaresOnSheets(6);
    std::vector<std::vector<int>> rows(1 + random() % 8);
    std::vector<int> placed(6);
    for (std::vector<int>& row : rows) {
      row.resize(1 + random() % 4);
      for (int& part : row) ++placed[part = random() % 6];
    }
    for (int i = 0; i < 6; ++i) {
      if (random() % 4 != 0) problem.parts[i].due = kMonday + random() % 3;
      problem.parts[i].quantity = random() % 2 == 0 ? placed[i] : random() % (placed[i] + 2);
    }
    Solution solution = InRows(problem, rows);

    SortForCutting(problem, solution);

    ASSERT_EQ(solution.layouts.size(), rows.size());
    for (const Accounts::OfDate& date : DueLayoutsOf(problem, solution.layouts).dates) {
      std::vector<int> cut(6);
      for (int i = 0; i < date.sheets_by_then; ++i) {
        for (const Placement& placement : solution.layouts[i].placements) ++cut[placement.part];
      }
      for (int i = 0; i < 6; ++i) {
        const Part& part = problem.parts[i];
        if (!part.due || *part.due > date.due) continue;
        EXPECT_GE(cut[i], std::min(part.quantity, placed[i])) << "round " << round;
      }
    }
  }
}

// Bars as wide as their sheet make a knapsack problem, whose best value is known.
TEST(ValueBound, IsAtLeastTheBestValueAndWithinOnePartOfIt) {
  std::mt19937 random(2);
  for (int round = 0; round < 200; ++round) {
    const int spacing = round % 2 * 2;
    Problem problem{.sheets = {{.id = "s", .shape = {Rectangle(100, 10)}, .quantity = 1}},
                    .spacing = 1.0 * spacing};
    Solution nothing;
    std::vector<double> best(100 + spacing + 1);
    double dearest = 0;
    for (int i = 0; i < 8; ++i) {
      const int length = 5 + random() % 110;
      const Part& part =
          problem.parts.emplace_back(Part{.shape = {Rectangle(length, 10)},
                                          .quantity = 1 + static_cast<int>(random() % 3),
                                          .value = random() % 1000 / (round % 3 + 1.0)});
      nothing.unplaced.push_back({i, part.quantity, UnplacedReason::kOutOfTime});
      dearest = Max(dearest, part.value);
      for (int copy = 0; copy < part.quantity; ++copy) {
        for (int room = 100 + spacing; room >= length + spacing; --room)
          best[room] = Max(best[room], best[room - length - spacing] + part.value);
      }
    }

    const double bound = ValueBound(problem, nothing);

    EXPECT_GE(bound * (1 + 1e-12), best.back()) << "round " << round;
    if (spacing == 0) {
      EXPECT_LE(bound, best.back() + dearest) << "round " << round;
    }
  }
}

TEST(ValueBound, OfACompleteSolutionCountsFillersOnTheSheetsThatItUses) {
  Problem problem = SquaresOnSheets(2);
  problem.parts[0].value = 1;
  problem.parts[1].value = 5;
  problem.parts[1].filler_quantity = 1000;

  const Solution solution = InRows(problem, {{0, 1, 1}});

  EXPECT_EQ(solution.value, 11);
  EXPECT_EQ(solution.value_bound, 1 + 9 * 5);
}

TEST(ValueBound, TheCheckerRefusesAWrongValueAndABoundBelowIt) {
  Problem problem = SquaresOnSheets(1);
  problem.parts[0].value = 7;
  problem = Valid(problem);
  const Solution right = InRows(problem, {{0}});
  EXPECT_TRUE(Check(problem, right).empty());

  for (const auto figure : {&Solution::value, &Solution::value_bound}) {
    Solution wrong = right;
    wrong.*figure = 6;
    const std::vector<Fault> faults = Check(problem, wrong);
    ASSERT_EQ(faults.size(), 1);
    EXPECT_EQ(faults[0].kind, FaultKind::kWrongFigure);
  }
}

}  // namespace
}  // namespace nestd
