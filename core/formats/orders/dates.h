// Reads a date as people write it: "2027-01-04", "4.1.27", "1/4/2027", "Mon, 4 Jan 2027" or
// "2027年1月4日". Text that could be several dates gives them all, and the caller decides or asks.

#pragma once

#include <string_view>
#include <vector>

#include "core/model/problem.h"

namespace nestd::formats::lists {

// Which figure of a date comes first.
enum class DateOrder { kDayFirst, kMonthFirst, kYearFirst };

struct WrittenDate {
  struct Reading {
    DateOrder order = DateOrder::kDayFirst;
    Day day;
  };

  std::vector<Reading> readings;  // Empty if it is no date. Two may give the same day.
  // It is three figures, of which the first is not plainly the year. A list writes all such dates
  // in one order, so each is evidence for the others.
  bool shows_order = false;
  bool has_points = false;  // As in "4.1.2027", which by custom has the day first.
  // Why even a lone reading is a guess, such as "has no year". Null if it is none.
  const char* doubt = nullptr;
};

// A time of day after the date is passed over. A date that lacks its year is given the year that
// puts it nearest to `near`.
WrittenDate ReadDate(std::string_view text, Day near);

}  // namespace nestd::formats::lists
