#include "core/formats/orders/due_column.h"

#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "absl/time/clock.h"
#include "core/formats/orders/cells.h"
#include "core/formats/orders/dates.h"
#include "core/model/limits.h"

namespace nestd::formats::lists {
namespace {

using DateReadings = std::vector<WrittenDate::Reading>;

Day Today() { return absl::ToCivilDay(absl::Now(), absl::UTCTimeZone()); }

WrittenDate DateIn(const TableCell& cell, Day near) {
  // A time of day, or a small number in a date's format, is a day around 1900.
  if (cell.day && cell.day->year() >= limits::kFirstYear)
    return {.readings = {{DateOrder::kYearFirst, *cell.day}}};
  return cell.is_date || cell.is_uncalculated ? WrittenDate() : ReadDate(cell.text, near);
}

bool AreOneDay(const DateReadings& readings) {
  return !readings.empty() && std::ranges::all_of(readings, [&](const auto& reading) {
    return reading.day == readings[0].day;
  });
}

DateReadings InOrders(DateReadings readings, const std::set<DateOrder>& orders) {
  std::erase_if(readings, [&](const auto& reading) { return !orders.contains(reading.order); });
  return readings;
}

// "4 March 2027", which nobody can read in two ways.
std::string InWords(Day day) {
  const absl::TimeZone zone = absl::UTCTimeZone();
  return absl::StrFormat("%d %s", day.day(),
                         absl::FormatTime("%B %Y", absl::FromCivil(day, zone), zone));
}

class DueColumnReader {
 public:
  DueColumnReader(const ListTable& table, std::span<const Entry> entries,
                  const ListReading& reading)
      : table_(table),
        column_(table.column_of(kDue)),
        answered_(reading.answers.date_order),
        findings_(reading.findings) {
    bool has_sure_date = false;
    for (const Entry& entry : entries) {
      const WrittenDate date = DateIn((*entry.row)[column_], near_);
      if (date.readings.empty() || date.doubt != nullptr) continue;
      if (!std::exchange(has_sure_date, true)) near_ = date.readings[0].day;
      if (!date.shows_order) continue;
      std::erase_if(possible_,
                    [&](DateOrder order) { return InOrders(date.readings, {order}).empty(); });
    }
  }

  std::optional<Day> Read(const Row& row) {
    const TableCell& cell = row[column_];
    if (IsBlank(cell.text)) return std::nullopt;
    // Many rows have the same date, which is worth one finding.
    const auto [known, is_new] = days_.try_emplace({cell.text, cell.day});
    if (is_new) known->second = Settle(cell, table_.PlaceOf(row));
    return known->second;
  }

 private:
  std::optional<Day> Settle(const TableCell& cell, const Place& place) {
    const WrittenDate date = DateIn(cell, near_);
    if (date.readings.empty()) {
      findings_
          .Guess("dates not read", "%s: the due date %s is no date; write it as 2027-01-04", place,
                 Quoted(cell.text))
          .Proposing("its parts have no due date")
          .Or(table_.AnswerThat(column_, "ignore", "the column has no due dates"));
      return std::nullopt;
    }
    const DateReadings readings = LikelyReadings(date);
    const Day day = readings[0].day;
    if (date.doubt == nullptr && (AreOneDay(date.readings) || (answered_ && AreOneDay(readings))))
      return day;
    const bool is_evident = date.doubt == nullptr && AreOneDay(readings);
    const std::string doubt = date.doubt != nullptr ? date.doubt : "could be two dates";
    const auto reported = findings_
                              .DecideIf(is_evident, "dates in doubt", "%s: the due date %s %s%s",
                                        place, Quoted(cell.text), doubt,
                                        is_evident ? ", and is taken as " + InWords(day) : "")
                              .Proposing("it is " + InWords(day));
    for (const auto& [order, other] : is_evident ? date.readings : readings) {
      if (other != day) reported.Or({"it is " + InWords(other), "dates", WordFor(order)});
    }
    return day;
  }

  // An answer outranks the column's other dates, and those outrank custom.
  DateReadings LikelyReadings(const WrittenDate& date) const {
    DateReadings readings = date.readings;
    const auto prefer = [&](const std::set<DateOrder>& orders) {
      if (DateReadings fewer = InOrders(readings, orders); !fewer.empty())
        readings = std::move(fewer);
    };
    if (answered_) prefer({*answered_});
    prefer(possible_);
    // Where the column mixes its orders, custom proves nothing.
    if (date.has_points && !possible_.empty()) prefer({DateOrder::kDayFirst});
    return readings;
  }

  const ListTable& table_;
  const int column_;
  const std::optional<DateOrder> answered_;
  Findings& findings_;
  // The orders in which all the column's dates can be read.
  std::set<DateOrder> possible_{DateOrder::kDayFirst, DateOrder::kMonthFirst,
                                DateOrder::kYearFirst};
  Day near_ = Today();
  std::map<std::pair<std::string, std::optional<Day>>, std::optional<Day>> days_;
};

}  // namespace

bool MayBeDate(const TableCell& cell) {
  const WrittenDate date = DateIn(cell, Today());
  // A sum of money would otherwise pass for a day and a month, or for a count of days.
  return !date.readings.empty() && (date.doubt == nullptr || !MeasureIn(cell));
}

std::vector<std::optional<Day>> ReadDueColumn(const ListTable& table,
                                              std::span<const Entry> entries,
                                              const ListReading& reading) {
  std::vector<std::optional<Day>> days(entries.size());
  if (!table.has(kDue)) return days;
  DueColumnReader reader(table, entries, reading);
  for (size_t i = 0; i < entries.size(); ++i) days[i] = reader.Read(*entries[i].row);
  return days;
}

}  // namespace nestd::formats::lists
