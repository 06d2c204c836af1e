#include "server/grpc_server.h"

#include <grpc/support/log.h>
#include <grpcpp/ext/proto_server_reflection_plugin.h>
#include <grpcpp/grpcpp.h>

#include <condition_variable>
#include <mutex>
#include <new>

#include "absl/strings/str_cat.h"
#include "nesting/v1/service.grpc.pb.h"
#include "proto/wire/errors.h"
#include "server/grpc_health.h"
#include "server/service.h"
#include "server/support/log.h"
#include "server/support/metrics.h"

namespace nestd {
namespace {

using namespace std::chrono_literals;
using grpc::ServerContext;

// How soon a quiet stream notices that its caller has gone, where that stops a search and where
// not.
constexpr Clock::duration kKeenPeriod = 100ms;
constexpr Clock::duration kIdlePeriod = 500ms;
// Beyond the streams' own threads. Past it, gRPC answers RESOURCE_EXHAUSTED.
constexpr int kUnaryThreads = 1000;
// Clients drop a call whose trailers pass 8 KiB, and a byte can take three there.
constexpr size_t kLongestError = 2000;

// The one place where errors become gRPC's. The two share their code numbers.
grpc::Status ToGrpc(const absl::Status& status, ServerContext& context) {
  if (status.ok()) return grpc::Status::OK;
  context.AddTrailingMetadata("nestd-reason", ReasonOf(status));
  std::string message(status.message());
  if (message.size() > kLongestError) {
    size_t size = kLongestError;
    while (size > 0 && (message[size] & 0xC0) == 0x80) --size;
    message.replace(size, std::string::npos, "...");
  }
  return {static_cast<grpc::StatusCode>(status.code()), message};
}

std::optional<Clock::time_point> DeadlineOf(const ServerContext& context) {
  const auto left = context.deadline() - std::chrono::system_clock::now();
  return left < 24h * 365 ? std::optional(Clock::now() + left) : std::nullopt;
}

class Doorbell {
 public:
  void Ring() {
    const std::lock_guard lock(mutex_);
    rang_ = true;
    heard_.notify_one();
  }
  void Wait(Clock::duration longest) {
    std::unique_lock lock(mutex_);
    heard_.wait_for(lock, longest, [&] { return rang_; });
    rang_ = false;
  }

 private:
  std::mutex mutex_;
  std::condition_variable heard_;
  bool rang_ = false;
};

// Writes updates until the last, which it returns. A stalled reader holds only its own thread.
absl::StatusOr<std::shared_ptr<const JobUpdate>> Pump(
    const ServerContext& context, bool holds_job,
    const std::function<absl::StatusOr<std::unique_ptr<Subscription>>(Service::Wake)>& subscribe,
    const std::function<bool(const JobUpdate&)>& write) {
  Doorbell doorbell;
  const auto subscription = subscribe([&] { doorbell.Ring(); });
  NESTD_RETURN_IF_ERROR(subscription.status());
  bool is_keen = false;
  while (!context.IsCancelled()) {
    absl::StatusOr<std::shared_ptr<const JobUpdate>> update = (*subscription)->Next();
    NESTD_RETURN_IF_ERROR(update.status());
    if (*update == nullptr) {
      doorbell.Wait(is_keen ? kKeenPeriod : kIdlePeriod);
      continue;
    }
    if (!write(**update)) break;
    if ((*update)->is_last()) return update;
    is_keen = holds_job && (*update)->message().job().state() == pb::JOB_STATE_RUNNING;
  }
  // The server's timer can fire just before the client's, which would then hear this.
  if (std::chrono::system_clock::now() >= context.deadline()) {
    return absl::DeadlineExceededError("the call's deadline has passed");
  }
  return absl::CancelledError("the caller has gone");
}

pb::NestResponse ToNestResponse(const pb::Job& job) {
  pb::NestResponse response;
  response.set_job_id(job.job_id());
  response.set_state(job.state());
  *response.mutable_progress() = job.progress();
  if (job.has_result()) *response.mutable_result() = job.result();
  return response;
}

class Handlers final : public pb::NestingService::Service {
 public:
  Handlers(nestd::Service& service, const AccessControl& access)
      : service_(service), access_(access) {}

  grpc::Status Nest(ServerContext* context, const pb::NestRequest* request,
                    grpc::ServerWriter<pb::NestResponse>* writer) override {
    return Call("Nest", Permission::kWrite, *context, [&] {
      const auto last = Pump(
          *context, /*holds_job=*/request->request_id().empty(),
          [&](const auto& wake) { return service_.Nest(*request, DeadlineOf(*context), wake); },
          [&](const JobUpdate& next) {
            return writer->Write(ToNestResponse(next.message().job()));
          });
      if (!last.ok() || !(*last)->message().job().has_error()) return last.status();
      const pb::JobError& error = (*last)->message().job().error();
      return Error(static_cast<absl::StatusCode>(error.code()), error.reason(), error.message());
    });
  }

  grpc::Status WatchJob(ServerContext* context, const pb::WatchJobRequest* request,
                        grpc::ServerWriter<pb::WatchJobResponse>* writer) override {
    return Call("WatchJob", Permission::kRead, *context, [&] {
      const auto subscribe = [&](const auto& wake) { return service_.WatchJob(*request, wake); };
      const auto write = [&](const JobUpdate& next) { return writer->Write(next.message()); };
      return Pump(*context, /*holds_job=*/false, subscribe, write).status();
    });
  }

#define NESTD_UNARY(Method, permission)                                           \
  grpc::Status Method(ServerContext* context, const pb::Method##Request* request, \
                      pb::Method##Response* response) override {                  \
    return Unary(#Method, Permission::permission, *context, *response,            \
                 [&] { return service_.Method(*request); });                      \
  }

  NESTD_UNARY(SubmitJob, kWrite)
  NESTD_UNARY(CancelJob, kWrite)
  NESTD_UNARY(DeleteJob, kWrite)
  NESTD_UNARY(GetJob, kRead)
  NESTD_UNARY(ListJobs, kRead)
  NESTD_UNARY(ImportParts, kRead)
  NESTD_UNARY(ExportLayout, kRead)
  NESTD_UNARY(CheckLayout, kRead)
  NESTD_UNARY(GetServerStatus, kRead)

#undef NESTD_UNARY

 private:
  template <typename Response, typename Body>
  grpc::Status Unary(const char* method, Permission permission, ServerContext& context,
                     Response& response, Body body) {
    const auto start = Clock::now();
    grpc::Status status = Call(method, permission, context, [&] {
      absl::StatusOr<Response> answer = body();
      if (answer.ok()) response.Swap(&*answer);
      return answer.status();
    });
    service_.metrics().CallTimed(method, Clock::now() - start);
    return status;
  }

  grpc::Status Call(const char* method, Permission permission, ServerContext& context,
                    const std::function<absl::Status()>& body) {
    const auto header = context.client_metadata().find("authorization");
    std::string_view authorization;
    if (header != context.client_metadata().end()) {
      authorization = {header->second.data(), header->second.size()};
    }
    absl::Status status = access_.Authorize(authorization, permission);
    try {
      if (status.ok()) status = body();
    } catch (const std::bad_alloc&) {
      status = Error(absl::StatusCode::kResourceExhausted, "OUT_OF_MEMORY",
                     "the call needs more memory than the server has");
    } catch (const std::exception& error) {
      status = absl::InternalError(error.what());
    }
    const std::string code = absl::StatusCodeToString(status.code());
    service_.metrics().CallEnded(method, code);
    const bool is_denied = absl::IsUnauthenticated(status) || absl::IsPermissionDenied(status);
    Log(absl::IsInternal(status) ? LogLevel::kError
        : is_denied              ? LogLevel::kWarning
                                 : LogLevel::kDebug,
        "call ended",
        {{"method", method},
         {"peer", context.peer()},
         {"code", code},
         {"error", std::string(status.message())}});
    return ToGrpc(status, context);
  }

  nestd::Service& service_;
  const AccessControl& access_;
};

std::shared_ptr<grpc::ServerCredentials> Credentials(const std::optional<TlsKeys>& tls) {
  if (!tls) return grpc::InsecureServerCredentials();
  grpc::SslServerCredentialsOptions options(
      tls->client_ca.empty() ? GRPC_SSL_DONT_REQUEST_CLIENT_CERTIFICATE
                             : GRPC_SSL_REQUEST_AND_REQUIRE_CLIENT_CERTIFICATE_AND_VERIFY);
  options.pem_root_certs = tls->client_ca;
  options.pem_key_cert_pairs.push_back({tls->key, tls->certificate});
  return grpc::SslServerCredentials(options);
}

class RunningServer final : public GrpcServer {
 public:
  RunningServer(Service& service, const AccessControl& access) : handlers_(service, access) {}

  absl::Status Start(const ServiceOptions& options, std::optional<Address> address,
                     const std::optional<TlsKeys>& tls) {
    static std::once_flag plugins;
    std::call_once(plugins, grpc::reflection::InitProtoReflectionServerBuilderPlugin);
    grpc::ServerBuilder builder;
    builder.RegisterService(&handlers_);
    builder.RegisterService(&health_);
    builder.SetMaxReceiveMessageSize(static_cast<int>(options.max_message_bytes));
    builder.SetResourceQuota(
        grpc::ResourceQuota().SetMaxThreads(options.max_streams + kUnaryThreads));
    // With the default of 2, nearly every call in a burst would start a thread and end another.
    builder.SetSyncServerOption(grpc::ServerBuilder::MAX_POLLERS, 8);
    // Otherwise a second server would silently share the port.
    builder.AddChannelArgument(GRPC_ARG_ALLOW_REUSEPORT, 0);
    // Pings keep proxies from closing a quiet connection, and find callers that have vanished.
    builder.AddChannelArgument(GRPC_ARG_KEEPALIVE_TIME_MS, 30'000);
    builder.AddChannelArgument(GRPC_ARG_KEEPALIVE_TIMEOUT_MS, 20'000);
    builder.AddChannelArgument(GRPC_ARG_KEEPALIVE_PERMIT_WITHOUT_CALLS, 1);
    builder.AddChannelArgument(GRPC_ARG_HTTP2_MAX_PINGS_WITHOUT_DATA, 0);
    builder.AddChannelArgument(GRPC_ARG_HTTP2_MIN_RECV_PING_INTERVAL_WITHOUT_DATA_MS, 4'000);
    int port = 0;
    if (address) builder.AddListeningPort(address->ToString(), Credentials(tls), &port);
    server_ = builder.BuildAndStart();
    if (!server_) {
      return absl::UnavailableError(address ? CannotListen(*address) : "gRPC did not start");
    }
    if (address) address_ = Address{address->host, port}.ToString();
    return absl::OkStatus();
  }

  const std::string& address() const override { return address_; }

  std::shared_ptr<grpc::Channel> InProcessChannel() override {
    grpc::ChannelArguments arguments;
    arguments.SetMaxReceiveMessageSize(-1);
    return server_->InProcessChannel(arguments);
  }

  void SetHealth(bool server, bool nesting) override {
    health_.Set("", server);
    health_.Set(pb::NestingService::service_full_name(), nesting);
  }

  void Shutdown() override { server_->Shutdown(std::chrono::system_clock::now() + 1s); }

 private:
  Handlers handlers_;
  HealthService health_;
  std::unique_ptr<grpc::Server> server_;
  std::string address_;
};

}  // namespace

absl::StatusOr<std::unique_ptr<GrpcServer>> GrpcServer::Start(Service& service,
                                                              const AccessControl& access,
                                                              std::optional<Address> address,
                                                              const std::optional<TlsKeys>& tls) {
  auto server = std::make_unique<RunningServer>(service, access);
  NESTD_RETURN_IF_ERROR(server->Start(service.options(), std::move(address), tls));
  return server;
}

void GrpcServer::CaptureLibraryLog() {
  gpr_set_log_function([](gpr_log_func_args* entry) {
    Log(entry->severity == GPR_LOG_SEVERITY_ERROR ? LogLevel::kWarning : LogLevel::kDebug, "grpc",
        {{"detail", entry->message}});
  });
}

}  // namespace nestd
