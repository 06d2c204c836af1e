#include <atomic>
#include <map>
#include <mutex>

#include "absl/strings/str_cat.h"
#include "server/store/job_store.h"
#include "server/store/schema.h"
#include "tests/server/support.h"

namespace nestd {
namespace {

using namespace std::chrono_literals;
using testing::ElementsAre;
using testing::HasSubstr;

Report Saying(pb::JobState state, double utilization) {
  Report report{.state = state, .result = pb::NestResult()};
  report.result->set_utilization(utilization);
  return report;
}

class Store : public OnEitherStore {
 protected:
  // Leases run out at once, so that whatever is running has crashed when Recover is called.
  void Open(JobStore::Options options = {.lease = -1ms}) {
    store_.reset();
    store_ = Must(JobStore::Open(location(), options));
  }
  JobStore& store() {
    if (!store_) Open();
    return *store_;
  }

  absl::StatusOr<Submitted> Submit(const std::string& more, bool ends_with_call = false) {
    const pb::NestRequest request = SquareJob(more);
    return store().Submit(
        {.request = request, .fingerprint = more, .ends_with_call = ends_with_call});
  }
  std::string Add(const std::string& more = "{}") { return Must(Submit(more)).stored.job.job_id(); }
  Claim Take() { return Must(store().ClaimNext(true)).value(); }
  pb::Job Job(const std::string& id) { return Must(store().Get(id)).job; }

  std::vector<std::string> Names(const std::string& request, std::string* token = nullptr) {
    const auto page = Must(store().List(FromJson<pb::ListJobsRequest>(request)));
    if (token != nullptr) *token = page.next_page_token();
    std::vector<std::string> names;
    for (const pb::Job& job : page.jobs()) names.push_back(job.name());
    return names;
  }

  std::unique_ptr<JobStore> store_;
};

TEST_F(Store, FindsNamesInAnyCaseOnlyWhenAsked) {
  for (const char* name : {"Tür links", "TÜR RECHTS", "Dach", "ŁÓDŹ ŠKODA"})
    Add(R"({"name": ")" + std::string(name) + "\"}");
  EXPECT_THAT(Names(R"({"nameContains": "tür"})"), testing::IsEmpty());
  EXPECT_THAT(Names(R"({"nameContains": "łódź š", "ignoreCase": true})"),
              testing::ElementsAre("ŁÓDŹ ŠKODA"));
  const std::string search = R"({"nameContains": "tür", "ignoreCase": true, "pageSize": 1)";
  std::string token;
  EXPECT_THAT(Names(search + "}", &token), testing::ElementsAre("TÜR RECHTS"));
  EXPECT_THAT(Names(search + R"(, "pageToken": ")" + token + "\"}", &token),
              testing::ElementsAre("Tür links"));
  EXPECT_EQ(token, "");
}

TEST_F(Store, TheDeadlineOfACallToADeadServerDoesNotBind) {
  const pb::NestRequest request = SquareJob(R"({"requestId": "a"})");
  Must(store().Submit({.request = request, .stop_in = 1h}));
  Open();
  Must(store().Recover());
  EXPECT_FALSE(Take().stop_in);
}

TEST_F(Store, KeepsAJobAsItWasSent) {
  const std::string more = R"({"name": "Tür'; -- $1 {now} \\", "requestId": "a", "priority": -3})";
  const std::string id = Add(more);
  Open();
  const StoredJob stored = Must(store().Get(id, /*with_request=*/true));
  EXPECT_EQ(ToJson(stored.job.request()), ToJson(SquareJob(more)));
  EXPECT_EQ(stored.job.name(), SquareJob(more).name());
  EXPECT_EQ(stored.job.priority(), -3);
  EXPECT_NEAR(stored.job.create_time().seconds(), std::time(nullptr), 600);
  EXPECT_EQ(stored.result, nullptr);
  EXPECT_EQ(ReasonOf(store().Get("other")), "JOB_NOT_FOUND");
}

TEST_F(Store, TakesJobsByPriorityThenAge) {
  const std::string first = Add();
  const std::string second = Add();
  const std::string urgent = Add(R"({"priority": 1})");
  EXPECT_THAT(Must(store().QueuedIds()), ElementsAre(urgent, first, second));
  EXPECT_EQ(Job(second).progress().queue_position(), 3);
  for (const std::string& id : {urgent, first, second}) EXPECT_EQ(Take().job.job_id(), id);
  EXPECT_FALSE(Must(store().ClaimNext(true)));
  EXPECT_EQ(Must(store().Count()).running, 3);
}

TEST_F(Store, ARepeatedRequestJoinsEvenAFullQueue) {
  Open({.max_queued_jobs = 1});
  const std::string id = Add(R"({"requestId": "a"})");
  EXPECT_EQ(ReasonOf(Submit("{}")), "QUEUE_FULL");
  EXPECT_EQ(Add(R"({"requestId": "a"})"), id);
  EXPECT_EQ(ReasonOf(Submit(R"({"requestId": "a", "margin": 1})")), "REQUEST_ID_REUSED");
  EXPECT_EQ(ReasonOf(store().Delete(id)), "JOB_NOT_ENDED");
  Must(store().Cancel(id));
  Must(store().Delete(id));
  EXPECT_NE(Add(R"({"requestId": "a", "margin": 1})"), id);
}

TEST_F(Store, PagesAndFilters) {
  for (const std::string name : {"door 1", "100%", "door 2", "door 3"}) {
    Add(absl::StrCat(R"({"name": ")", name, R"(", "requestId": ")", name, "\"}"));
  }
  Take();
  std::string token;
  EXPECT_THAT(Names(R"({"pageSize": 2})", &token), ElementsAre("door 3", "door 2"));
  Add(R"({"name": "late"})");
  EXPECT_THAT(Names(R"({"pageSize": 2, "pageToken": ")" + token + "\"}", &token),
              ElementsAre("100%", "door 1"));
  EXPECT_EQ(token, "");
  EXPECT_THAT(Names(R"({"nameContains": "door", "states": ["queued"]})"),
              ElementsAre("door 3", "door 2"));
  EXPECT_THAT(Names(R"({"nameContains": "%"})"), ElementsAre("100%"));
  EXPECT_THAT(Names(R"({"requestId": "door 2"})"), ElementsAre("door 2"));
  EXPECT_THROW(Names(R"({"pageToken": "x"})"), std::runtime_error);
}

TEST_F(Store, AnAttemptThatLostItsLeaseCannotWrite) {
  const std::string id = Add();
  Take();
  Must(store().Save(id, 1, Saying(pb::JOB_STATE_RUNNING, 0.5)));
  EXPECT_EQ(Must(store().Recover()), 1);
  EXPECT_EQ(ReasonOf(store().Save(id, 1, Saying(pb::JOB_STATE_RUNNING, 0.1))), "ABORTED");
  EXPECT_EQ(Take().saved_result, Saying(pb::JOB_STATE_RUNNING, 0.5).result->SerializeAsString());
  EXPECT_EQ(ReasonOf(store().Save(id, 1, Saying(pb::JOB_STATE_SUCCEEDED, 0.1))), "ABORTED");
  Must(store().Save(id, 2, Saying(pb::JOB_STATE_SUCCEEDED, 0.7)));
  EXPECT_EQ(ReasonOf(store().Save(id, 2, Saying(pb::JOB_STATE_FAILED, 0.2))), "ABORTED");
  Must(store().Cancel(id));
  EXPECT_EQ(Job(id).state(), pb::JOB_STATE_SUCCEEDED);
  EXPECT_EQ(Must(store().Get(id)).result->utilization(), 0.7);
}

TEST_F(Store, AJobThatKeepsCrashingRunsAloneAndThenFails) {
  Open({.lease = -1ms, .max_attempts = 3});
  const std::string id = Add();
  for (int attempt = 1; attempt <= 5; ++attempt) {  // Handing back is no crash.
    Take();
    Must(store().Save(id, attempt, {.state = pb::JOB_STATE_QUEUED}));
  }
  for (int crash = 1; crash <= 2; ++crash) {
    EXPECT_FALSE(Must(store().ClaimNext(/*replica_is_idle=*/false)).value().runs_alone);
    Must(store().Recover());
  }
  EXPECT_FALSE(Must(store().ClaimNext(/*replica_is_idle=*/false)));
  EXPECT_TRUE(Take().runs_alone);
  Must(store().Recover());
  EXPECT_EQ(Job(id).state(), pb::JOB_STATE_FAILED);
  EXPECT_EQ(Job(id).error().reason(), "TOO_MANY_ATTEMPTS");
}

TEST_F(Store, ACancellationOutlivesTheAttempt) {
  const std::string handed_back = Add();
  const std::string crashed = Add();
  for (const std::string& id : {handed_back, crashed}) {
    Take();
    Must(store().Cancel(id));
    EXPECT_TRUE(Must(store().Save(id, 1, Saying(pb::JOB_STATE_RUNNING, 0.5))).cancel_requested);
  }
  Must(store().Save(handed_back, 1, {.state = pb::JOB_STATE_QUEUED}));
  Must(store().Recover());
  for (const std::string& id : {handed_back, crashed}) {
    const StoredJob stored = Must(store().Get(id));
    EXPECT_EQ(stored.job.state(), pb::JOB_STATE_CANCELLED);
    EXPECT_EQ(stored.result->utilization(), 0.5);
    EXPECT_EQ(stored.result->stop_reason(), pb::STOP_REASON_CANCELLED);
  }
}

TEST_F(Store, JobsThatEndWithTheirCallsEndWithTheirServer) {
  const std::string running = Must(Submit("{}", true)).stored.job.job_id();
  const std::string queued = Must(Submit("{}", true)).stored.job.job_id();
  const std::string durable = Add();
  Take();
  Open();
  Must(store().Recover());
  EXPECT_EQ(Job(running).state(), pb::JOB_STATE_CANCELLED);
  EXPECT_EQ(Job(queued).state(), pb::JOB_STATE_CANCELLED);
  EXPECT_EQ(Job(durable).state(), pb::JOB_STATE_QUEUED);
}

TEST_F(Store, PurgesOnlyWhatEndedLongEnoughAgo) {
  const std::string ended = Add();
  const std::string waiting = Add();
  Must(store().Cancel(ended));
  Must(store().Purge(1h));
  EXPECT_TRUE(store().Get(ended).ok());
  Must(store().Purge(-1s));
  EXPECT_EQ(ReasonOf(store().Get(ended)), "JOB_NOT_FOUND");
  EXPECT_TRUE(store().Get(waiting).ok());
}

TEST_F(Store, RacingReplicasStoreAndClaimEachJobOnce) {
  Open({});
  std::mutex mutex;
  std::map<std::string, int> claims;
  std::atomic<int> accepted = 0;
  {
    std::vector<std::jthread> replicas(4);
    for (std::jthread& replica : replicas) {
      replica = std::jthread([&] {
        const auto own = is_postgres() ? Must(JobStore::Open(location(), {})) : nullptr;
        JobStore& jobs = own ? *own : *store_;
        for (int i = 0; i < 20; ++i) {
          const pb::NestRequest request =
              SquareJob(R"({"requestId": ")" + std::to_string(i) + "\"}");
          accepted += Must(jobs.Submit({.request = request})).is_new ? 1 : 0;
        }
        while (const std::optional<Claim> claim = Must(jobs.ClaimNext(true))) {
          const std::lock_guard lock(mutex);
          ++claims[claim->job.request_id()];
        }
      });
    }
  }
  EXPECT_EQ(accepted, 20);
  EXPECT_THAT(claims,
              testing::AllOf(testing::SizeIs(20), testing::Each(testing::Pair(testing::_, 1))));
}

TEST_F(Store, IsSharedThroughLeasesAndEventsOrNotAtAll) {
  Open({.lease = 1h});
  const auto other = JobStore::Open(location(), {});
  if (!is_postgres()) {
    EXPECT_THAT(MessageOf(other.status()), HasSubstr("in use by another server"));
    return;
  }
  std::atomic<JobEvent::Kind> heard = JobEvent::Kind::kChanged;
  store().Observe([&](const JobEvent& event) { heard = event.kind; });
  WaitUntil([&] { return heard == JobEvent::Kind::kEventsMissed; });
  const std::string id = Must(Submit("{}", true)).stored.job.job_id();
  Take();
  EXPECT_EQ(Must((*other)->Recover()), 0);
  EXPECT_FALSE(Must(store().Save(id, 1, {})).cancel_requested);
  Must((*other)->Cancel(id));
  WaitUntil([&] { return heard == JobEvent::Kind::kCancelRequested; });
  store().Observe(nullptr);
}

class Schema : public Store {
 protected:
  absl::Status MigrateWith(const Migration& step) {
    store_.reset();
    std::vector<Migration> migrations = Migrations();
    migrations.push_back(step);
    return Migrate(*Must(OpenDatabase(location())), migrations);
  }
};

TEST_F(Schema, AMigrationRunsOnceAndAnOlderReleaseThenKeepsOff) {
  const std::string id = Add();
  const Migration step = {"ALTER TABLE nestd_jobs ADD COLUMN plant BIGINT DEFAULT 7"};
  Must(MigrateWith(step));
  Must(MigrateWith(step));
  EXPECT_THAT(MessageOf(JobStore::Open(location(), {}).status()), HasSubstr("run a newer nestd"));
  EXPECT_TRUE(JobStore(Must(OpenDatabase(location())), {}).Get(id).ok());
}

TEST_F(Schema, AFailedMigrationChangesNothing) {
  const std::string id = Add();
  EXPECT_FALSE(MigrateWith({"DROP TABLE nestd_requests", "DROP TABLE missing"}).ok());
  EXPECT_EQ(Must(store().Get(id, true)).job.request().parts_size(), 1);
}

// The row and its bytes are as version 1 wrote them, and must be readable by every release.
TEST_F(Schema, ReadsAJobOfVersion1) {
  {
    const auto database = Must(OpenDatabase(location()));
    Must(Migrate(*database, {Migrations().front()}));
    Must(database->Write([](Transaction& transaction) {
      transaction.Query(
          R"(INSERT INTO nestd_jobs (id, fingerprint, name, priority, state, result_revision,
                                     created_at, ended_at, progress)
             VALUES ('old', $1, 'door', 0, 3, 1, 1500, 2500, $2))",
          {Blob{"f"}, Blob{"\x22\x02\x30\x07"}});
      transaction.Query("INSERT INTO nestd_requests VALUES (1, $1)", {Blob{"\x1a\x03\x0a\x01p"}});
      transaction.Query("INSERT INTO nestd_results VALUES (1, $1)", {Blob{"\x28\x06"}});
      return absl::OkStatus();
    }));
  }
  const StoredJob stored = Must(store().Get("old", true));
  EXPECT_EQ(stored.job.state(), pb::JOB_STATE_SUCCEEDED);
  EXPECT_EQ(stored.job.end_time().nanos(), 500'000'000);
  EXPECT_EQ(stored.job.progress().placed(), 7);
  EXPECT_EQ(stored.job.request().parts(0).id(), "p");
  EXPECT_EQ(stored.result->stop_reason(), pb::STOP_REASON_OPTIMAL);
}

}  // namespace
}  // namespace nestd
