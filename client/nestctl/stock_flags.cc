#include "client/nestctl/stock_flags.h"

#include "absl/strings/str_replace.h"
#include "absl/strings/str_split.h"
#include "core/formats/answers.h"
#include "core/model/limits.h"

namespace nestd::ctl {
namespace {

namespace api = nesting::v1;

constexpr char kOptions[] = "Options";

// "NAME:NUMBER". The name may have colons of its own.
std::pair<std::string, int> NameAndNumber(Text text, const char* form) {
  const size_t colon = text.rfind(':');
  if (colon == std::string::npos)
    throw BadValue{std::string("expected ") + form + ", not \"" + text + '"'};
  return {Utf8(text.substr(0, colon)), Whole<int>(text.substr(colon + 1))};
}

// People count sheets from 1, as the report does.
void AddSheets(Text text, StockArguments& stock) {
  if (text == "all") {
    stock.reports_all_sheets = true;
    return;
  }
  for (const absl::string_view item : absl::StrSplit(text, ',')) {
    const std::vector<std::string> ends =
        absl::StrSplit(absl::StrReplaceAll(item, {{"..", "-"}}), absl::MaxSplits('-', 1));
    const int first = Whole<int>(ends.front());
    const int last = Whole<int>(ends.back());
    if (first < 1 || last < first || last > limits::kCopies)
      throw BadValue{"expected sheets counted from 1, such as 1-3,5, not \"" + text + '"'};
    for (int sheet = first; sheet <= last; ++sheet) stock.report.add_layouts(sheet - 1);
  }
}

std::vector<Flag> ListingFlags(StockArguments& stock) {
  api::ListStockRequest& list = stock.list;
  return {
      {kOptions, "--material", "NAME", "Only this material",
       [&list](Text text) { list.set_material(Utf8(text)); }},
      {kOptions, "--thickness", "MM", "Only this thickness",
       [&list](Text text) { list.set_thickness(Number(text)); }},
      {kOptions, "--kind", "sheets|remnants", "Only whole sheets, or only remnants",
       [&list](Text text) {
         list.set_kind(Named<api::StockKind>("STOCK_KIND_", text, "sheets or remnants"));
       }},
      {kOptions, "--holds", "LENGTHxWIDTH", "Only what is at least this large, either way round",
       [&list](Text text) {
         const api::Sheet size = Must(ParseSheet(text));
         list.set_min_length(size.length());
         list.set_min_width(size.width());
       }},
      {kOptions, "--find", "TEXT", "Only where the id, material, place or heat number has this",
       [&list](Text text) { list.set_text(Utf8(text)); }},
      {kOptions, "--available", "", "Only what a new job could have",
       [&list](Text /*none*/) { list.set_only_available(true); }},
      {kOptions,
       "-o,--out",
       "FILE.csv",
       "Write the whole stock as a stock list; - is stdout",
       [&stock](Text text) { stock.export_path = text; },
       {"--material", "--thickness", "--kind", "--holds", "--find", "--available"}}};
}

std::vector<Flag> PutFlags(StockArguments& stock) {
  api::PutStockRequest& put = stock.put;
  const auto add_answer = [&put](const Answer& answer) {
    api::Answer& added = *put.add_answers();
    added.set_file(Utf8(answer.file));
    added.set_option(Utf8(answer.option));
    added.set_value(Utf8(answer.value));
  };
  return {{kOptions, "LIST", "FILE", "Stock lists, whose quantities are the numbers on hand",
           [&stock](Text text) { stock.list_paths.push_back(text); }},
          {kOptions, "--count", "ID:QUANTITY", "Set the number on hand of one kind; may repeat",
           [&stock](Text text) { stock.counts.push_back(NameAndNumber(text, "ID:QUANTITY")); }},
          {kOptions, "--remove", "ID", "Take a kind off the list; may repeat",
           [&put](Text text) { put.add_remove_ids(Utf8(text)); }},
          {kOptions,
           "--only-new",
           "",
           "Refuse to change a kind that is there",
           [&put](Text /*none*/) { put.set_only_new(true); },
           {"--count"}},
          {kOptions, "--accept", "KIND[:FILE]", "Take the reading that a question proposes",
           [add_answer](Text text) {
             const std::pair<std::string, std::string> words =
                 absl::StrSplit(text, absl::MaxSplits(':', 1));
             add_answer({words.second, formats::kAccept, words.first});
           }},
          {kOptions, "--answer", "[FILE:]OPTION=VALUE", "Say how a list is read",
           [add_answer](Text text) { add_answer(Must(formats::ParseAnswer(text))); }}};
}

std::vector<Flag> CutFlags(StockArguments& stock) {
  api::ReportCutRequest& report = stock.report;
  return {{kOptions, "SHEETS", "1-3,5|all", "The sheets that are cut, counted as in the report",
           [&stock](Text text) { AddSheets(text, stock); }},
          {kOptions, "--spoilt", "PART:QUANTITY", "Copies that must be made again; may repeat",
           [&report](Text text) {
             const auto [part, quantity] = NameAndNumber(text, "PART:QUANTITY");
             api::PartCopies& copies = *report.add_scrapped();
             copies.set_part_id(part);
             copies.set_quantity(quantity);
           }},
          {kOptions, "--report-id", "ID", "Lets two equal reports both count",
           [&report](Text text) { report.set_report_id(Utf8(text)); }},
          {kOptions, "--place", "TEXT", "Where the remnants are put; by default with their sheet",
           [&report](Text text) { report.set_remnant_place(Utf8(text)); }}};
}

}  // namespace

std::vector<Flag> StockFlags(Command command, StockArguments& stock) {
  switch (command) {
    case Command::kStock:
      return ListingFlags(stock);
    case Command::kPut:
      return PutFlags(stock);
    case Command::kCut:
      return CutFlags(stock);
    default:
      return {{kOptions, "--sheet-id", "ID", "Only changes to this kind",
               [&stock](Text text) { stock.history.set_sheet_id(Utf8(text)); }},
              {kOptions, "--job", "JOB_ID", "Only changes that this job caused",
               [&stock](Text text) { stock.history.set_job_id(Utf8(text)); }}};
  }
}

}  // namespace nestd::ctl
