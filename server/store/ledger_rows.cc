#include "server/store/ledger_rows.h"

#include "absl/strings/str_cat.h"
#include "proto/wire/errors.h"
#include "server/store/job_rows.h"
#include "server/store/row_batch.h"

namespace nestd {

absl::StatusOr<Ledger> ReadLedger(Transaction& transaction, const std::string& job_id,
                                  bool to_change) {
  const Rows rows =
      transaction.Query(absl::StrCat("SELECT seq, state, is_reserved FROM nestd_jobs WHERE id = $1",
                                     to_change ? " {lock}" : ""),
                        {job_id});
  if (rows.empty()) return JobNotFound(job_id);
  if (!HasEnded(static_cast<pb::JobState>(rows[0][1].number))) {
    return Error(absl::StatusCode::kFailedPrecondition, "JOB_NOT_ENDED",
                 absl::StrCat("job ", job_id, " has not ended, so its layouts may still change; ",
                              "wait for it, or cancel it"));
  }
  absl::StatusOr<StoredJob> stored = ReadJob(transaction, job_id, /*with_request=*/true);
  NESTD_RETURN_IF_ERROR(stored.status());
  Ledger ledger{.seq = rows[0][0].number,
                .job = std::move(stored->job),
                .result = std::move(stored->result),
                .uses_stock = stored->uses_stock,
                .is_reserved = rows[0][2].number != 0};
  for (const Row& row : transaction.Query(
           "SELECT report, fingerprint FROM nestd_reports WHERE seq = $1 ORDER BY number",
           {ledger.seq})) {
    ledger.reports.push_back({.fingerprint = row[1].bytes, .is_saved = true});
    NESTD_RETURN_IF_ERROR(ParseStored(row[0].bytes, ledger.reports.back().report));
  }
  for (const Row& row : transaction.Query(
           "SELECT successor, handover FROM nestd_handovers WHERE seq = $1", {ledger.seq}))
    NESTD_RETURN_IF_ERROR(ParseStored(row[1].bytes, ledger.handovers[row[0].bytes]));
  return ledger;
}

void WriteLedger(Transaction& transaction, const Ledger& ledger, const CountsById& held,
                 JobStore::Events& events) {
  transaction.Query(
      R"(UPDATE nestd_jobs SET stage = $2, layouts_cut = $3, uses_stock = $4, is_reserved = $5,
           holds_stock = $6, booked_at = {now}, revision = revision + 1 WHERE seq = $1)",
      {ledger.seq, int64_t{ledger.job.stage()}, int64_t{ledger.job.layouts_cut()},
       int64_t{ledger.uses_stock}, int64_t{ledger.is_reserved}, int64_t{!held.empty()}});
  events.push_back({JobEvent::Kind::kChanged, ledger.id()});

  transaction.Query("DELETE FROM nestd_reservations WHERE seq = $1", {ledger.seq});
  RowBatch reservations("INSERT INTO nestd_reservations VALUES ", "");
  for (const auto& [sheet_id, quantity] : held)
    reservations.Add({ledger.seq, Blob{sheet_id}, int64_t{quantity}});
  reservations.Run(transaction);

  for (int64_t number = 0; number < std::ssize(ledger.reports); ++number) {
    const auto& [report, fingerprint, is_saved] = ledger.reports[number];
    if (is_saved) continue;
    transaction.Query(R"(INSERT INTO nestd_reports VALUES ($1, $2, $3, $4)
                         ON CONFLICT (seq, number) DO UPDATE SET report = excluded.report)",
                      {ledger.seq, number, Blob{fingerprint}, Blob{report.SerializeAsString()}});
  }

  transaction.Query("DELETE FROM nestd_handovers WHERE seq = $1", {ledger.seq});
  for (const auto& [successor, handover] : ledger.handovers) {
    transaction.Query("INSERT INTO nestd_handovers VALUES ($1, $2, $3)",
                      {ledger.seq, successor, Blob{handover.SerializeAsString()}});
  }
}

}  // namespace nestd
