#include "client/client.h"

#include <arpa/inet.h>
#include <grpcpp/create_channel.h>
#include <grpcpp/generic/generic_stub.h>
#include <grpcpp/security/credentials.h>

#include <algorithm>
#include <atomic>
#include <condition_variable>
#include <future>
#include <mutex>
#include <optional>
#include <random>
#include <thread>
#include <utility>

#include "absl/strings/cord.h"
#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_format.h"
#include "absl/strings/strip.h"
#include "nesting/v1/service.grpc.pb.h"
#include "proto/wire/status_details.h"

namespace nestd {
namespace {

namespace api = nesting::v1;
using std::chrono::milliseconds;
using Stub = api::NestingService::Stub;

// Whether a gRPC target names loopback or a Unix socket. No name is looked up, as its answer could
// change before the connection is made.
bool IsOnThisMachine(absl::string_view target) {
  if (absl::StartsWith(target, "unix:") || absl::StartsWith(target, "unix-abstract:")) return true;
  for (const char* scheme : {"dns:///", "dns:", "ipv4:", "ipv6:"})
    absl::ConsumePrefix(&target, scheme);
  const std::string host(target.substr(0, target.rfind(':')));
  in_addr number{};
  if (inet_pton(AF_INET, host.c_str(), &number) == 1)
    return ntohl(number.s_addr) >> IN_CLASSA_NSHIFT == IN_LOOPBACKNET;
  return host == "[::1]" || absl::EqualsIgnoreCase(host, "localhost");
}

constexpr char kReasonKey[] = "nestd-reason";
constexpr char kAllQuestionsKey[] = "nestd-all-questions";
constexpr char kDetailsKey[] = "nestd-details";
constexpr milliseconds kFirstPause(100);
constexpr milliseconds kLongestPause(2000);

std::string NewRequestId() {
  std::random_device random;
  return absl::StrFormat("%08x%08x%08x%08x", random(), random(), random(), random());
}

bool HasEnded(api::JobState state) {
  return state == api::JOB_STATE_SUCCEEDED || state == api::JOB_STATE_FAILED ||
         state == api::JOB_STATE_CANCELLED;
}

absl::Status ToStatus(const grpc::Status& wire, const grpc::ClientContext& context) {
  if (wire.ok()) return absl::OkStatus();
  absl::Status status(static_cast<absl::StatusCode>(wire.error_code()), wire.error_message());
  if (!wire.error_details().empty())
    status.SetPayload(kDetailsKey, absl::Cord(wire.error_details()));
  const auto& trailers = context.GetServerTrailingMetadata();
  if (const auto reason = trailers.find(kReasonKey); reason != trailers.end()) {
    status.SetPayload(kReasonKey,
                      absl::Cord(absl::string_view(reason->second.data(), reason->second.size())));
  }
  return status;
}

bool IsTransient(const absl::Status& status) {
  const std::string reason = Client::ReasonOf(status);
  switch (status.code()) {
    case absl::StatusCode::kUnavailable:
      return true;
    case absl::StatusCode::kResourceExhausted:
      return reason == "QUEUE_FULL" || reason == "TOO_MANY_STREAMS";
    // Without a reason these come from the way there: a proxy's reset, a server's shutdown.
    case absl::StatusCode::kCancelled:
    case absl::StatusCode::kDeadlineExceeded:
    case absl::StatusCode::kInternal:
      return reason.empty();
    default:
      return false;
  }
}

template <typename Request>
Request AboutJob(const std::string& job_id) {
  Request request;
  request.set_job_id(job_id);
  return request;
}

template <typename Response>
absl::StatusOr<api::CutProgress> ProgressIn(absl::StatusOr<Response> response) {
  if (!response.ok()) return response.status();
  return std::move(*response->mutable_progress());
}

// Returns false when stopped.
bool Pause(milliseconds time, const std::stop_token& stop) {
  std::mutex mutex;
  std::unique_lock lock(mutex);
  std::condition_variable_any().wait_for(lock, stop, time, [] { return false; });
  return !stop.stop_requested();
}

// Runs `cancel` on its own thread, once a stop is requested and the job's id is known.
class Canceller {
 public:
  Canceller(const std::stop_token& stop, std::function<void(const std::string&)> cancel)
      : on_stop_(stop, [this] { Set([&] { wanted_ = true; }); }),
        thread_([this, cancel = std::move(cancel)](const std::stop_token& leave) {
          std::unique_lock lock(mutex_);
          if (!changed_.wait(lock, leave, [&] { return wanted_ && !job_id_.empty(); })) return;
          const std::string job_id = job_id_;
          lock.unlock();
          cancel(job_id);
        }) {}

  void SetJobId(const std::string& job_id) {
    Set([&] { job_id_ = job_id; });
  }

 private:
  void Set(const std::function<void()>& change) {
    const std::lock_guard lock(mutex_);
    change();
    changed_.notify_all();
  }

  std::mutex mutex_;
  std::condition_variable_any changed_;
  bool wanted_ = false;
  std::string job_id_;
  std::stop_callback<std::function<void()>> on_stop_;
  std::jthread thread_;
};

}  // namespace

class Client::Connection {
 public:
  Connection(std::shared_ptr<grpc::Channel> channel, ClientOptions options)
      : channel_(std::move(channel)), stub_(channel_), options_(std::move(options)) {}

  const std::shared_ptr<grpc::Channel>& channel() const { return channel_; }

  template <typename Request, typename Response>
  absl::StatusOr<Response> Call(grpc::Status (Stub::*method)(grpc::ClientContext*, const Request&,
                                                             Response*),
                                const Request& request, bool* retried = nullptr) {
    for (Backoff backoff;;) {
      grpc::ClientContext context;
      Authorize(context);
      context.set_deadline(std::chrono::system_clock::now() + options_.retry.timeout);
      Response response;
      absl::Status status = ToStatus((stub_.*method)(&context, request, &response), context);
      if (status.ok()) {
        answered_ = true;
        return response;
      }
      if (!WaitToRetry(status, backoff, {})) return status;
      if (retried != nullptr) *retried = true;
    }
  }

  // Opens the stream again and again, until `on_message` returns true for a job that has ended.
  // Returns the last call's status.
  template <typename Request, typename Response, typename OnMessage>
  absl::Status Stream(std::unique_ptr<grpc::ClientReader<Response>> (Stub::*method)(
                          grpc::ClientContext*, const Request&),
                      const Request& request, const OnMessage& on_message,
                      const std::stop_token& hang_up, const std::stop_token& stop_retrying) {
    for (Backoff backoff;;) {
      grpc::ClientContext context;
      Authorize(context);
      const std::stop_callback on_hang_up(hang_up, [&] { context.TryCancel(); });
      const auto reader = (stub_.*method)(&context, request);
      bool ended = false;
      for (Response message; reader->Read(&message);) {
        answered_ = true;
        backoff = {};
        ended = on_message(message);
      }
      absl::Status status = ToStatus(reader->Finish(), context);
      if (ended) return status;
      if (status.ok()) status = absl::UnavailableError("the stream ended before its job");
      if (!WaitToRetry(status, backoff, stop_retrying)) return status;
    }
  }

 private:
  struct Backoff {
    std::optional<std::chrono::steady_clock::time_point> failing_since;
    milliseconds pause = kFirstPause;
  };

  void Authorize(grpc::ClientContext& context) const {
    if (!options_.token.empty()) context.AddMetadata("authorization", "Bearer " + options_.token);
  }

  bool WaitToRetry(const absl::Status& status, Backoff& backoff, const std::stop_token& stop) {
    if (!ReasonOf(status).empty()) answered_ = true;
    if (!IsTransient(status) || stop.stop_requested()) return false;
    const auto now = std::chrono::steady_clock::now();
    if (!backoff.failing_since) backoff.failing_since = now;
    const RetryPolicy& policy = options_.retry;
    const milliseconds patience =
        answered_ ? policy.patience : std::min(policy.patience, policy.first_patience);
    const auto left = std::chrono::ceil<milliseconds>(patience - (now - *backoff.failing_since));
    if (left <= milliseconds(0)) return false;
    if (policy.on_retry) policy.on_retry(status);
    // Jitter keeps the clients of a restarted server from coming back as one.
    const milliseconds pause = backoff.pause * (50 + std::random_device()() % 51) / 100;
    backoff.pause = std::min(2 * backoff.pause, kLongestPause);
    return Pause(std::min(pause, left), stop);
  }

  const std::shared_ptr<grpc::Channel> channel_;
  Stub stub_;
  const ClientOptions options_;
  std::atomic<bool> answered_ = false;
};

absl::StatusOr<Client> Client::Connect(const std::string& address, ClientOptions options) {
  if (address.empty()) return absl::InvalidArgumentError("the server's address is empty");
  const ClientTls& tls = options.tls;
  if (tls.certificate.empty() != tls.key.empty()) {
    return absl::InvalidArgumentError("mutual TLS needs both a certificate and its key");
  }
  for (const auto& [name, pem] : {std::pair{"authority", &tls.authority},
                                  {"certificate", &tls.certificate},
                                  {"key", &tls.key}}) {
    if (!pem->empty() && pem->find("-----BEGIN ") == std::string::npos) {
      return absl::InvalidArgumentError(absl::StrCat("the TLS ", name, " is not in PEM format"));
    }
  }

  grpc::ChannelArguments arguments;
  arguments.SetMaxReceiveMessageSize(-1);
  // Pings find a peer that vanished without closing the connection.
  arguments.SetInt(GRPC_ARG_KEEPALIVE_TIME_MS, 30'000);
  arguments.SetInt(GRPC_ARG_KEEPALIVE_TIMEOUT_MS, 20'000);
  arguments.SetInt(GRPC_ARG_HTTP2_MAX_PINGS_WITHOUT_DATA, 0);
  arguments.SetInt(GRPC_ARG_INITIAL_RECONNECT_BACKOFF_MS, static_cast<int>(kFirstPause.count()));
  arguments.SetInt(GRPC_ARG_MAX_RECONNECT_BACKOFF_MS, static_cast<int>(kLongestPause.count()));
  if (!tls.server_name.empty()) arguments.SetSslTargetNameOverride(tls.server_name);

  const bool secure =
      tls.enabled || !tls.authority.empty() || !tls.key.empty() || !tls.server_name.empty();
  if (!secure && !options.token.empty() && !options.allow_plaintext && !IsOnThisMachine(address)) {
    return absl::InvalidArgumentError(absl::StrCat(
        "the token would travel to ", address,
        " in the clear; use TLS, or allow plaintext where a proxy or a mesh encrypts"));
  }
  const auto credentials = secure ? grpc::SslCredentials({.pem_root_certs = tls.authority,
                                                          .pem_private_key = tls.key,
                                                          .pem_cert_chain = tls.certificate})
                                  : grpc::InsecureChannelCredentials();
  return Connect(grpc::CreateCustomChannel(address, credentials, arguments), std::move(options));
}

absl::StatusOr<Client> Client::Connect(std::shared_ptr<grpc::Channel> channel,
                                       ClientOptions options) {
  // gRPC aborts the process on a header that it cannot send.
  if (!std::ranges::all_of(options.token, [](char c) { return c > ' ' && c <= '~'; })) {
    return absl::InvalidArgumentError("a token is one word of printable ASCII characters");
  }
  return Client(std::make_shared<Connection>(std::move(channel), std::move(options)));
}

absl::StatusOr<api::NestResponse> Client::Nest(api::NestRequest request,
                                               const NestCallback& on_update,
                                               const std::stop_token& stop) const {
  if (request.request_id().empty()) request.set_request_id(NewRequestId());

  // The stream stays open through a stop, since its last message has the best layout.
  std::stop_source hang_up;
  absl::Status cancel_failure;  // Written before `hang_up` is, and read after.
  std::optional<Canceller> canceller;
  if (stop.stop_possible()) {
    canceller.emplace(stop, [&](const std::string& job_id) {
      cancel_failure = CancelJob(job_id).status();
      if (!cancel_failure.ok()) hang_up.request_stop();
    });
  }

  api::NestResponse last;
  const auto on_message = [&](api::NestResponse& message) {
    last = std::move(message);
    if (canceller) canceller->SetJobId(last.job_id());
    if (on_update) on_update(last);
    return HasEnded(last.state());
  };
  // Before the job is known there is nothing to cancel, so a stop just ends the retries.
  std::stop_source stop_retrying;
  std::atomic<bool> accepted = false;
  const std::stop_callback on_stop(stop, [&] {
    if (!accepted) stop_retrying.request_stop();
  });
  const std::stop_callback on_hang_up(hang_up.get_token(), [&] { stop_retrying.request_stop(); });
  const absl::Status status = connection_->Stream(
      &Stub::Nest, request,
      [&](api::NestResponse& message) {
        accepted = true;
        return on_message(message);
      },
      hang_up.get_token(), stop_retrying.get_token());

  if (last.state() == api::JOB_STATE_SUCCEEDED || last.state() == api::JOB_STATE_CANCELLED) {
    return last;
  }
  if (hang_up.stop_requested()) return cancel_failure;
  if (stop_retrying.stop_requested() && IsTransient(status)) {
    return absl::CancelledError("stopped before the server took the job");
  }
  return status.ok() ? absl::UnknownError("the job failed") : status;
}

absl::StatusOr<api::Job> Client::SubmitJob(api::NestRequest request) const {
  if (request.request_id().empty()) request.set_request_id(NewRequestId());
  api::SubmitJobRequest submit;
  *submit.mutable_request() = std::move(request);
  auto response = connection_->Call(&Stub::SubmitJob, submit);
  if (!response.ok()) return response.status();
  return std::move(*response->mutable_job());
}

absl::StatusOr<api::ValidateJobResponse> Client::ValidateJob(api::NestRequest request) const {
  api::ValidateJobRequest validate;
  *validate.mutable_request() = std::move(request);
  return connection_->Call(&Stub::ValidateJob, validate);
}

absl::StatusOr<api::Job> Client::GetJob(const std::string& job_id, bool include_request) const {
  api::GetJobRequest request;
  request.set_job_id(job_id);
  request.set_include_request(include_request);
  auto response = connection_->Call(&Stub::GetJob, request);
  if (!response.ok()) return response.status();
  return std::move(*response->mutable_job());
}

absl::StatusOr<api::Job> Client::WatchJob(const api::WatchJobRequest& request,
                                          const WatchCallback& on_update,
                                          const std::stop_token& stop) const {
  api::Job last;
  const auto on_message = [&](api::WatchJobResponse& message) {
    last = std::move(*message.mutable_job());
    if (on_update) on_update(last);
    return HasEnded(last.state());
  };
  const absl::Status status = connection_->Stream(&Stub::WatchJob, request, on_message, stop, stop);
  if (HasEnded(last.state())) return last;
  return stop.stop_requested() ? absl::CancelledError("stopped watching") : status;
}

absl::Status Client::WatchJobs(const ChangeCallback& on_change, const std::stop_token& stop) const {
  const auto on_message = [&](const api::WatchJobsResponse& message) {
    on_change(message);
    return false;
  };
  const absl::Status status =
      connection_->Stream(&Stub::WatchJobs, api::WatchJobsRequest(), on_message, stop, stop);
  return stop.stop_requested() ? absl::OkStatus() : status;
}

absl::StatusOr<api::ListJobsResponse> Client::ListJobs(const api::ListJobsRequest& request) const {
  return connection_->Call(&Stub::ListJobs, request);
}

absl::StatusOr<api::Job> Client::CancelJob(const std::string& job_id) const {
  api::CancelJobRequest request;
  request.set_job_id(job_id);
  auto response = connection_->Call(&Stub::CancelJob, request);
  if (!response.ok()) return response.status();
  return std::move(*response->mutable_job());
}

absl::Status Client::DeleteJob(const std::string& job_id) const {
  api::DeleteJobRequest request;
  request.set_job_id(job_id);
  bool retried = false;
  const absl::Status status = connection_->Call(&Stub::DeleteJob, request, &retried).status();
  // The attempt whose answer was lost may have deleted it.
  return retried && absl::IsNotFound(status) ? absl::OkStatus() : status;
}

absl::StatusOr<api::ImportPartsResponse> Client::ImportParts(
    const api::ImportPartsRequest& request) const {
  absl::StatusOr<api::ImportPartsResponse> response =
      connection_->Call(&Stub::ImportParts, request);
  if (QuestionsOf(response.status()).omitted() == 0) return response;
  // An error has room for only a few questions, and a preview has them all.
  api::ImportPartsRequest again = request;
  again.set_preview(true);
  const absl::StatusOr<api::ImportPartsResponse> preview =
      connection_->Call(&Stub::ImportParts, again);
  if (!preview.ok()) return response;
  api::OpenQuestions all;
  for (const api::Finding& finding : preview->findings()) {
    if (finding.open()) *all.add_questions() = finding;
  }
  absl::Status stop = response.status();
  const std::string bytes = all.SerializeAsString();
  stop.SetPayload(kAllQuestionsKey, absl::Cord(bytes));
  return stop;
}

absl::StatusOr<api::ExportLayoutResponse> Client::ExportLayout(
    const api::ExportLayoutRequest& request) const {
  return connection_->Call(&Stub::ExportLayout, request);
}

absl::StatusOr<api::CheckLayoutResponse> Client::CheckLayout(
    const api::CheckLayoutRequest& request) const {
  return connection_->Call(&Stub::CheckLayout, request);
}

absl::StatusOr<api::GetServerStatusResponse> Client::GetServerStatus() const {
  return connection_->Call(&Stub::GetServerStatus, api::GetServerStatusRequest());
}

absl::StatusOr<api::PutStockResponse> Client::PutStock(api::PutStockRequest request) const {
  if (request.request_id().empty()) request.set_request_id(NewRequestId());
  return connection_->Call(&Stub::PutStock, request);
}

absl::StatusOr<api::ListStockResponse> Client::ListStock(
    const api::ListStockRequest& request) const {
  return connection_->Call(&Stub::ListStock, request);
}

absl::StatusOr<api::ListStockHistoryResponse> Client::ListStockHistory(
    const api::ListStockHistoryRequest& request) const {
  return connection_->Call(&Stub::ListStockHistory, request);
}

absl::StatusOr<api::File> Client::ExportStock() const {
  auto response = connection_->Call(&Stub::ExportStock, api::ExportStockRequest());
  if (!response.ok()) return response.status();
  return std::move(*response->mutable_file());
}

absl::StatusOr<api::CutProgress> Client::ReserveStock(const std::string& job_id) const {
  return ProgressIn(
      connection_->Call(&Stub::ReserveStock, AboutJob<api::ReserveStockRequest>(job_id)));
}

absl::StatusOr<api::CutProgress> Client::ReleaseStock(const std::string& job_id) const {
  return ProgressIn(
      connection_->Call(&Stub::ReleaseStock, AboutJob<api::ReleaseStockRequest>(job_id)));
}

absl::StatusOr<api::ReportCutResponse> Client::ReportCut(
    const api::ReportCutRequest& request) const {
  return connection_->Call(&Stub::ReportCut, request);
}

absl::StatusOr<api::CutProgress> Client::TakeBackReport(const std::string& job_id,
                                                        const std::string& report_id) const {
  auto request = AboutJob<api::TakeBackReportRequest>(job_id);
  request.set_report_id(report_id);
  return ProgressIn(connection_->Call(&Stub::TakeBackReport, request));
}

absl::StatusOr<api::CutProgress> Client::GetCutProgress(const std::string& job_id) const {
  return ProgressIn(
      connection_->Call(&Stub::GetCutProgress, AboutJob<api::GetCutProgressRequest>(job_id)));
}

absl::StatusOr<api::NestRequest> Client::GetRemainder(const std::string& job_id,
                                                      bool keep_layouts) const {
  auto request = AboutJob<api::GetRemainderRequest>(job_id);
  request.set_keep_layouts(keep_layouts);
  auto response = connection_->Call(&Stub::GetRemainder, request);
  if (!response.ok()) return response.status();
  return std::move(*response->mutable_request());
}

absl::StatusOr<api::Job> Client::SubmitRemainder(api::SubmitRemainderRequest request) const {
  if (request.request_id().empty()) request.set_request_id(NewRequestId());
  auto response = connection_->Call(&Stub::SubmitRemainder, request);
  if (!response.ok()) return response.status();
  return std::move(*response->mutable_job());
}

absl::Status Client::CheckHealth(milliseconds timeout) const {
  // Raw bytes spare every user a second copy of health.proto, which protobuf would refuse to link.
  constexpr std::string_view kServing = "\x08\x01";
  grpc::ClientContext context;
  context.set_deadline(std::chrono::system_clock::now() + timeout);
  grpc::Slice bytes;
  const grpc::ByteBuffer request(&bytes, 1);
  grpc::ByteBuffer response;
  const auto done = std::make_shared<std::promise<grpc::Status>>();
  grpc::GenericStub(connection_->channel())
      .UnaryCall(&context, "/grpc.health.v1.Health/Check", {}, &request, &response,
                 [done](grpc::Status status) { done->set_value(std::move(status)); });
  if (absl::Status status = ToStatus(done->get_future().get(), context); !status.ok()) {
    return status;
  }
  const bool serving = response.DumpToSingleSlice(&bytes).ok() &&
                       std::string(bytes.begin(), bytes.end()).starts_with(kServing);
  return serving ? absl::OkStatus() : absl::UnavailableError("the server is not serving");
}

api::OpenQuestions Client::QuestionsOf(const absl::Status& status) {
  const auto bytes = status.GetPayload(kAllQuestionsKey);
  api::OpenQuestions all;
  if (bytes && all.ParseFromString(std::string(*bytes))) return all;
  return DetailOfStatus<api::OpenQuestions>(DetailsOf(status), kOpenQuestionsType);
}

std::string Client::DetailsOf(const absl::Status& status) {
  return std::string(status.GetPayload(kDetailsKey).value_or(absl::Cord()));
}

std::string Client::ReasonOf(const absl::Status& status) {
  const auto reason = status.GetPayload(kReasonKey);
  return reason ? std::string(*reason) : std::string();
}

}  // namespace nestd
