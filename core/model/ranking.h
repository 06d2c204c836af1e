// How plans and solutions rank. Every search, and whoever compares their results, goes by this.

#pragma once

#include <map>
#include <vector>

#include "core/model/solution.h"

namespace nestd {

// The aims of a job, in the order in which they count.
struct Aims {
  // Counts required copies as left over. `rank` is 0 for the highest priority.
  void LeaveOver(int rank, double value, double area);

  std::vector<double> left_over;  // For each priority, the copies' value and then their area.
  // These three count together.
  double cost = 0;      // Of the sheets and the patterns.
  double lateness = 0;  // See LatenessOf.
  double credit = 0;    // For the end of the last sheet.
  double length = 0;    // How much of the last layout is used.
  int patterns = 0;
  double utilization = 0;
};

// By the copies left over, and then by cost and lateness. It is negative if `a` is the better.
// Differences of rounding count as none.
int CompareStock(const Aims& a, const Aims& b);
// By all the aims. A hair of length is not worth another pattern.
bool IsBetter(const Aims& a, const Aims& b);
// Whether `b` is better than `a`.
bool IsWorse(const Solution& a, const Solution& b, const Problem& problem);

// A number that grows with the day, and is the largest for no day.
int DayNumber(std::optional<Day> day);

// What one day adds to the days before it.
struct DueLoad {
  double area = 0;  // Of the parts that are due on it.
  double cost = 0;  // Of the sheets that no earlier day needs.
};

// A charge for needing sheets too early, by the day numbers of one material. A day may need its
// parts' share of the sheets, and about one more. Each further sheet is charged a little less than
// a sheet costs, so that it never pays to waste one.
double LatenessOf(const std::map<int, DueLoad>& days, int sheets);

// The solution of a job that never ran: its fixed and pinned parts, and all others left over.
Solution Unstarted(const Problem& problem);

}  // namespace nestd
