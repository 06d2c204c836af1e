// The store's plumbing, and what callers ask of it. job_leases.cc has the workers' half.

#include "server/store/job_store.h"

#include <algorithm>
#include <limits>
#include <random>

#include "absl/strings/numbers.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_format.h"
#include "proto/wire/errors.h"
#include "server/store/job_rows.h"
#include "server/store/schema.h"
#include "server/support/log.h"

namespace nestd {
namespace {

constexpr int kDefaultPageSize = 50;
constexpr int kLargestPageSize = 1000;

// 96 random bits, in hexadecimal.
std::string RandomId() {
  thread_local std::random_device source;
  return absl::StrFormat("%08x%08x%08x", source(), source(), source());
}

absl::Status StoreUnavailable(std::string_view cause) {
  const bool is_full = cause.find("disk is full") != std::string_view::npos ||
                       cause.find("No space left") != std::string_view::npos;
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
  NESTD_RETURN_IF_ERROR(NoteOutcome(database_->Write([&](Transaction& transaction) {
    NESTD_RETURN_IF_ERROR(body(transaction, events));
    for (const JobEvent& event : events) {
      transaction.Notify(replica_ + static_cast<char>(event.kind) + event.job_id);
    }
    return absl::OkStatus();
  })));
  if (observer_) std::ranges::for_each(events, std::ref(observer_));
  return absl::OkStatus();
}

absl::Status JobStore::NoteOutcome(absl::Status status) {
  is_up_ = !absl::IsUnavailable(status);
  if (!absl::IsUnavailable(status)) return status;
  ++errors_;
  const int64_t now = std::chrono::steady_clock::now().time_since_epoch() / std::chrono::seconds(1);
  if (now >= next_complaint_) {
    next_complaint_ = now + 10;
    Log(LogLevel::kError, "the store failed", {{"error", std::string(status.message())}});
  }
  return StoreUnavailable(std::string(status.message()));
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
                                   stop_at, caller, caller_until, progress)
           VALUES ($1, $2, $3, $4, $5, 1, {now}, {now} + $6, $7, {now} + $8, $9)
           ON CONFLICT (request_id) DO NOTHING RETURNING seq)",
        {id, unless(job.request.request_id().empty(), job.request.request_id()),
         Blob{job.fingerprint}, job.request.name(), job.request.priority(),
         job.stop_in ? SqlValue(job.stop_in->count()) : SqlValue(),
         unless(!job.ends_with_call, replica_), unless(!job.ends_with_call, options_.lease.count()),
         Blob{progress.SerializeAsString()}});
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
  if (!is_up_ && std::chrono::steady_clock::now() - arrival > std::chrono::seconds(1)) {
    return StoreUnavailable("");
  }
  Submitted submitted;
  NESTD_RETURN_IF_ERROR(Write([&](Transaction& transaction, Events& events) {
    auto twin = FindTwin(transaction, job);
    if (twin.ok() && !*twin) {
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

absl::StatusOr<pb::ListJobsResponse> JobStore::List(const pb::ListJobsRequest& request) {
  if (request.page_size() < 0) return absl::InvalidArgumentError("pageSize must not be negative");
  const int size =
      request.page_size() == 0 ? kDefaultPageSize : std::min(request.page_size(), kLargestPageSize);
  // The token is the last job's place in the order of arrival, so new jobs do not shift pages.
  int64_t before = std::numeric_limits<int64_t>::max();
  if (!request.page_token().empty() && !absl::SimpleAtoi(request.page_token(), &before)) {
    return absl::InvalidArgumentError("pageToken is not one that ListJobs returned");
  }
  std::string sql = kSelectJobs + "WHERE seq < $1";
  SqlValues values = {before};
  const auto parameter = [&](const SqlValue& value) {
    values.push_back(value);
    return absl::StrCat("$", values.size());
  };
  const auto& states = request.states();
  for (const int state : states) {
    if (state == pb::JOB_STATE_UNSPECIFIED || !pb::JobState_IsValid(state)) {
      return absl::InvalidArgumentError(absl::StrCat("states: ", state, " is not a job's state"));
    }
  }
  if (!states.empty()) {
    sql += " AND state IN (0";
    for (int state = 1; state <= pb::JobState_MAX; ++state) {
      if (std::ranges::count(states, state) > 0) absl::StrAppend(&sql, ", ", state);
    }
    sql += ")";
  }
  if (!request.name_contains().empty()) {
    sql += " AND {find}(name, " + parameter(request.name_contains()) + ") > 0";
  }
  if (!request.request_id().empty()) sql += " AND request_id = " + parameter(request.request_id());
  sql += " ORDER BY seq DESC LIMIT " + parameter(size + 1);

  Rows rows;
  NESTD_RETURN_IF_ERROR(Read([&](Transaction& transaction) {
    rows = transaction.Query(sql, values);
    return absl::OkStatus();
  }));
  pb::ListJobsResponse response;
  if (rows.size() > size) {
    rows.pop_back();
    response.set_next_page_token(std::to_string(SeqFromRow(rows.back())));
  }
  for (const Row& row : rows) {
    pb::Job& job = *response.add_jobs() = JobFromRow(row).job;
    job.clear_history();
  }
  return response;
}

absl::Status JobStore::Cancel(const std::string& id) {
  return Write([&](Transaction& transaction, Events& events) {
    CancelWhere(transaction, "id = $1", {id}, events);
    const bool exists =
        !transaction.Query("SELECT seq FROM nestd_jobs WHERE id = $1", {id}).empty();
    return exists ? absl::OkStatus() : JobNotFound(id);
  });
}

absl::Status JobStore::Delete(const std::string& id) {
  return Write([&](Transaction& transaction, Events& events) {
    const Rows rows = transaction.Query("SELECT state FROM nestd_jobs WHERE id = $1 {lock}", {id});
    if (rows.empty()) return JobNotFound(id);
    if (!HasEnded(static_cast<pb::JobState>(rows[0][0].number))) {
      return Error(absl::StatusCode::kFailedPrecondition, "JOB_NOT_ENDED",
                   absl::StrCat("job ", id, " has not ended; cancel it first"));
    }
    transaction.Query("DELETE FROM nestd_jobs WHERE id = $1", {id});
    events.push_back({JobEvent::Kind::kChanged, id});
    return absl::OkStatus();
  });
}

absl::StatusOr<JobCounts> JobStore::Count() {
  JobCounts counts;
  NESTD_RETURN_IF_ERROR(Read([&](Transaction& transaction) {
    for (const Row& row : transaction.Query(
             "SELECT state, count(*) FROM nestd_jobs WHERE state IN (1, 2) GROUP BY state")) {
      (row[0].number == pb::JOB_STATE_QUEUED ? counts.queued : counts.running) =
          static_cast<int>(row[1].number);
    }
    return absl::OkStatus();
  }));
  return counts;
}

absl::StatusOr<std::vector<std::string>> JobStore::QueuedIds() {
  std::vector<std::string> ids;
  NESTD_RETURN_IF_ERROR(Read([&](Transaction& transaction) {
    for (Row& row : transaction.Query(
             "SELECT id FROM nestd_jobs WHERE state = 1 ORDER BY priority DESC, seq")) {
      ids.push_back(std::move(row[0].bytes));
    }
    return absl::OkStatus();
  }));
  return ids;
}

}  // namespace nestd
