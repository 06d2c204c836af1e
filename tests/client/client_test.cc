// The client against a scripted service. tests/e2e has it against real servers that die.

#include "client/client.h"

#include <gmock/gmock.h>
#include <grpcpp/health_check_service_interface.h>
#include <grpcpp/server.h>
#include <grpcpp/server_builder.h>

#include <deque>
#include <latch>
#include <mutex>

#include "nesting/v1/service.grpc.pb.h"
#include "proto/wire/error_details.h"

namespace nestd {
namespace {

namespace api = nesting::v1;
using namespace std::chrono_literals;
using ::testing::Each;
using ::testing::ElementsAre;
using ::testing::SizeIs;

constexpr auto kRunning = api::JOB_STATE_RUNNING;
constexpr auto kSucceeded = api::JOB_STATE_SUCCEEDED;

// What the service does with one call.
struct Turn {
  std::vector<api::JobState> states;
  grpc::StatusCode code = grpc::OK;
  std::string reason;
  bool until_cancelled = false;
};

class ScriptedService final : public api::NestingService::Service {
 public:
  explicit ScriptedService(std::deque<Turn> turns) : turns_(std::move(turns)) {}

  // The request id or the job id of each call, and the last call's authorization.
  std::vector<std::string> calls;
  std::string authorization;

  grpc::Status Nest(grpc::ServerContext* context, const api::NestRequest* request,
                    grpc::ServerWriter<api::NestResponse>* writer) override {
    const Turn turn = Begin(*context, request->request_id());
    api::NestResponse response;
    response.set_job_id("job-1");
    for (const api::JobState state : turn.states) {
      response.set_state(state);
      writer->Write(response);
    }
    if (turn.until_cancelled) {
      cancelled_.wait();
      response.set_state(api::JOB_STATE_CANCELLED);
      response.mutable_result()->set_utilization(0.5);
      writer->Write(response);
    }
    return End(*context, turn);
  }

  grpc::Status WatchJob(grpc::ServerContext* context, const api::WatchJobRequest* request,
                        grpc::ServerWriter<api::WatchJobResponse>* writer) override {
    const Turn turn = Begin(*context, request->job_id());
    for (const api::JobState state : turn.states) {
      api::WatchJobResponse response;
      response.mutable_job()->set_state(state);
      writer->Write(response);
    }
    return End(*context, turn);
  }

  grpc::Status SubmitJob(grpc::ServerContext* context, const api::SubmitJobRequest* request,
                         api::SubmitJobResponse* /*response*/) override {
    return End(*context, Begin(*context, request->request().request_id()));
  }

  grpc::Status PutStock(grpc::ServerContext* context, const api::PutStockRequest* request,
                        api::PutStockResponse* /*response*/) override {
    return End(*context, Begin(*context, request->request_id()));
  }

  grpc::Status SubmitRemainder(grpc::ServerContext* context,
                               const api::SubmitRemainderRequest* request,
                               api::SubmitRemainderResponse* /*response*/) override {
    return End(*context, Begin(*context, request->request_id()));
  }

  grpc::Status DeleteJob(grpc::ServerContext* context, const api::DeleteJobRequest* request,
                         api::DeleteJobResponse* /*response*/) override {
    return End(*context, Begin(*context, request->job_id()));
  }

  grpc::Status CancelJob(grpc::ServerContext* /*context*/, const api::CancelJobRequest* request,
                         api::CancelJobResponse* /*response*/) override {
    EXPECT_EQ(request->job_id(), "job-1");
    cancelled_.count_down();
    return grpc::Status::OK;
  }

  // Each file raises a question, and the error has room for about two.
  grpc::Status ImportParts(grpc::ServerContext* /*context*/, const api::ImportPartsRequest* request,
                           api::ImportPartsResponse* response) override {
    api::OpenQuestions open;
    for (const api::File& file : request->files()) {
      api::Finding& question = *open.add_questions();
      question.set_file(file.name());
      question.set_text(std::string(400, '?'));
      question.set_open(true);
    }
    *response->mutable_findings() = open.questions();
    response->add_findings()->set_text("a note");
    if (request->preview()) return grpc::Status::OK;
    const absl::Status stop = WithQuestions(absl::InvalidArgumentError("stopped"), open);
    return {grpc::INVALID_ARGUMENT, "stopped", EncodeDetails(stop, "stopped", 1100)};
  }

 private:
  // The last turn repeats.
  Turn Begin(const grpc::ServerContext& context, const std::string& id) {
    const std::lock_guard lock(mutex_);
    calls.push_back(id);
    const auto header = context.client_metadata().find("authorization");
    if (header != context.client_metadata().end()) {
      authorization.assign(header->second.data(), header->second.size());
    }
    Turn turn = turns_.front();
    if (turns_.size() > 1) turns_.pop_front();
    return turn;
  }

  static grpc::Status End(grpc::ServerContext& context, const Turn& turn) {
    if (!turn.reason.empty()) context.AddTrailingMetadata("nestd-reason", turn.reason);
    return turn.code == grpc::OK ? grpc::Status::OK : grpc::Status(turn.code, "as scripted");
  }

  std::mutex mutex_;
  std::deque<Turn> turns_;
  std::latch cancelled_{1};
};

class ClientTest : public ::testing::Test {
 protected:
  Client Serve(std::deque<Turn> turns, ClientOptions options = {}) {
    service_.emplace(std::move(turns));
    grpc::EnableDefaultHealthCheckService(true);
    grpc::ServerBuilder builder;
    int port = 0;
    builder.AddListeningPort("127.0.0.1:0", grpc::InsecureServerCredentials(), &port);
    server_ = builder.RegisterService(&*service_).BuildAndStart();
    return Client::Connect("127.0.0.1:" + std::to_string(port), std::move(options)).value();
  }

  std::optional<ScriptedService> service_;
  std::unique_ptr<grpc::Server> server_;
};

TEST_F(ClientTest, NestRejoinsItsJobUnderOneRequestId) {
  const Client client = Serve({{.code = grpc::RESOURCE_EXHAUSTED, .reason = "QUEUE_FULL"},
                               {.states = {kRunning}, .code = grpc::UNAVAILABLE},
                               {.states = {kRunning}},
                               {.states = {kSucceeded}}});
  std::vector<api::JobState> seen;
  const auto last =
      client.Nest({}, [&](const api::NestResponse& update) { seen.push_back(update.state()); });
  ASSERT_TRUE(last.ok()) << last.status();
  EXPECT_THAT(seen, ElementsAre(kRunning, kRunning, kSucceeded));
  ASSERT_THAT(service_->calls, SizeIs(4));
  EXPECT_THAT(service_->calls[0], SizeIs(32));
  EXPECT_THAT(service_->calls, Each(service_->calls[0]));
}

TEST_F(ClientTest, SubmitKeepsTheCallersRequestIdAndSendsTheToken) {
  const Client client = Serve({{.code = grpc::UNAVAILABLE}, {}}, {.token = "secret"});
  api::NestRequest request;
  request.set_request_id("mes-1");
  EXPECT_TRUE(client.SubmitJob(request).ok());
  EXPECT_THAT(service_->calls, ElementsAre("mes-1", "mes-1"));
  EXPECT_EQ(service_->authorization, "Bearer secret");
}

TEST_F(ClientTest, APutAndARemainderAreRetriedUnderAnIdOfTheirOwn) {
  const Client client = Serve({{.code = grpc::UNAVAILABLE}, {}, {.code = grpc::UNAVAILABLE}, {}});
  EXPECT_TRUE(client.PutStock({}).ok());
  EXPECT_TRUE(client.SubmitRemainder({}).ok());
  const std::vector<std::string>& ids = service_->calls;
  ASSERT_THAT(ids, ElementsAre(SizeIs(32), ids.front(), SizeIs(32), ids.back()));
  EXPECT_NE(ids.front(), ids.back());
}

TEST_F(ClientTest, LastingErrorsAreNotRetriedAndKeepTheirReason) {
  const Client client = Serve({{.code = grpc::RESOURCE_EXHAUSTED, .reason = "OUT_OF_MEMORY"}});
  const absl::Status status = client.Nest({}).status();
  EXPECT_TRUE(absl::IsResourceExhausted(status));
  EXPECT_EQ(status.message(), "as scripted");
  EXPECT_EQ(Client::ReasonOf(status), "OUT_OF_MEMORY");
  EXPECT_THAT(service_->calls, SizeIs(1));
}

TEST_F(ClientTest, AFailedJobIsNotRunAgain) {
  const Client client = Serve({{.states = {api::JOB_STATE_FAILED}, .code = grpc::INTERNAL}});
  EXPECT_TRUE(absl::IsInternal(client.Nest({}).status()));
  EXPECT_THAT(service_->calls, SizeIs(1));
}

TEST_F(ClientTest, GivesUpWhenItsPatienceEnds) {
  int retries = 0;
  const Client client =
      Serve({{.code = grpc::UNAVAILABLE}},
            {.retry = {.patience = 200ms, .on_retry = [&](const absl::Status&) { ++retries; }}});
  EXPECT_TRUE(absl::IsUnavailable(client.SubmitJob({}).status()));
  EXPECT_GE(retries, 1);
  EXPECT_THAT(service_->calls, SizeIs(retries + 1));
}

TEST_F(ClientTest, AStopCancelsTheJobAndKeepsItsBestLayout) {
  const Client client = Serve({{.states = {kRunning}, .until_cancelled = true}});
  std::stop_source stop;
  const auto last =
      client.Nest({}, [&](const api::NestResponse&) { stop.request_stop(); }, stop.get_token());
  ASSERT_TRUE(last.ok()) << last.status();
  EXPECT_EQ(last->state(), api::JOB_STATE_CANCELLED);
  EXPECT_EQ(last->result().utilization(), 0.5);
}

TEST_F(ClientTest, AStopEndsTheWaitForAServer) {
  std::stop_source stop;
  const Client client =
      Serve({{.code = grpc::UNAVAILABLE}},
            {.retry = {.on_retry = [&](const absl::Status&) { stop.request_stop(); }}});
  EXPECT_TRUE(absl::IsCancelled(client.Nest({}, {}, stop.get_token()).status()));
  EXPECT_THAT(service_->calls, SizeIs(1));
}

TEST_F(ClientTest, WatchReconnectsAndReturnsAnyFinalState) {
  const Client client =
      Serve({{.states = {kRunning}, .code = grpc::CANCELLED}, {.states = {api::JOB_STATE_FAILED}}});
  const auto job = client.WatchJob({});
  ASSERT_TRUE(job.ok()) << job.status();
  EXPECT_EQ(job->state(), api::JOB_STATE_FAILED);
}

TEST_F(ClientTest, DeleteForgivesNotFoundOnlyAfterALostAnswer) {
  const Client client = Serve({{.code = grpc::UNAVAILABLE}, {.code = grpc::NOT_FOUND}});
  EXPECT_TRUE(client.DeleteJob("job-1").ok());
  EXPECT_TRUE(absl::IsNotFound(client.DeleteJob("job-1")));
}

TEST_F(ClientTest, AStoppedImportHasAllItsQuestionsHoweverFewFitInTheError) {
  const Client client = Serve({{}});
  api::ImportPartsRequest request;
  for (const char* name : {"a.dxf", "b.dxf", "c.dxf", "d.dxf"}) {
    request.add_files()->set_name(name);
    const absl::Status stop = client.ImportParts(request).status();
    EXPECT_TRUE(absl::IsInvalidArgument(stop));
    const api::OpenQuestions open = Client::QuestionsOf(stop);
    ASSERT_EQ(open.questions_size(), request.files_size());
    EXPECT_EQ(open.questions().rbegin()->file(), name);
    EXPECT_EQ(open.omitted(), 0);
  }
  EXPECT_EQ(Client::QuestionsOf(absl::NotFoundError("")).questions_size(), 0);
}

TEST_F(ClientTest, HealthFollowsTheServer) {
  const Client client = Serve({{}});
  EXPECT_TRUE(client.CheckHealth(60s).ok());
  server_->GetHealthCheckService()->SetServingStatus(false);
  EXPECT_TRUE(absl::IsUnavailable(client.CheckHealth(60s)));
}

TEST(ClientOptionsTest, RefusesWhatCannotWork) {
  for (const ClientOptions& options :
       {ClientOptions{.token = "two\nlines"}, ClientOptions{.tls = {.authority = "ca.pem"}},
        ClientOptions{.tls = {.key = "-----BEGIN KEY"}}}) {
    EXPECT_TRUE(absl::IsInvalidArgument(Client::Connect("127.0.0.1:0", options).status()));
  }
}

}  // namespace
}  // namespace nestd
