#include "client/nestctl/stock_commands.h"

#include "absl/strings/str_cat.h"
#include "absl/strings/str_split.h"
#include "client/nestctl/console.h"
#include "client/nestctl/files.h"
#include "client/nestctl/outputs.h"
#include "client/nestctl/stock_tables.h"
#include "core/formats/text/findings.h"
#include "core/formats/text/strings.h"
#include "proto/wire/errors.h"
#include "proto/wire/namespace.h"

namespace nestd::ctl {
namespace {

absl::Status ShowStock(const Arguments& arguments, const Client& client) {
  if (const std::string& path = arguments.stock.export_path; !path.empty()) {
    if (path != "-" && EndingOf(path) != ".csv")
      return absl::InvalidArgumentError(path + ": a stock list's name ends in .csv");
    const absl::StatusOr<pb::File> file = client.ExportStock();
    return file.ok() ? WriteFile(path, file->content()) : file.status();
  }
  pb::ListStockRequest request = arguments.stock.list;
  pb::ListStockResponse all;
  do {
    const absl::StatusOr<pb::ListStockResponse> page = client.ListStock(request);
    NESTD_RETURN_IF_ERROR(page.status());
    all.MergeFrom(*page);
    request.set_page_token(page->next_page_token());
  } while (!request.page_token().empty());
  all.clear_next_page_token();
  Print(arguments, all, Tabulate(all));
  return absl::OkStatus();
}

absl::Status ShowHistory(const Arguments& arguments, const Client& client) {
  pb::ListStockHistoryRequest request = arguments.stock.history;
  pb::ListStockHistoryResponse all;
  const int limit = arguments.list_limit;
  do {
    request.set_page_size(limit > 0 ? limit - all.changes_size() : std::numeric_limits<int>::max());
    const absl::StatusOr<pb::ListStockHistoryResponse> page = client.ListStockHistory(request);
    NESTD_RETURN_IF_ERROR(page.status());
    all.mutable_changes()->MergeFrom(page->changes());
    request.set_page_token(page->next_page_token());
  } while (!request.page_token().empty() && (limit == 0 || all.changes_size() < limit));
  Print(arguments, all, Tabulate(all));
  if (!request.page_token().empty()) PrintNote("there are more; --limit 0 lists them all");
  return absl::OkStatus();
}

// The kind goes back as it is, with the number that was seen, so no cut in between is undone.
absl::Status AddCount(const std::string& id, int quantity, const Client& client,
                      pb::PutStockRequest& put) {
  pb::ListStockRequest request;
  request.set_sheet_id(id);
  const absl::StatusOr<pb::ListStockResponse> found = client.ListStock(request);
  NESTD_RETURN_IF_ERROR(found.status());
  if (id.empty() || found->items().empty())
    return absl::NotFoundError("the stock has no sheet " + formats::Quoted(id));
  pb::Sheet& sheet = *put.add_sheets() = found->items(0).sheet();
  (*put.mutable_expected_quantities())[id] = sheet.quantity();
  sheet.set_quantity(quantity);
  return absl::OkStatus();
}

absl::Status Put(const Arguments& arguments, const Client& client) {
  const StockArguments& stock = arguments.stock;
  pb::PutStockRequest put = stock.put;
  if (stock.list_paths.empty() && stock.counts.empty() && put.remove_ids().empty())
    return absl::InvalidArgumentError("give a stock list, --count or --remove");
  for (const std::string& path : stock.list_paths) {
    absl::StatusOr<std::string> bytes = ReadFile(path);
    NESTD_RETURN_IF_ERROR(bytes.status());
    pb::File& list = *put.add_lists();
    list.set_name(formats::OneLine(path, 1024));
    list.set_content(*std::move(bytes));
  }
  for (const auto& [id, quantity] : stock.counts)
    NESTD_RETURN_IF_ERROR(AddCount(id, quantity, client, put));
  const absl::StatusOr<pb::PutStockResponse> response = client.PutStock(std::move(put));
  if (Client::ReasonOf(response.status()) == "OPEN_QUESTIONS") {
    // The error's other lines are the questions, with the flags that answer them.
    const std::vector<std::string> lines = absl::StrSplit(response.status().message(), '\n');
    for (size_t i = 1; i < lines.size(); ++i) PrintQuestion(lines[i]);
    return absl::InvalidArgumentError("the lists have open questions, so nothing has changed");
  }
  NESTD_RETURN_IF_ERROR(response.status());
  for (const std::string& warning : response->warnings()) PrintWarning(warning);
  Print(arguments, *response,
        absl::StrCat("Kinds of sheet: ", response->added(), " added, ", response->changed(),
                     " changed, ", response->unchanged(), " unchanged, ", response->removed(),
                     " removed\n"));
  return absl::OkStatus();
}

absl::Status ReportCut(const Arguments& arguments, const Client& client) {
  pb::ReportCutRequest request = arguments.stock.report;
  request.set_job_id(arguments.job_id);
  const absl::StatusOr<pb::CutProgress> before = client.GetCutProgress(arguments.job_id);
  NESTD_RETURN_IF_ERROR(before.status());
  const int sheets = before->layouts_size();
  for (const int layout : request.layouts()) {
    if (layout >= sheets) {
      return absl::InvalidArgumentError(
          absl::StrCat("there is no sheet ", layout + 1, ": the job has ", Count(sheets, "sheet")));
    }
  }
  for (int i = 0; i < sheets && arguments.stock.reports_all_sheets; ++i) request.add_layouts(i);
  const absl::StatusOr<pb::ReportCutResponse> response = client.ReportCut(request);
  NESTD_RETURN_IF_ERROR(response.status());
  if (response->repeated()) {
    PrintWarning(absl::StrCat(
        "report ", response->report_id(), " has booked this already",
        request.scrapped().empty() ? "" : "; if more copies are spoilt, give a new --report-id"));
  }
  Print(arguments, *response, Describe(response->progress()));
  return absl::OkStatus();
}

absl::Status ShowProgress(const Arguments& arguments,
                          const absl::StatusOr<pb::CutProgress>& progress) {
  NESTD_RETURN_IF_ERROR(progress.status());
  Print(arguments, *progress, Describe(*progress));
  WarnOfMissingStock(progress->job_id(), progress->missing_stock());
  return absl::OkStatus();
}

}  // namespace

absl::Status RunStockCommand(const Arguments& arguments, const Client& client) {
  const std::string& job_id = arguments.job_id;
  switch (arguments.command) {
    case Command::kStock:
      return ShowStock(arguments, client);
    case Command::kPut:
      return Put(arguments, client);
    case Command::kHistory:
      return ShowHistory(arguments, client);
    case Command::kReserve:
      return ShowProgress(arguments, client.ReserveStock(job_id));
    case Command::kRelease:
      return ShowProgress(arguments, client.ReleaseStock(job_id));
    case Command::kCut:
      return ReportCut(arguments, client);
    case Command::kUndo:
      return ShowProgress(arguments,
                          client.TakeBackReport(job_id, arguments.stock.report.report_id()));
    default:
      return ShowProgress(arguments, client.GetCutProgress(job_id));
  }
}

}  // namespace nestd::ctl
