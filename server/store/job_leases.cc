// The workers' half of JobStore: leases, checkpoints and upkeep.

#include "absl/strings/str_cat.h"
#include "proto/wire/errors.h"
#include "server/store/job_rows.h"
#include "server/store/job_store.h"
#include "server/support/log.h"

namespace nestd {
namespace {

// A job's way out of the running state.
JobEvent Leave(Transaction& transaction, const std::string& id, pb::JobState state,
               const std::optional<pb::JobError>& error, bool runs_alone) {
  const std::string error_bytes = error ? error->SerializeAsString() : "";
  transaction.Query(
      R"(UPDATE nestd_jobs SET state = $2, revision = revision + 1, leased_until = NULL,
           ended_at = CASE WHEN $2 > 2 THEN {now} END, error = $3,
           runs_alone = CASE WHEN $4 = 1 THEN 1 ELSE runs_alone END
         WHERE id = $1)",
      {id, int64_t{state}, Blob{error_bytes}, int64_t{runs_alone}});
  if (!HasEnded(state)) return {JobEvent::Kind::kQueueChanged, id};
  ShowFirstResult(transaction, id);
  return {JobEvent::Kind::kChanged, id, state};
}

pb::JobError TooManyAttempts(int64_t crashes) {
  pb::JobError error;
  error.set_code(static_cast<int>(absl::StatusCode::kAborted));
  error.set_reason("TOO_MANY_ATTEMPTS");
  error.set_message(absl::StrCat("the server died ", crashes,
                                 " times while it ran this job, which is not tried again"));
  return error;
}

}  // namespace

absl::StatusOr<std::optional<Claim>> JobStore::ClaimNext(bool replica_is_idle) {
  std::optional<Claim> claim;
  NESTD_RETURN_IF_ERROR(Write([&](Transaction& transaction, Events& events) {
    const Rows head = transaction.Query(
        R"(SELECT seq, runs_alone, stop_at - {now}, leased_until - {now} FROM nestd_jobs
           WHERE state = 1 ORDER BY priority DESC, seq LIMIT 1 {lock_or_skip})");
    if (head.empty()) return absl::OkStatus();
    const int64_t seq = head[0][0].number;
    const bool runs_alone = head[0][1].number != 0;
    const std::chrono::milliseconds stop_in(head[0][2].number);
    if (runs_alone && !replica_is_idle) return absl::OkStatus();

    transaction.Query(
        R"(UPDATE nestd_jobs SET state = 2, attempts = attempts + 1, revision = revision + 1,
             started_at = coalesce(started_at, {now}), leased_until = {now} + $2
           WHERE seq = $1)",
        {seq, options_.lease.count()});
    const Rows job = transaction.Query(kSelectJobs + "WHERE seq = $1", {seq});
    Rows blobs = transaction.Query(
        R"(SELECT request, result FROM nestd_jobs LEFT JOIN nestd_requests USING (seq)
             LEFT JOIN nestd_results USING (seq) WHERE seq = $1)",
        {seq});
    NESTD_RETURN_IF_ERROR(transaction.status());
    StoredJob stored = JobFromRow(job[0]);
    claim = {.job = std::move(stored.job),
             .request = std::move(blobs[0][0].bytes),
             .runs_alone = runs_alone};
    if (stored.result_revision > 0) claim->saved_result = std::move(blobs[0][1].bytes);
    // Once the call has gone, its deadline no longer binds a job that has outlived it.
    const bool call_has_died = is_shared() && head[0][3].number < 0;
    if (stop_in.count() > 0 && !call_has_died) claim->stop_in = stop_in;
    events.push_back({JobEvent::Kind::kQueueChanged, claim->job.job_id()});
    return absl::OkStatus();
  }));
  return claim;
}

absl::StatusOr<Saved> JobStore::Save(const std::string& id, int attempt, const Report& report) {
  const std::string progress = report.progress.SerializeAsString();
  const std::string result = report.result ? report.result->SerializeAsString() : "";
  Saved saved{report.state};
  NESTD_RETURN_IF_ERROR(Write([&](Transaction& transaction, Events& events) {
    const Rows rows = transaction.Query(
        R"(UPDATE nestd_jobs SET progress = $3, revision = revision + 1,
             result_revision = result_revision + $4, leased_until = {now} + $5
           WHERE id = $1 AND attempts = $2 AND state = 2
           RETURNING seq, cancel_requested, stop_at)",
        {id, attempt, Blob{progress}, report.result ? 1 : 0, options_.lease.count()});
    if (rows.empty()) return absl::AbortedError("the job has passed to another attempt");
    saved.cancel_requested = rows[0][1].number != 0;
    if (report.result) {
      transaction.Query("UPDATE nestd_results SET result = $2 WHERE seq = $1",
                        {rows[0][0].number, Blob{result}});
    }
    if (report.state == pb::JOB_STATE_RUNNING) {
      events.push_back({JobEvent::Kind::kChanged, id});
    } else {
      if (report.was_cut_short && rows[0][2].number == 0) saved.state = pb::JOB_STATE_QUEUED;
      if (saved.cancel_requested && saved.state == pb::JOB_STATE_QUEUED) {
        saved.state = pb::JOB_STATE_CANCELLED;
      }
      events.push_back(Leave(transaction, id, saved.state, report.error, report.runs_alone));
    }
    return absl::OkStatus();
  }));
  return saved;
}

absl::StatusOr<int> JobStore::Recover() {
  const auto expired = [&](const std::string& column) {
    return column + (is_shared() ? " < {now}" : " IS NOT NULL");
  };
  int recovered = 0;
  NESTD_RETURN_IF_ERROR(Write([&](Transaction& transaction, Events& events) {
    if (!is_shared())
      transaction.Query("UPDATE nestd_jobs SET stop_at = NULL WHERE state IN (1, 2)");
    CancelWhere(transaction,
                "seq IN (SELECT seq FROM nestd_jobs WHERE state IN (1, 2) AND " +
                    expired("caller_until") + " {lock_or_skip})",
                {}, events);
    for (const Row& row : transaction.Query(
             "SELECT id, crashes, cancel_requested FROM nestd_jobs WHERE state = 2 AND " +
             expired("leased_until") + " {lock_or_skip}")) {
      const std::string& id = row[0].bytes;
      const int64_t crashes = row[1].number + 1;
      // Its caller has most likely lost its call too.
      transaction.Query("UPDATE nestd_jobs SET crashes = $2, stop_at = NULL WHERE id = $1",
                        {id, crashes});
      if (row[2].number != 0) {
        events.push_back(Leave(transaction, id, pb::JOB_STATE_CANCELLED, std::nullopt, false));
      } else if (crashes >= options_.max_attempts) {
        events.push_back(
            Leave(transaction, id, pb::JOB_STATE_FAILED, TooManyAttempts(crashes), false));
      } else {
        // The last try has a replica to itself, so that no job fails for its neighbour's crash.
        const bool is_last_try = crashes + 1 == options_.max_attempts;
        events.push_back(Leave(transaction, id, pb::JOB_STATE_QUEUED, std::nullopt, is_last_try));
      }
      ++recovered;
    }
    return absl::OkStatus();
  }));
  return recovered;
}

absl::Status JobStore::RenewCalls() {
  return Write([&](Transaction& transaction, Events& /*events*/) {
    transaction.Query(
        R"(UPDATE nestd_jobs SET caller_until = {now} + $2 WHERE seq IN (
             SELECT seq FROM nestd_jobs WHERE state IN (1, 2) AND caller = $1
               AND caller_until < {now} + $2 * 3 / 4 {lock_or_skip}))",
        {replica_, options_.lease.count()});
    // A queued job's deadline holds for as long as its call is known to be open.
    transaction.Query(
        R"(UPDATE nestd_jobs SET leased_until = {now} + $2 WHERE seq IN (
             SELECT seq FROM nestd_jobs WHERE state = 1 AND caller = $1 AND stop_at > {now}
               AND leased_until < {now} + $2 * 3 / 4 {lock_or_skip}))",
        {replica_, options_.lease.count()});
    return absl::OkStatus();
  });
}

absl::Status JobStore::EndCalls() {
  return Write([&](Transaction& transaction, Events& events) {
    CancelWhere(transaction, "caller = $1 AND caller_until IS NOT NULL", {replica_}, events);
    transaction.Query("UPDATE nestd_jobs SET stop_at = NULL WHERE state IN (1, 2) AND caller = $1",
                      {replica_});
    return absl::OkStatus();
  });
}

void JobStore::Probe() {
  if (!writes_fail_) return;
  // An update that changes nothing would not reach SQLite's disk.
  const absl::Status status = Write([&](Transaction& transaction, Events& /*events*/) {
    transaction.Query("INSERT INTO nestd_schema VALUES (0)");
    transaction.Query("DELETE FROM nestd_schema WHERE version = 0");
    return absl::OkStatus();
  });
  if (status.ok()) writes_fail_ = false;
}

absl::Status JobStore::Purge(std::chrono::milliseconds retention) {
  Rows expired;
  NESTD_RETURN_IF_ERROR(Write([&](Transaction& transaction, Events& /*events*/) {
    expired = transaction.Query(
        R"(DELETE FROM nestd_jobs WHERE seq IN (
             SELECT seq FROM nestd_jobs WHERE ended_at < {now} - $1 AND booked_at < {now} - $1
               AND holds_stock = 0 LIMIT 200 {lock_or_skip})
           RETURNING id, name, request_id)",
        {retention.count()});
    return absl::OkStatus();
  }));
  for (const Row& row : expired) {
    Log(LogLevel::kInfo, "job expired",
        {{"job", row[0].bytes}, {"name", row[1].bytes}, {"request_id", row[2].bytes}});
  }
  return absl::OkStatus();
}

}  // namespace nestd
