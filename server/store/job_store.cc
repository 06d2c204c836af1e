// The store's plumbing, and what callers ask of it. job_leases.cc has the workers' half, and
// job_lists.cc the lists.

#include "server/store/job_store.h"

#include <algorithm>
#include <random>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_format.h"
#include "proto/wire/errors.h"
#include "server/store/early_results.h"
#include "server/store/job_rows.h"
#include "server/store/schema.h"
#include "server/support/log.h"

namespace nestd {
namespace {

// 96 random bits, in hexadecimal.
std::string RandomId() {
  thread_local std::random_device source;
  return absl::StrFormat("%08x%08x%08x", source(), source(), source());
}

absl::Status StoreUnavailable(bool is_full) {
  // The cause itself goes to the log only: it can name hosts and accounts.
  return Error(absl::StatusCode::kUnavailable, "STORE_UNAVAILABLE",
               is_full ? "the job store's disk is full; try again later"
                       : "the job store is unavailable; try again later");
}

// Returns the job that has the same request id, if there is one.
absl::StatusOr<std::optional<std::string>> FindTwin(Transaction& transaction, const NewJob& job) {
  if (job.request.request_id().empty()) return std::nullopt;
  const Rows rows = transaction.Query(
      "SELECT id, fingerprint FROM nestd_jobs WHERE request_id = $1", {job.request.request_id()});
  if (rows.empty()) return std::nullopt;
  if (rows[0][1].bytes == job.fingerprint) return rows[0][0].bytes;
  return Error(
      absl::StatusCode::kAlreadyExists, "REQUEST_ID_REUSED",
      absl::StrCat("requestId \"", job.request.request_id(), "\" belongs to job ", rows[0][0].bytes,
                   ", whose content differs; use a new id, or delete that job"));
}

}  // namespace

absl::StatusOr<std::unique_ptr<JobStore>> JobStore::Open(const std::string& location,
                                                         const Options& options) {
  absl::StatusOr<std::unique_ptr<Database>> database = OpenDatabase(location);
  NESTD_RETURN_IF_ERROR(database.status());
  NESTD_RETURN_IF_ERROR(Migrate(**database));
  NESTD_RETURN_IF_ERROR(CompleteEarlyResults(**database));
  return std::make_unique<JobStore>(*std::move(database), options);
}

JobStore::JobStore(std::unique_ptr<Database> database, const Options& options)
    : database_(std::move(database)), options_(options), replica_(RandomId()) {}

JobStore::~JobStore() { Observe(nullptr); }

// A notification is the sender's id, the kind of event and the job's id, run together.
void JobStore::Observe(Observer observer) {
  database_->Listen(nullptr);
  observer_ = std::move(observer);
  if (!observer_) return;
  database_->Listen([this](std::string_view message) {
    if (message.size() <= replica_.size()) {
      observer_({JobEvent::Kind::kEventsMissed});
    } else if (!message.starts_with(replica_)) {
      message.remove_prefix(replica_.size());
      observer_({static_cast<JobEvent::Kind>(message[0]), std::string(message.substr(1))});
    }
  });
}

absl::Status JobStore::Read(const TransactionBody& body) {
  return NoteOutcome(database_->Read(body));
}

absl::Status JobStore::Write(const std::function<absl::Status(Transaction&, Events&)>& body) {
  Events events;
  const absl::Status status = database_->Write([&](Transaction& transaction) {
    NESTD_RETURN_IF_ERROR(body(transaction, events));
    for (const JobEvent& event : events) {
      transaction.Notify(replica_ + static_cast<char>(event.kind) + event.job_id);
    }
    return absl::OkStatus();
  });
  if (absl::IsUnavailable(status)) writes_fail_ = true;
  NESTD_RETURN_IF_ERROR(NoteOutcome(status));
  if (!events.empty()) writes_fail_ = false;
  if (observer_) std::ranges::for_each(events, std::ref(observer_));
  return absl::OkStatus();
}

absl::Status JobStore::NoteOutcome(absl::Status status) {
  answers_ = !absl::IsUnavailable(status);
  if (!absl::IsUnavailable(status)) return status;
  ++errors_;
  const int64_t now = std::chrono::steady_clock::now().time_since_epoch() / std::chrono::seconds(1);
  if (now >= next_complaint_) {
    next_complaint_ = now + 10;
    Log(LogLevel::kError, "the store failed", {{"error", std::string(status.message())}});
  }
  return StoreUnavailable(ReasonOf(status) == kDiskFull);
}

absl::StatusOr<Submitted> JobStore::Submit(const NewJob& job) {
  const std::string id = RandomId();
  const std::string request = job.request.SerializeAsString();
  const std::string result = job.unstarted.SerializeAsString();
  pb::Job progress;
  *progress.mutable_progress() = job.progress;
  const auto unless = [](bool absent, const SqlValue& value) {
    return absent ? SqlValue() : value;
  };

  const auto insert = [&](Transaction& transaction) {
    const Rows queued = transaction.Query("SELECT count(*) FROM nestd_jobs WHERE state = 1");
    if (!queued.empty() && queued[0][0].number >= options_.max_queued_jobs) {
      return Error(absl::StatusCode::kResourceExhausted, "QUEUE_FULL",
                   absl::StrCat("the queue is full, at ", options_.max_queued_jobs,
                                " jobs; try again later"));
    }
    const Rows rows = transaction.Query(
        R"(INSERT INTO nestd_jobs (id, request_id, fingerprint, name, priority, state, created_at,
                                   stop_at, caller, caller_until, progress, leased_until,
                                   uses_stock)
           VALUES ($1, $2, $3, $4, $5, 1, {now}, {now} + $6, $7, {now} + $8, $9, {now} + $10, $11)
           ON CONFLICT (request_id) DO NOTHING RETURNING seq)",
        {id, unless(job.request.request_id().empty(), job.request.request_id()),
         Blob{job.fingerprint}, job.request.name(), job.request.priority(),
         job.stop_in ? SqlValue(job.stop_in->count()) : SqlValue(),
         unless(!job.ends_with_call && !job.stop_in, replica_),
         unless(!job.ends_with_call, options_.lease.count()), Blob{progress.SerializeAsString()},
         unless(!job.stop_in, options_.lease.count()), int64_t{job.request.from_stock()}});
    for (const Row& row : rows) {
      const int64_t seq = row[0].number;
      transaction.Query("INSERT INTO nestd_requests VALUES ($1, $2)", {seq, Blob{request}});
      transaction.Query("INSERT INTO nestd_results VALUES ($1, $2)", {seq, Blob{result}});
    }
    return absl::OkStatus();
  };

  const auto arrival = std::chrono::steady_clock::now();
  const std::lock_guard lock(submitting_);
  // A long line is no failure. But behind a database that hangs, each would add its own time-out.
  if (!is_up() && std::chrono::steady_clock::now() - arrival > std::chrono::seconds(1)) {
    return StoreUnavailable(/*is_full=*/false);
  }
  Submitted submitted;
  NESTD_RETURN_IF_ERROR(Write([&](Transaction& transaction, Events& events) {
    auto twin = FindTwin(transaction, job);
    if (twin.ok() && !*twin) {
      NESTD_RETURN_IF_ERROR(job.refusal_if_new);
      NESTD_RETURN_IF_ERROR(insert(transaction));
      twin = FindTwin(transaction, job);  // Another replica may have inserted it first.
    }
    NESTD_RETURN_IF_ERROR(twin.status());
    absl::StatusOr<StoredJob> stored = ReadJob(transaction, twin->value_or(id));
    NESTD_RETURN_IF_ERROR(stored.status());
    submitted = {*std::move(stored), twin->value_or(id) == id};
    if (submitted.is_new) events.push_back({JobEvent::Kind::kQueueChanged, id});
    return absl::OkStatus();
  }));
  return submitted;
}

absl::StatusOr<StoredJob> JobStore::Get(const std::string& id, bool with_request,
                                        const StoredJob* known) {
  absl::StatusOr<StoredJob> stored;
  NESTD_RETURN_IF_ERROR(Read([&](Transaction& transaction) {
    stored = ReadJob(transaction, id, with_request, known);
    return stored.status();
  }));
  return stored;
}

absl::StatusOr<int64_t> JobStore::SizeOf(const std::string& id, bool with_request) {
  Rows rows;
  NESTD_RETURN_IF_ERROR(Read([&](Transaction& transaction) {
    rows = transaction.Query(
        R"(SELECT length(result), length(request) FROM nestd_jobs
             JOIN nestd_results USING (seq) JOIN nestd_requests USING (seq) WHERE id = $1)",
        {id});
    return absl::OkStatus();
  }));
  return rows.empty() ? 0 : rows[0][0].number + (with_request ? rows[0][1].number : 0);
}

absl::Status JobStore::Cancel(const std::string& id) {
  return Write([&](Transaction& transaction, Events& events) {
    CancelWhere(transaction, "id = $1", {id}, events);
    const bool exists =
        !transaction.Query("SELECT seq FROM nestd_jobs WHERE id = $1", {id}).empty();
    return exists ? absl::OkStatus() : JobNotFound(id);
  });
}

absl::Status JobStore::LiftDeadline(const std::string& id) {
  return Write([&](Transaction& transaction, Events& /*events*/) {
    transaction.Query("UPDATE nestd_jobs SET stop_at = NULL WHERE id = $1 AND state IN (1, 2)",
                      {id});
    return absl::OkStatus();
  });
}

absl::Status JobStore::Delete(const std::string& id) {
  return Write([&](Transaction& transaction, Events& events) {
    const Rows rows =
        transaction.Query("SELECT state, holds_stock FROM nestd_jobs WHERE id = $1 {lock}", {id});
    if (rows.empty()) return JobNotFound(id);
    if (!HasEnded(static_cast<pb::JobState>(rows[0][0].number))) {
      return Error(absl::StatusCode::kFailedPrecondition, "JOB_NOT_ENDED",
                   absl::StrCat("job ", id, " has not ended; cancel it first"));
    }
    if (rows[0][1].number != 0) {
      return Error(
          absl::StatusCode::kFailedPrecondition, "JOB_HOLDS_STOCK",
          absl::StrCat("job ", id, " holds stock; release it, or report its sheets as cut"));
    }
    transaction.Query("DELETE FROM nestd_jobs WHERE id = $1", {id});
    events.push_back({JobEvent::Kind::kDeleted, id});
    return absl::OkStatus();
  });
}

}  // namespace nestd
