#include "core/formats/report/bookings.h"

#include <set>

#include "absl/strings/str_join.h"
#include "core/formats/report/coil_figures.h"
#include "core/formats/report/cut_steps.h"
#include "core/formats/text/csv.h"
#include "core/formats/text/findings.h"
#include "core/formats/text/strings.h"
#include "core/model/accounts.h"
#include "core/model/due_dates.h"
#include "core/model/value.h"

namespace nestd::formats {
namespace {

struct BookingRow {
  const char* kind;
  std::string id;
  Grade grade;
  size_t quantity = 0;
  const Totals* totals = nullptr;
  std::string order;
  const std::vector<int>* layouts = nullptr;
  const Metadata* metadata = nullptr;
  std::optional<Day> due;
  std::optional<double> value;
};

std::string IncompleteFigures(const Totals& totals) {
  std::vector<std::string> names;
  if (totals.mass_is_incomplete) names.emplace_back("mass");
  if (totals.cost_is_incomplete) names.emplace_back("cost");
  if (totals.time_is_incomplete) names.emplace_back("time");
  return absl::StrJoin(names, " ");
}

void Append(const BookingRow& row, const Problem& problem, const std::set<std::string>& keys,
            std::string& out) {
  absl::StrAppendFormat(&out, "%s,%s,%s,%s,", row.kind, CsvCell(row.id), CsvCell(row.order),
                        CsvCell(row.grade.material));
  if (row.grade.thickness > 0) AppendNumber(row.grade.thickness, 9, out);
  absl::StrAppendFormat(&out, ",%d,%s", row.quantity,
                        row.layouts != nullptr ? SpeltRanges(*row.layouts, "..", " ") : "");
  for (const auto& [name, member] : TotalsFieldsOf(problem)) {
    out += ',';
    if (row.totals != nullptr) AppendNumber(row.totals->*member, 6, out);
  }
  out += "," + (row.totals != nullptr ? IncompleteFigures(*row.totals) : "");
  if (!problem.unit.empty()) out += "," + problem.unit;
  for (const std::string& key : keys) {
    out += ',';
    if (row.metadata != nullptr && row.metadata->contains(key))
      out += CsvCell(row.metadata->at(key));
  }
}

}  // namespace

std::string SpeltRanges(const std::vector<int>& indices, const char* dash, const char* comma) {
  std::string text;
  for (size_t i = 0; i < indices.size(); ++i) {
    const size_t first = i;
    while (i + 1 < indices.size() && indices[i + 1] == indices[i] + 1) ++i;
    absl::StrAppendFormat(&text, "%s%d", first == 0 ? "" : comma, indices[first] + 1);
    if (i > first) absl::StrAppendFormat(&text, "%s%d", dash, indices[i] + 1);
  }
  return text;
}

std::string WriteBookings(const Problem& problem, const Solution& solution) {
  const Accounts accounts = AccountsOf(problem, solution);
  std::set<std::string> keys;
  const auto add_keys = [&](const auto& item) {
    for (const auto& [key, value] : item.metadata) {
      if (keys.size() < kMostMetadataColumns) keys.insert(key);
    }
  };
  std::ranges::for_each(problem.parts, add_keys);
  std::ranges::for_each(problem.sheets, add_keys);
  std::string out = kByteOrderMark;
  out += "row,id,order,material,thickness,quantity,sheets";
  for (const auto& [name, member] : TotalsFieldsOf(problem)) out.append(",").append(name);
  out += ",incomplete";
  if (!problem.unit.empty()) out += ",unit";
  for (const std::string& key : keys) out += "," + CsvCell("meta:" + key);
  const bool has_dates = HasDueDates(problem);
  const bool has_values = HasValues(problem);
  if (has_dates) out += ",due";
  if (has_values) out += ",value";
  out += CoilHeadings(problem) + CutHeadings(problem) + "\r\n";

  const auto add = [&](const BookingRow& row, const std::string& cut_cells = "") {
    Append(row, problem, keys, out);
    if (has_dates) out += "," + SpeltDay(row.due);
    if (has_values) out += ',';
    if (has_values && row.value) AppendNumber(*row.value, 6, out);
    out += CoilCells(problem, solution, row.kind, row.id);
    out += (cut_cells.empty() ? NoCutCells(problem) : cut_cells) + "\r\n";
  };
  const auto grade_of = [&](int layout) {
    return problem.parts[solution.layouts[layout].placements[0].part].grade;
  };
  add({.kind = "job",
       .quantity = solution.layouts.size(),
       .totals = &accounts.totals,
       .value = ValuePlaced(problem, solution)});
  for (const auto& [grade, sheets, totals] : accounts.materials)
    add({"material", "", grade, static_cast<size_t>(sheets), &totals});
  for (size_t i = 0; i < problem.sheets.size(); ++i) {
    const Sheet& sheet = problem.sheets[i];
    const size_t used = accounts.sheets_used[i];
    if (used > 0)
      add({.kind = "sheet",
           .id = sheet.id,
           .grade = sheet.grade,
           .quantity = used,
           .metadata = &sheet.metadata});
  }
  for (const auto& [number, layouts, totals] : accounts.patterns)
    add({"pattern", std::to_string(number), grade_of(layouts[0]), layouts.size(), &totals, "",
         &layouts, nullptr, accounts.layout_dues[layouts[0]]});
  for (size_t i = 0; i < problem.parts.size(); ++i) {
    const Part& part = problem.parts[i];
    add({"part", part.id, part.grade, static_cast<size_t>(accounts.parts[i].placed),
         &accounts.parts[i].totals, part.order, nullptr, &part.metadata, part.due,
         accounts.parts[i].value});
  }
  for (const auto& [part, quantity, reason] : solution.unplaced) {
    const Part& left = problem.parts[part];
    add({"left over", left.id, left.grade, static_cast<size_t>(quantity), nullptr, left.order,
         nullptr, &left.metadata, left.due, quantity * left.value});
  }
  for (const auto& [order, layouts, totals] : accounts.orders)
    add({"order", "", {}, layouts.size(), problem.machine ? &totals : nullptr, order, &layouts});
  for (const Accounts::OfDate& date : accounts.dates)
    add({.kind = "date",
         .quantity = date.layouts.size(),
         .layouts = &date.layouts,
         .due = date.due});
  for (const auto& [id, layout, shape, mass, credit, is_free] : accounts.remnants) {
    const Totals totals{
        .remnant_area = Area(*shape), .remnant_mass = mass, .remnant_credit = credit};
    const std::vector<int> layouts{layout};
    add({"remnant", id, grade_of(layout), 1, &totals, "", &layouts});
  }
  for (const Accounts::OfPattern& pattern : accounts.patterns) {
    const Layout& layout = solution.layouts[pattern.layouts[0]];
    const std::vector<CutStep> steps = StepsOf(problem, layout);
    for (size_t i = 0; i < steps.size(); ++i) {
      add({"cut", std::to_string(i + 1), grade_of(pattern.layouts[0]), pattern.layouts.size()},
          CutCells(problem, pattern.number, layout.cuts[i], steps[i]));
    }
  }
  return out;
}

}  // namespace nestd::formats
