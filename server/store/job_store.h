// The jobs and their queue. The store is the only truth about a job: replicas share nothing else.
//
// Each method is one transaction, on disk when it returns. A job ends exactly once, and only its
// latest attempt can write to it. While the database is down or full, methods fail with
// UNAVAILABLE and change nothing, though one that fails as it commits may have taken effect.

#pragma once

#include <atomic>
#include <chrono>
#include <functional>
#include <map>
#include <memory>
#include <mutex>
#include <optional>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "nesting/v1/job.pb.h"
#include "proto/wire/namespace.h"
#include "server/store/database.h"

namespace nestd {

inline bool HasEnded(pb::JobState state) { return state >= pb::JOB_STATE_SUCCEEDED; }

struct NewJob {
  const pb::NestRequest& request;
  std::string fingerprint;  // Equal for requests with the same content.
  pb::Progress progress;
  pb::NestResult unstarted;  // The result if the job ends before its search has one.
  bool ends_with_call = false;
  std::optional<std::chrono::milliseconds> stop_in;
  absl::Status refusal_if_new;  // Unless it is OK, the request may only join a stored job.
};

struct StoredJob {
  pb::Job job;  // Without its result.
  std::shared_ptr<const pb::NestResult> result;
  int64_t revision = 0;
  int64_t result_revision = 0;
  bool uses_stock = false;
};

struct Submitted {
  StoredJob stored;
  bool is_new = false;
};

// A job taken from the queue. `job.attempts()` is the key to writing to it.
struct Claim {
  pb::Job job;
  std::string request;                      // Serialised: it can be large.
  std::optional<std::string> saved_result;  // Likewise. From an earlier attempt.
  bool runs_alone = false;
  std::optional<std::chrono::milliseconds> stop_in;
};

// What an attempt has to say. RUNNING renews its lease, QUEUED hands the job back, and a final
// state ends it.
struct Report {
  pb::JobState state = pb::JOB_STATE_RUNNING;
  pb::Job progress;                      // Only its progress and history.
  std::optional<pb::NestResult> result;  // If there is a new one.
  std::optional<pb::JobError> error;
  bool runs_alone = false;  // From now on, with no other job on its replica.
  // By a call's deadline. If that call has gone, the job is handed back to use the rest of its
  // time.
  bool was_cut_short = false;
};

// What a report says of a job that has not moved on.
inline pb::Job ProgressOf(const pb::Job& job) {
  pb::Job progress;
  *progress.mutable_progress() = job.progress();
  *progress.mutable_history() = job.history();
  return progress;
}

struct JobEvent {
  enum class Kind : char {
    kChanged = 'p',
    kQueueChanged = 'q',  // The job has joined or left the queue.
    kCancelRequested = 'c',
    kDeleted = 'd',
    kEventsMissed = 'm',  // Anything may have changed. It has no job id.
  };

  Kind kind;
  std::string job_id;
  // Set if it was this replica that ended the job.
  pb::JobState ended = pb::JOB_STATE_UNSPECIFIED;
};

struct Saved {
  pb::JobState state = pb::JOB_STATE_RUNNING;
  bool cancel_requested = false;
};

// What one reader of JobStore::Changes has seen.
struct ChangeCursor {
  std::map<std::string, int64_t> revisions;
  int64_t read_at = 0;  // On the database's clock.
};

struct JobCounts {
  int queued = 0;
  int running = 0;
};

class JobStore {
 public:
  struct Options {
    std::chrono::milliseconds lease = std::chrono::seconds(15);
    int max_queued_jobs = 1000;
    int max_attempts = 5;
  };
  // Called after the commit, on any thread. It must not block or call the store.
  using Observer = std::function<void(const JobEvent&)>;

  // Migrates the schema. `location` is as for OpenDatabase.
  static absl::StatusOr<std::unique_ptr<JobStore>> Open(const std::string& location,
                                                        const Options& options);
  JobStore(std::unique_ptr<Database> database, const Options& options);
  ~JobStore();

  // Sets the one observer of this replica's changes and the others'. Call it while no other thread
  // uses the store.
  void Observe(Observer observer);

  // For callers.

  // Queues the job, or returns the one that has its request id.
  absl::StatusOr<Submitted> Submit(const NewJob& job);
  // Shares the result of `known`, and does not read it, if that is still the latest.
  absl::StatusOr<StoredJob> Get(const std::string& id, bool with_request = false,
                                const StoredJob* known = nullptr);
  // The bytes that Get would read.
  absl::StatusOr<int64_t> SizeOf(const std::string& id, bool with_request);
  // The jobs that have changed since the cursor was last used, or at first those that have not
  // ended. They are as List gives them, oldest first.
  absl::StatusOr<std::vector<pb::Job>> Changes(ChangeCursor& cursor);
  absl::StatusOr<pb::ListJobsResponse> List(const pb::ListJobsRequest& request);
  // Ends a queued job. A running one ends when its attempt has heard.
  absl::Status Cancel(const std::string& id);
  // Frees a job from the deadline of the call that started it, which has gone.
  absl::Status LiftDeadline(const std::string& id);
  absl::Status Delete(const std::string& id);
  absl::StatusOr<JobCounts> Count();
  // The next to start first.
  absl::StatusOr<std::vector<std::string>> QueuedIds();

  // For workers.

  // Leases the job at the head of the queue, unless it runs alone and this replica is busy.
  absl::StatusOr<std::optional<Claim>> ClaimNext(bool replica_is_idle);
  // ABORTED if the job has passed to another attempt.
  absl::StatusOr<Saved> Save(const std::string& id, int attempt, const Report& report);

  // Upkeep.

  // Takes back the jobs of dead replicas and returns how many, and cancels those that were to end
  // with a call to one. A replica is dead when its lease has run out or, in a store that is not
  // shared, as soon as another has opened the store: there, call this once, before any claim.
  absl::StatusOr<int> Recover();
  // Tells other replicas that this one still holds its calls.
  absl::Status RenewCalls();
  // Cancels the jobs that were to end with a call to this replica, and lifts the others' deadlines.
  absl::Status EndCalls();
  // Deletes some of the jobs that hold no stock, and that ended and were last booked longer ago
  // than `retention`. It logs each.
  absl::Status Purge(std::chrono::milliseconds retention);
  // Tries a write, if the last one failed.
  void Probe();

  // For the stock, whose changes share a transaction with their jobs'.

  using Events = std::vector<JobEvent>;
  absl::Status Read(const TransactionBody& body);
  // The events that the body adds are told to all replicas once it has committed.
  absl::Status Write(const std::function<absl::Status(Transaction&, Events&)>& body);

  bool is_shared() const { return database_->is_shared(); }
  // Whether the database answered when it was last asked.
  bool answers() const { return answers_; }
  // Whether it also takes writes. After one has failed, only one that changes something shows that.
  bool is_up() const { return answers_ && !writes_fail_; }
  int64_t errors() const { return errors_; }

 private:
  absl::Status NoteOutcome(absl::Status status);

  const std::unique_ptr<Database> database_;
  const Options options_;
  const std::string replica_;  // Random, and new with each start.
  Observer observer_;
  std::mutex submitting_;  // Keeps the queue's limit exact on one replica.
  std::atomic<bool> answers_ = true;
  std::atomic<bool> writes_fail_ = false;
  std::atomic<int64_t> errors_ = 0;
  std::atomic<int64_t> next_complaint_ = 0;
};

}  // namespace nestd
