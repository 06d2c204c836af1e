// What JobStore tells of many jobs at once.

#include <algorithm>
#include <limits>

#include "absl/strings/numbers.h"
#include "absl/strings/str_cat.h"
#include "core/formats/text/strings.h"
#include "proto/wire/errors.h"
#include "server/store/job_rows.h"
#include "server/store/job_store.h"

namespace nestd {
namespace {

constexpr int kDefaultPageSize = 50;
constexpr int kLargestPageSize = 1000;
constexpr int kNamesAtOnce = 2000;
// A job's end or booking is stamped before it is committed, by at most this many milliseconds.
constexpr int64_t kLongestCommit = 2 * std::chrono::milliseconds(kDatabaseTimeout).count();

pb::Job Listed(const Row& row) {
  pb::Job job = JobFromRow(row).job;
  job.clear_history();
  return job;
}

// The databases' own folding differs with their locale, so names are compared here. `condition`
// has the seq to start below as its first value.
Rows FindInAnyCase(Transaction& transaction, const std::string& condition, SqlValues values,
                   const std::string& text, size_t count) {
  const std::string wanted = formats::Lower(text);
  const std::string sql = absl::StrCat("SELECT seq, name FROM nestd_jobs ", condition,
                                       " ORDER BY seq DESC LIMIT ", kNamesAtOnce);
  Rows found;
  for (Rows names; !(names = transaction.Query(sql, values)).empty();) {
    for (const Row& name : names) {
      if (formats::Lower(name[1].bytes).find(wanted) == std::string::npos) continue;
      std::ranges::move(transaction.Query(kSelectJobs + "WHERE seq = $1", {name[0].number}),
                        std::back_inserter(found));
      if (found.size() == count) return found;
    }
    values[0] = names.back()[0].number;
  }
  return found;
}

}  // namespace

absl::StatusOr<pb::ListJobsResponse> JobStore::List(const pb::ListJobsRequest& request) {
  if (request.page_size() < 0) return absl::InvalidArgumentError("pageSize must not be negative");
  const int size =
      request.page_size() == 0 ? kDefaultPageSize : std::min(request.page_size(), kLargestPageSize);
  // The token is the last job's place in the order of arrival, so new jobs do not shift pages.
  int64_t before = std::numeric_limits<int64_t>::max();
  if (!request.page_token().empty() && !absl::SimpleAtoi(request.page_token(), &before)) {
    return absl::InvalidArgumentError("pageToken is not one that ListJobs returned");
  }
  std::string sql = "WHERE seq < $1";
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
  const bool in_any_case = request.ignore_case() && !request.name_contains().empty();
  if (!request.name_contains().empty() && !in_any_case) {
    sql += " AND {find}(name, " + parameter(request.name_contains()) + ") > 0";
  }
  if (!request.request_id().empty()) sql += " AND request_id = " + parameter(request.request_id());
  if (!in_any_case) sql += " ORDER BY seq DESC LIMIT " + parameter(size + 1);

  Rows rows;
  NESTD_RETURN_IF_ERROR(Read([&](Transaction& transaction) {
    rows = in_any_case ? FindInAnyCase(transaction, sql, values, request.name_contains(), size + 1)
                       : transaction.Query(kSelectJobs + sql, values);
    return absl::OkStatus();
  }));
  pb::ListJobsResponse response;
  if (rows.size() > size) {
    rows.pop_back();
    response.set_next_page_token(std::to_string(SeqFromRow(rows.back())));
  }
  for (const Row& row : rows) *response.add_jobs() = Listed(row);
  return response;
}

absl::StatusOr<std::vector<pb::Job>> JobStore::Changes(ChangeCursor& cursor) {
  std::vector<pb::Job> jobs;
  ChangeCursor next;
  NESTD_RETURN_IF_ERROR(Read([&](Transaction& transaction) {
    next.read_at = StoreTime(transaction);
    const bool is_first = cursor.read_at == 0;
    for (const Row& row : transaction.Query(
             R"(SELECT seq, id, revision, state FROM nestd_jobs WHERE state IN (1, 2) UNION
                SELECT seq, id, revision, state FROM nestd_jobs WHERE ended_at >= $1 UNION
                SELECT seq, id, revision, state FROM nestd_jobs WHERE booked_at >= $1 ORDER BY 1)",
             {(is_first ? next.read_at : cursor.read_at) - kLongestCommit})) {
      const auto seen = cursor.revisions.find(row[1].bytes);
      next.revisions[row[1].bytes] = row[2].number;
      if (seen != cursor.revisions.end() && seen->second == row[2].number) continue;
      if (is_first && HasEnded(static_cast<pb::JobState>(row[3].number))) continue;
      for (const Row& job : transaction.Query(kSelectJobs + "WHERE seq = $1", {row[0].number})) {
        jobs.push_back(Listed(job));
      }
    }
    return absl::OkStatus();
  }));
  cursor = std::move(next);
  return jobs;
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
