#include "client/nestctl/stock_tables.h"

#include <map>
#include <vector>

#include "absl/strings/ascii.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_format.h"
#include "absl/strings/str_replace.h"
#include "client/nestctl/console.h"
#include "core/formats/report/bookings.h"
#include "core/formats/text/strings.h"
#include "core/model/rules.h"
#include "proto/wire/sheets.h"

namespace nestd::ctl {
namespace {

using TextRows = std::vector<std::vector<std::string>>;

// Each column is as wide as its widest cell.
std::string Aligned(TextRows rows) {
  std::vector<size_t> widths(rows[0].size());
  for (std::vector<std::string>& row : rows) {
    for (size_t i = 0; i < row.size(); ++i) {
      row[i] = Printable(row[i]);
      widths[i] = std::max(widths[i], formats::CountCharacters(row[i]));
    }
  }
  std::string text;
  for (const std::vector<std::string>& row : rows) {
    std::string line;
    for (size_t i = 0; i < row.size(); ++i)
      line += row[i] + std::string(widths[i] + 2 - formats::CountCharacters(row[i]), ' ');
    absl::StrAppend(&text, absl::StripTrailingAsciiWhitespace(line), "\n");
  }
  return text;
}

// "STOCK_CHANGE_KIND_TAKEN_BACK" is "taken back".
std::string InWords(pb::StockChangeKind kind) {
  return absl::AsciiStrToLower(absl::StrReplaceAll(pb::StockChangeKind_Name(kind),
                                                   {{"STOCK_CHANGE_KIND_", ""}, {"_", " "}}));
}

std::string Signed(int change) { return change == 0 ? "" : absl::StrFormat("%+d", change); }

std::string SheetNumbers(const std::vector<int>& layouts) {
  return (layouts.size() == 1 ? "sheet " : "sheets ") + formats::SpeltRanges(layouts, "-", ",");
}

std::string DescribeReport(const pb::CutReport& report) {
  std::string text = absl::StrCat("Report ", report.report_id(), ", ", LocalTime(report.time()));
  if (!report.layouts().empty())
    text += ", " + SheetNumbers({report.layouts().begin(), report.layouts().end()});
  for (const pb::PartCopies& copies : report.scrapped())
    absl::StrAppend(&text, ", ", copies.quantity(), " of ", copies.part_id(), " spoilt");
  for (const std::string& id : report.remnant_ids()) text += ", remnant " + id;
  return Printable(text) + (report.taken_back() ? " (taken back)\n" : "\n");
}

}  // namespace

std::string Tabulate(const pb::ListStockResponse& stock) {
  TextRows rows = {{"ID", "MATERIAL", "SIZE", "AVAILABLE", "RESERVED", "HEAT", "PLACE"}};
  for (const pb::StockItem& item : stock.items()) {
    const pb::Sheet& sheet = item.sheet();
    const Box bounds = BoundsOf(sheet);
    rows.push_back({sheet.id(), nestd::NameOf(Grade{sheet.material(), sheet.thickness()}),
                    absl::StrFormat("%.5gx%.5g%s", bounds.width(), bounds.height(),
                                    sheet.remnant() ? " remnant" : ""),
                    item.unlimited() ? "unlimited" : std::to_string(item.available()),
                    std::to_string(item.reserved()), sheet.heat(), sheet.place()});
  }
  return Aligned(std::move(rows));
}

std::string Tabulate(const pb::ListStockHistoryResponse& history) {
  TextRows rows = {{"TIME", "CHANGE", "SHEET", "ON HAND", "RESERVED", "JOB"}};
  for (const pb::StockChange& change : history.changes()) {
    rows.push_back({LocalTime(change.time()), InWords(change.kind()),
                    change.sheet_id().empty() ? change.material() : change.sheet_id(),
                    Signed(change.on_hand_change()), Signed(change.reserved_change()),
                    change.job_id() + " " + change.job_name()});
  }
  return Aligned(std::move(rows));
}

std::string Describe(const pb::CutProgress& progress) {
  std::string text =
      absl::StrCat("Job ", Printable(progress.job_id()), ": ", NameOf(progress.stage()), "\n");
  std::map<pb::Stage, std::vector<int>> by_stage;
  for (int i = 0; i < progress.layouts_size(); ++i) by_stage[progress.layouts(i)].push_back(i);
  for (const auto& [stage, layouts] : by_stage)
    absl::StrAppend(&text, "  ", NameOf(stage), ": ", SheetNumbers(layouts), "\n");
  int64_t remaining = 0;
  for (const pb::PartProgress& part : progress.parts()) remaining += part.remaining();
  text += "Still to be made: " + Count(remaining, "part") + "\n";
  for (const pb::CutReport& report : progress.reports()) text += DescribeReport(report);
  for (const std::string& id : progress.continued_by())
    text += "Continued by job " + Printable(id) + "\n";
  return text;
}

void WarnOfMissingStock(const std::string& job_id,
                        const google::protobuf::RepeatedPtrField<pb::MissingStock>& missing) {
  for (const pb::MissingStock& lack : missing) {
    PrintWarning(absl::StrCat("the job needs ", lack.needed(), " of ", lack.sheet_id(),
                              ", and the stock now has ", lack.available(), " available"));
  }
  if (!missing.empty()) PrintNote("nest it again with: nestctl submit --rest-of " + job_id);
}

}  // namespace nestd::ctl
