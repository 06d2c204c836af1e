#include "core/formats/orders/dates.h"

#include <unicode/udat.h>
#include <unicode/ustring.h>

#include <algorithm>
#include <array>
#include <map>
#include <optional>
#include <string>

#include "core/formats/orders/measures.h"
#include "core/formats/text/strings.h"

namespace nestd::formats::lists {
namespace {

constexpr size_t kLongestDate = 64;
// Nothing is due outside these years, which tells a year of two digits from most days and months.
constexpr int kFirstShortYear = 2020;
constexpr int kFirstLongYear = 2000;
constexpr int kLastDueYear = 2099;

// They stand beside the figures of a date, and say nothing of it. All words here are folded.
constexpr char kIdleDateWords[] =
    "st nd rd th of the on by er le de del el il am den r roku г года 年 月 日 号";
constexpr char kWeekWords[] =
    "w wk week cw kw woche semaine sem semana settimana tydzien tyden het";

// The names of the months and of the weekdays, in the languages that headings are read in.
class CalendarNames {
 public:
  CalendarNames() {
    for (const char* locale : {"en", "de", "de_AT", "fr", "es", "it", "pl", "cs", "hu", "ru"}) {
      UErrorCode status = U_ZERO_ERROR;
      const icu::LocalUDateFormatPointer format(
          udat_open(UDAT_PATTERN, UDAT_PATTERN, locale, u"UTC", -1, u"d", -1, &status));
      if (U_FAILURE(status)) continue;
      for (const auto type : {UDAT_MONTHS, UDAT_SHORT_MONTHS, UDAT_STANDALONE_MONTHS}) {
        for (int month = 1; month <= 12; ++month)
          months_.emplace(NameIn(format.getAlias(), type, month - 1), month);
      }
      for (const auto type : {UDAT_WEEKDAYS, UDAT_SHORT_WEEKDAYS}) {
        for (int day = UCAL_SUNDAY; day <= UCAL_SATURDAY; ++day)
          weekdays_.emplace(NameIn(format.getAlias(), type, day), 1);
      }
    }
    int month = 0;
    for (const std::string_view numeral : Split("i ii iii iv v vi vii viii ix x xi xii", " "))
      months_.emplace(numeral, ++month);
    months_.emplace("mrz", 3);
  }

  // From 1, or 0 if it names none.
  int MonthOf(const std::string& word) const { return NumberOf(word, months_); }
  bool IsWeekday(const std::string& word) const { return NumberOf(word, weekdays_) > 0; }

 private:
  using Names = std::map<std::string, int>;

  static std::string NameIn(const UDateFormat* format, UDateFormatSymbolType type, int index) {
    std::array<UChar, 64> wide{};
    std::array<char, 256> narrow{};
    UErrorCode status = U_ZERO_ERROR;
    udat_getSymbols(format, type, index, wide.data(), wide.size(), &status);
    u_strToUTF8(narrow.data(), narrow.size(), nullptr, wide.data(), -1, &status);
    const std::vector<std::string> words = WordsOf(U_SUCCESS(status) ? narrow.data() : "");
    return words.empty() ? "" : words[0];
  }

  // A name may be cut short, as long as it keeps three letters and one meaning.
  static int NumberOf(const std::string& word, const Names& names) {
    auto name = names.lower_bound(word);
    if (name != names.end() && name->first == word) return name->second;
    if (CountCharacters(word) < 3) return 0;
    int number = 0;
    for (; name != names.end() && name->first.starts_with(word); ++name) {
      if (number != 0 && number != name->second) return 0;
      number = name->second;
    }
    return number;
  }

  Names months_;
  Names weekdays_;
};

struct DateFigure {
  int value = 0;
  size_t digits = 0;
};

struct DateWords {
  std::vector<DateFigure> figures;
  int month = 0;  // If it is named.
  bool names_week = false;
};

std::string_view WithoutTimeOfDay(std::string_view text) {
  size_t end = text.find(':');
  if (end == std::string_view::npos) return text;
  while (end > 0 && IsDigit(text[end - 1])) --end;
  if (end > 1 && text[end - 1] == 'T' && IsDigit(text[end - 2])) --end;
  return text.substr(0, end);
}

// Empty if it has a word that no date has.
std::optional<DateWords> WordsOfDate(std::string_view text) {
  DateWords date;
  std::string month_word;
  for (const std::string& word : WordsOf(text)) {
    if (IsDigit(word[0])) {
      if (word.size() > 8) return std::nullopt;
      date.figures.push_back({static_cast<int>(ParseNumber(word).value_or(0)), word.size()});
    } else if (IsAmong(word, kWeekWords)) {
      date.names_week = true;
    } else if (!IsAmong(word, kIdleDateWords)) {
      static const CalendarNames kNames;
      const int month = kNames.MonthOf(word);
      if (month == 0 && kNames.IsWeekday(word)) continue;
      // "Mar" is March, and is Tuesday before another month.
      if (month == 0 || (date.month != 0 && !kNames.IsWeekday(month_word))) return std::nullopt;
      date.month = month;
      month_word = word;
    }
  }
  return date;
}

std::optional<int> YearOf(DateFigure figure) {
  const int year = figure.digits == 2 ? 2000 + figure.value : figure.value;
  const bool is_likely = year >= (figure.digits == 2 ? kFirstShortYear : kFirstLongYear);
  return is_likely && year <= kLastDueYear ? std::optional(year) : std::nullopt;
}

std::optional<Day> DayOfCalendar(std::optional<int> year, int month, int day) {
  if (!year) return std::nullopt;
  const Day date(*year, month, day);
  return date.month() == month && date.day() == day ? std::optional(date) : std::nullopt;
}

// Of the days that `in_year` gives for the years around `near`.
std::optional<Day> NearestDay(Day near, const auto& in_year) {
  std::optional<Day> nearest;
  for (const int step : {0, 1, -1}) {
    const std::optional<Day> day = in_year(static_cast<int>(near.year()) + step);
    if (day && (!nearest || std::abs(*day - near) < std::abs(*nearest - near))) nearest = day;
  }
  return nearest;
}

// By ISO 8601, the first week of a year has its 4 January.
std::optional<Day> MondayOfWeek(std::optional<int> year, int week) {
  if (!year) return std::nullopt;
  const Day monday =
      absl::PrevWeekday(Day(*year, 1, 5), absl::Weekday::monday) + int64_t{7} * (week - 1);
  return (monday + 3).year() == *year ? std::optional(monday) : std::nullopt;
}

class DateReader {
 public:
  DateReader(const DateWords& words, Day near) : figures_(words.figures), near_(near) {
    if (words.names_week) {
      if (words.month == 0) ReadWeek();
    } else if (words.month != 0) {
      ReadWithMonth(words.month);
    } else if (figures_.size() == 1) {
      ReadLoneFigure(figures_[0]);
    } else if (figures_.size() == 2) {
      AddWithoutYear(kDayFirst, figures_[1].value, figures_[0].value);
      AddWithoutYear(kMonthFirst, figures_[0].value, figures_[1].value);
    } else if (figures_.size() == 3) {
      const auto [first, second, third] = std::tie(figures_[0], figures_[1], figures_[2]);
      date.shows_order = first.digits <= 2;
      Add(kDayFirst, DayOfCalendar(YearOf(third), second.value, first.value));
      Add(kMonthFirst, DayOfCalendar(YearOf(third), first.value, second.value));
      Add(kYearFirst, DayOfCalendar(YearOf(first), second.value, third.value));
    }
  }

  WrittenDate date;

 private:
  using enum DateOrder;

  void Add(DateOrder order, std::optional<Day> day) {
    if (day) date.readings.push_back({order, *day});
  }

  void AddWithoutYear(DateOrder order, int month, int day) {
    date.doubt = "has no year";
    Add(order, NearestDay(near_, [&](int year) { return DayOfCalendar(year, month, day); }));
  }

  void ReadWithMonth(int month) {
    if (figures_.size() == 1) AddWithoutYear(kDayFirst, month, figures_[0].value);
    if (figures_.size() != 2) return;
    // Where the month has its name, a year that comes first has four digits.
    const bool is_year_first = figures_[0].digits == 4;
    Add(is_year_first ? kYearFirst : kDayFirst,
        DayOfCalendar(YearOf(figures_[is_year_first ? 0 : 1]), month,
                      figures_[is_year_first ? 1 : 0].value));
  }

  void ReadWeek() {
    date.doubt = "is a whole week";
    if (figures_.size() == 1) {
      Add(kDayFirst,
          NearestDay(near_, [&](int year) { return MondayOfWeek(year, figures_[0].value); }));
    } else if (figures_.size() == 2) {
      const bool is_year_first = figures_[0].digits == 4;
      Add(kDayFirst, MondayOfWeek(YearOf(figures_[is_year_first ? 0 : 1]),
                                  figures_[is_year_first ? 1 : 0].value));
    }
  }

  void ReadLoneFigure(DateFigure figure) {
    const int number = figure.value;
    if (figure.digits == 8) {
      Add(kYearFirst,
          DayOfCalendar(YearOf({number / 10'000, 4}), number / 100 % 100, number % 100));
      Add(kDayFirst,
          DayOfCalendar(YearOf({number % 10'000, 4}), number / 10'000 % 100, number / 1'000'000));
      Add(kMonthFirst,
          DayOfCalendar(YearOf({number % 10'000, 4}), number / 1'000'000, number / 10'000 % 100));
      return;
    }
    const Day counted = Day(1899, 12, 30) + number;
    date.doubt = "may be a spreadsheet's count of days";
    if (counted.year() >= kFirstShortYear && counted.year() <= kLastDueYear)
      Add(kDayFirst, counted);
  }

  const std::vector<DateFigure>& figures_;
  Day near_;
};

}  // namespace

WrittenDate ReadDate(std::string_view text, Day near) {
  if (text.size() > kLongestDate) return {};
  text = WithoutTimeOfDay(text);
  const std::optional<DateWords> words = WordsOfDate(text);
  if (!words) return {};
  WrittenDate date = DateReader(*words, near).date;
  date.has_points = text.find('.') != std::string_view::npos &&
                    text.find_first_of("/-") == std::string_view::npos;
  return date;
}

}  // namespace nestd::formats::lists
