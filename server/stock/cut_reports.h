// Books what the shop floor reports as cut or spoilt, and takes such a report back.

#pragma once

#include "server/stock/booking.h"

namespace nestd {

// Fills in all of the response but its progress.
absl::StatusOr<pb::ReportCutResponse> BookReport(Booking& booking,
                                                 const pb::ReportCutRequest& request);

absl::Status TakeReportBack(Booking& booking, const std::string& report_id);

// The job's progress, with what the stock lacks for it and what keeps each report standing.
absl::StatusOr<pb::CutProgress> ProgressInStock(StockBook& book, const Ledger& ledger);

}  // namespace nestd
