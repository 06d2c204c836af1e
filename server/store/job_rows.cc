#include "server/store/job_rows.h"

#include "absl/strings/str_cat.h"
#include "proto/wire/errors.h"

namespace nestd {
namespace {

// The statements name states by number, as the rows do.
static_assert(pb::JOB_STATE_QUEUED == 1 && pb::JOB_STATE_RUNNING == 2 &&
              pb::JOB_STATE_CANCELLED == 5);

enum Column {
  kSeq,
  kId,
  kRequestId,
  kName,
  kPriority,
  kState,
  kRevision,
  kResultRevision,
  kCreatedAt,
  kStartedAt,
  kEndedAt,
  kAttempts,
  kProgress,
  kError,
  kStage,
  kLayoutsCut,
  kUsesStock,
  kQueuePosition,
};

absl::Status Damaged(const google::protobuf::MessageLite& message) {
  return absl::DataLossError(absl::StrCat("the stored ", message.GetTypeName(), " is damaged"));
}

absl::Status ReadMessage(Transaction& transaction, const std::string& sql, int64_t seq,
                         google::protobuf::MessageLite& message) {
  const Rows rows = transaction.Query(sql, {seq});
  return rows.empty() ? Damaged(message) : ParseStored(rows[0][0].bytes, message);
}

}  // namespace

const std::string kSelectJobs = R"(
  SELECT seq, id, request_id, name, priority, state, revision, result_revision,
         created_at, started_at, ended_at, attempts, progress, error,
         stage, layouts_cut, uses_stock,
         CASE WHEN state = 1 THEN (
           SELECT count(*) FROM nestd_jobs AS q WHERE q.state = 1
             AND (q.priority > j.priority OR (q.priority = j.priority AND q.seq <= j.seq))) END
  FROM nestd_jobs AS j )";

StoredJob JobFromRow(const Row& row) {
  StoredJob stored{.revision = row[kRevision].number,
                   .result_revision = row[kResultRevision].number,
                   .uses_stock = row[kUsesStock].number != 0};
  pb::Job& job = stored.job;
  // Progress is only for show, so a job whose progress is damaged can still be read.
  if (!job.ParseFromString(row[kProgress].bytes)) job.Clear();
  job.set_job_id(row[kId].bytes);
  job.set_request_id(row[kRequestId].bytes);
  job.set_name(row[kName].bytes);
  job.set_priority(static_cast<int32_t>(row[kPriority].number));
  job.set_state(static_cast<pb::JobState>(row[kState].number));
  job.set_attempts(static_cast<int32_t>(row[kAttempts].number));
  job.set_stage(static_cast<pb::Stage>(row[kStage].number));
  job.set_layouts_cut(static_cast<int32_t>(row[kLayoutsCut].number));
  job.mutable_progress()->set_queue_position(static_cast<int32_t>(row[kQueuePosition].number));
  *job.mutable_create_time() = ToTimestamp(row[kCreatedAt].number);
  if (row[kStartedAt].number != 0) *job.mutable_start_time() = ToTimestamp(row[kStartedAt].number);
  if (row[kEndedAt].number != 0) *job.mutable_end_time() = ToTimestamp(row[kEndedAt].number);
  if (!row[kError].bytes.empty()) job.mutable_error()->ParseFromString(row[kError].bytes);
  return stored;
}

int64_t SeqFromRow(const Row& row) { return row[kSeq].number; }

int64_t StoreTime(Transaction& transaction) {
  const Rows rows = transaction.Query("SELECT {now}");
  return rows.empty() ? 0 : rows[0][0].number;
}

google::protobuf::Timestamp ToTimestamp(int64_t milliseconds) {
  google::protobuf::Timestamp time;
  time.set_seconds(milliseconds / 1000);
  time.set_nanos(static_cast<int32_t>(milliseconds % 1000 * 1'000'000));
  return time;
}

absl::Status ParseStored(const std::string& bytes, google::protobuf::MessageLite& message) {
  return message.ParseFromString(bytes) ? absl::OkStatus() : Damaged(message);
}

absl::Status JobNotFound(const std::string& id) {
  return Error(absl::StatusCode::kNotFound, "JOB_NOT_FOUND",
               absl::StrCat("there is no job ", id, "; it may have been deleted or have expired"));
}

absl::StatusOr<StoredJob> ReadJob(Transaction& transaction, const std::string& id,
                                  bool with_request, const StoredJob* known) {
  const Rows rows = transaction.Query(kSelectJobs + "WHERE id = $1", {id});
  if (rows.empty()) return JobNotFound(id);
  StoredJob stored = JobFromRow(rows[0]);
  const int64_t seq = SeqFromRow(rows[0]);
  const pb::JobState state = stored.job.state();
  if (with_request) {
    NESTD_RETURN_IF_ERROR(ReadMessage(transaction,
                                      "SELECT request FROM nestd_requests WHERE seq = $1", seq,
                                      *stored.job.mutable_request()));
  }
  if (known != nullptr && known->result_revision == stored.result_revision &&
      known->job.state() == state) {
    stored.result = known->result;
  } else if (stored.result_revision > 0 || HasEnded(state)) {
    auto result = std::make_shared<pb::NestResult>();
    NESTD_RETURN_IF_ERROR(
        ReadMessage(transaction, "SELECT result FROM nestd_results WHERE seq = $1", seq, *result));
    // A job that is cancelled in the queue has no attempt to write this.
    if (state == pb::JOB_STATE_CANCELLED) result->set_stop_reason(pb::STOP_REASON_CANCELLED);
    stored.result = std::move(result);
  }
  return stored;
}

void ShowFirstResult(Transaction& transaction, const std::string& id) {
  const Rows rows = transaction.Query(
      R"(SELECT result, progress FROM nestd_jobs JOIN nestd_results USING (seq)
         WHERE id = $1 AND result_revision = 0)",
      {id});
  pb::NestResult result;
  pb::Job job;
  if (rows.empty() || !result.ParseFromString(rows[0][0].bytes) || result.layouts().empty() ||
      !job.ParseFromString(rows[0][1].bytes)) {
    return;
  }
  int placed = 0;
  int unplaced = 0;
  for (const pb::Layout& layout : result.layouts()) placed += layout.placements_size();
  for (const auto& left : result.unplaced()) unplaced += left.quantity();
  pb::Progress& progress = *job.mutable_progress();
  progress.set_utilization(result.utilization());
  progress.set_net_utilization(result.net_utilization());
  progress.set_least_sheets(result.least_sheets());
  progress.set_placed(placed);
  progress.set_unplaced(unplaced);
  progress.set_layouts(result.layouts_size());
  progress.set_length(result.layouts().rbegin()->length());
  progress.set_cost(result.cost());
  progress.set_value(result.value());
  progress.set_value_bound(result.value_bound());
  transaction.Query("UPDATE nestd_jobs SET progress = $2 WHERE id = $1",
                    {id, Blob{job.SerializeAsString()}});
}

void CancelWhere(Transaction& transaction, const std::string& condition, const SqlValues& values,
                 std::vector<JobEvent>& events) {
  // One statement, so that a job that is claimed or handed back meanwhile is not missed.
  const Rows rows = transaction.Query(R"(
      UPDATE nestd_jobs SET cancel_requested = 1, revision = revision + 1,
        ended_at = CASE WHEN state = 1 THEN {now} END,
        state = CASE WHEN state = 1 THEN 5 ELSE state END
      WHERE state IN (1, 2) AND cancel_requested = 0 AND )" +
                                          condition + " RETURNING id, state",
                                      values);
  for (const Row& row : rows) {
    if (row[1].number == pb::JOB_STATE_CANCELLED) {
      ShowFirstResult(transaction, row[0].bytes);
      events.push_back({JobEvent::Kind::kQueueChanged, row[0].bytes, pb::JOB_STATE_CANCELLED});
    } else {
      events.push_back({JobEvent::Kind::kCancelRequested, row[0].bytes});
    }
  }
}

}  // namespace nestd
