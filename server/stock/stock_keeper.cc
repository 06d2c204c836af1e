#include "server/stock/stock_keeper.h"

#include "core/model/limits.h"
#include "proto/wire/errors.h"
#include "server/jobs/admission.h"
#include "server/stock/cut_reports.h"
#include "server/stock/listing.h"
#include "server/stock/offer.h"
#include "server/stock/remainder.h"
#include "server/support/metrics.h"

namespace nestd {
namespace {

// `work` takes the book and returns a StatusOr.
template <typename Work>
auto ReadBook(JobStore& store, Work work) {
  std::invoke_result_t<Work, StockBook&> outcome;
  const absl::Status status = store.Read([&](Transaction& transaction) {
    absl::StatusOr<StockBook> book = StockBook::Open(transaction);
    NESTD_RETURN_IF_ERROR(book.status());
    outcome = work(*book);
    return outcome.status();
  });
  if (!status.ok()) outcome = status;
  return outcome;
}

// The same with the job's ledger beside the book.
template <typename Work>
auto ReadBookAndLedger(JobStore& store, const std::string& job_id, Work work) {
  return ReadBook(store, [&](StockBook& book) -> std::invoke_result_t<Work, StockBook&, Ledger&> {
    absl::StatusOr<Ledger> ledger = ReadLedger(book.transaction(), job_id, /*to_change=*/false);
    NESTD_RETURN_IF_ERROR(ledger.status());
    return work(book, *ledger);
  });
}

// `work` takes the book and the events, and returns a StatusOr. If that is an error, nothing
// changes.
template <typename Work>
auto ChangeBook(JobStore& store, Work work) {
  std::invoke_result_t<Work, StockBook&, JobStore::Events&> outcome;
  const absl::Status status = store.Write([&](Transaction& transaction, JobStore::Events& events) {
    LockStock(transaction);
    absl::StatusOr<StockBook> book = StockBook::Open(transaction);
    NESTD_RETURN_IF_ERROR(book.status());
    outcome = work(*book, events);
    if (outcome.ok()) book->Save();
    return outcome.status();
  });
  if (!status.ok()) outcome = status;
  return outcome;
}

}  // namespace

absl::StatusOr<pb::CutProgress> StockKeeper::Book(
    const std::string& job_id, const std::function<absl::Status(Booking&)>& change) {
  int newly_cut = 0;
  absl::StatusOr<pb::CutProgress> progress = ChangeBook(
      store_, [&](StockBook& book, JobStore::Events& events) -> absl::StatusOr<pb::CutProgress> {
        absl::StatusOr<Ledger> ledger = ReadLedger(book.transaction(), job_id, /*to_change=*/true);
        NESTD_RETURN_IF_ERROR(ledger.status());
        const int cut_before = ledger->job.layouts_cut();
        Booking booking(book, *ledger, events);
        NESTD_RETURN_IF_ERROR(change(booking));
        newly_cut = ledger->job.layouts_cut() - cut_before;
        book.Save();  // The progress looks at the history.
        return ProgressInStock(book, *ledger);
      });
  if (progress.ok() && newly_cut > 0) metrics_.SheetsCut(newly_cut);
  if (progress.ok() && newly_cut < 0) metrics_.SheetsTakenBack(-newly_cut);
  return progress;
}

absl::StatusOr<pb::PutStockResponse> StockKeeper::Put(const CheckedPut& put) {
  return ChangeBook(
      store_, [&](StockBook& book, JobStore::Events& /*events*/) { return ApplyPut(book, put); });
}

absl::StatusOr<pb::ListStockResponse> StockKeeper::List(const pb::ListStockRequest& request) {
  return ReadBook(store_, [&](StockBook& book) { return ListItems(book, request); });
}

absl::StatusOr<pb::ListStockResponse> StockKeeper::ListAll() {
  return ReadBook(store_, ListAllItems);
}

absl::StatusOr<pb::ListStockHistoryResponse> StockKeeper::History(
    const pb::ListStockHistoryRequest& request) {
  return ReadBook(store_,
                  [&](StockBook& book) { return ListChanges(book.transaction(), request); });
}

absl::StatusOr<StockCounts> StockKeeper::Count() {
  return ReadBook(store_, [](StockBook& book) {
    return absl::StatusOr<StockCounts>(CountStock(book.transaction()));
  });
}

absl::StatusOr<pb::NestRequest> StockKeeper::Offer(const pb::NestRequest& request) {
  NESTD_RETURN_IF_ERROR(CheckContinuation(request));
  absl::StatusOr<pb::NestRequest> offered =
      ReadBook(store_, [&](StockBook& book) { return OfferStock(book, request); });
  if (offered.ok()) KeepShortlist(*offered);
  return offered;
}

absl::StatusOr<pb::CutProgress> StockKeeper::Reserve(const std::string& job_id) {
  return Book(job_id, &Booking::Reserve);
}

absl::StatusOr<pb::CutProgress> StockKeeper::Release(const std::string& job_id) {
  return Book(job_id, &Booking::Release);
}

absl::StatusOr<pb::ReportCutResponse> StockKeeper::ReportCut(const pb::ReportCutRequest& request) {
  NESTD_RETURN_IF_ERROR(CheckText("reportId", request.report_id(), kLongestRequestId));
  NESTD_RETURN_IF_ERROR(CheckText("remnantPlace", request.remnant_place(), limits::kNameBytes));
  absl::StatusOr<pb::ReportCutResponse> response;
  absl::StatusOr<pb::CutProgress> progress = Book(request.job_id(), [&](Booking& booking) {
    response = BookReport(booking, request);
    return response.status();
  });
  NESTD_RETURN_IF_ERROR(progress.status());
  *response->mutable_progress() = *std::move(progress);
  return response;
}

absl::StatusOr<pb::CutProgress> StockKeeper::TakeBack(const std::string& job_id,
                                                      const std::string& report_id) {
  if (report_id.empty()) return absl::InvalidArgumentError("reportId is missing");
  return Book(job_id, [&](Booking& booking) { return TakeReportBack(booking, report_id); });
}

absl::StatusOr<pb::CutProgress> StockKeeper::Progress(const std::string& job_id) {
  return ReadBookAndLedger(store_, job_id, ProgressInStock);
}

absl::StatusOr<pb::NestRequest> StockKeeper::Remainder(const std::string& job_id,
                                                       bool keep_layouts) {
  return ReadBookAndLedger(store_, job_id, [&](StockBook& book, const Ledger& ledger) {
    return RemainderOf(book, ledger, keep_layouts);
  });
}

}  // namespace nestd
