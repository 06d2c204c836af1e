#include "server/http/transport.h"

#include <microhttpd.h>

#include <array>
#include <atomic>
#include <chrono>
#include <cstdarg>
#include <cstdio>

#include "absl/strings/ascii.h"
#include "absl/strings/match.h"
#include "absl/strings/numbers.h"
#include "absl/strings/str_cat.h"
#include "server/http/listener.h"
#include "server/http/workers.h"
#include "server/support/errors.h"
#include "server/support/log.h"
#include "server/support/tls.h"

namespace nestd::http {
namespace {

constexpr unsigned kIdleSeconds = 60;  // A waiting stream is not idle; a stalled reader is.
constexpr int kBodiesInMemory = 8;     // Of the largest size, over all connections.
constexpr size_t kStreamBlockBytes = 32 << 10;
constexpr std::chrono::seconds kLastWords(1);
constexpr char kTlsVersions[] = "NORMAL:-VERS-ALL:+VERS-TLS1.3:+VERS-TLS1.2";

// Takes a connection out of the event loop until there is something to do for it.
class Gate {
 public:
  explicit Gate(MHD_Connection* connection) : connection_(connection) {}

  // Only on the event loop. Returns false, leaving the connection in, if it was opened meanwhile.
  bool Park() {
    const std::lock_guard lock(mutex_);
    if (std::exchange(opened_, false)) return false;
    if (!retired_) MHD_suspend_connection(connection_);
    parked_ = !retired_;
    return true;
  }

  void Open() {
    const std::lock_guard lock(mutex_);
    opened_ = !parked_;
    if (std::exchange(parked_, false)) MHD_resume_connection(connection_);
  }

  // The library may not be stopped while any connection is parked.
  void Retire() {
    const std::lock_guard lock(mutex_);
    retired_ = true;
    if (std::exchange(parked_, false)) MHD_resume_connection(connection_);
  }

 private:
  MHD_Connection* connection_;
  std::mutex mutex_;
  bool parked_ = false;
  bool opened_ = false;
  bool retired_ = false;
};

// One request and its response.
struct Exchange {
  explicit Exchange(MHD_Connection* connection) : gate(connection) {}

  Gate gate;  // It outlives the response's stream, which opens it.
  Request request;
  int64_t received = 0;
  int64_t held = 0;  // What it counts toward the bodies in memory.
  bool posted = false;
  std::atomic<bool> answered = false;
  Response response;
  std::string unsent;  // Of a stream, from `sent` on.
  size_t sent = 0;

  void Answer(Response answer) {
    response = std::move(answer);
    request.body = std::string();
    answered = true;
  }
};

Request ReadHead(MHD_Connection* connection, const char* method, const char* path) {
  Request request{method, path};
  const auto collect = [](void* context, MHD_ValueKind kind, const char* key, size_t key_size,
                          const char* value, size_t value_size) {
    Request& request = *static_cast<Request*>(context);
    std::string name(key, key_size);
    std::string text = value != nullptr ? std::string(value, value_size) : "";
    if (kind == MHD_HEADER_KIND) {
      request.headers.emplace(absl::AsciiStrToLower(name), std::move(text));
    } else {
      request.query.emplace_back(std::move(name), std::move(text));
    }
    return MHD_YES;
  };
  MHD_get_connection_values_n(connection, MHD_HEADER_KIND, collect, &request);
  MHD_get_connection_values_n(connection, MHD_GET_ARGUMENT_KIND, collect, &request);
  return request;
}

ssize_t ReadStream(void* context, uint64_t /*position*/, char* buffer, size_t room) {
  Exchange& exchange = *static_cast<Exchange*>(context);
  while (exchange.sent == exchange.unsent.size()) {
    std::optional<std::string> next = exchange.response.stream->Next();
    if (!next) return MHD_CONTENT_READER_END_OF_STREAM;
    exchange.unsent = std::move(*next);
    exchange.sent = 0;
    if (exchange.unsent.empty() && exchange.gate.Park()) return 0;
  }
  const size_t count = exchange.unsent.copy(buffer, room, exchange.sent);
  exchange.sent += count;
  return static_cast<ssize_t>(count);
}

void LogLibraryMessage(void* /*context*/, const char* format, va_list arguments) {
  std::array<char, 256> text{};
  std::vsnprintf(text.data(), text.size(), format, arguments);
  Log(LogLevel::kDebug, "http library", {{"text", text.data()}});
}

class Daemon final : public Transport {
 public:
  Daemon(TransportOptions options, TlsKeys keys, const Handler& handler)
      : options_(std::move(options)), keys_(std::move(keys)), handler_(handler) {}

  ~Daemon() override {
    readers_.Stop();
    writers_.Stop();
    if (daemon_ == nullptr) return;
    {
      std::unique_lock lock(mutex_);
      all_ended_.wait_for(lock, kLastWords, [this] { return exchanges_.empty(); });
      closed_ = true;
      for (const auto& [key, exchange] : exchanges_) exchange->gate.Retire();
    }
    MHD_stop_daemon(daemon_);
  }

  absl::Status Run() {
    const absl::StatusOr<int> socket = Listen(options_.address);
    if (!socket.ok()) return socket.status();
    // With epoll, the library misses a close that comes together with half a request. Waiting
    // streams are not polled, so poll costs little.
    unsigned flags = MHD_USE_POLL_INTERNAL_THREAD | MHD_ALLOW_SUSPEND_RESUME | MHD_USE_ERROR_LOG;
    std::vector<MHD_OptionItem> items{{MHD_OPTION_LISTEN_SOCKET, *socket},
                                      {MHD_OPTION_CONNECTION_LIMIT, options_.max_connections},
                                      {MHD_OPTION_CONNECTION_TIMEOUT, kIdleSeconds}};
    std::string versions = kTlsVersions;
    if (!keys_.certificate.empty()) {
      flags |= MHD_USE_TLS;
      items.push_back({MHD_OPTION_HTTPS_MEM_CERT, 0, keys_.certificate.data()});
      items.push_back({MHD_OPTION_HTTPS_MEM_KEY, 0, keys_.key.data()});
      items.push_back({MHD_OPTION_HTTPS_PRIORITIES, 0, versions.data()});
    }
    if (!keys_.client_ca.empty()) {
      items.push_back({MHD_OPTION_HTTPS_MEM_TRUST, 0, keys_.client_ca.data()});
    }
    items.push_back({MHD_OPTION_END});
    daemon_ =
        MHD_start_daemon(flags, 0, nullptr, nullptr, &OnRequest, this, MHD_OPTION_EXTERNAL_LOGGER,
                         &LogLibraryMessage, nullptr, MHD_OPTION_NOTIFY_COMPLETED, &OnEnd, this,
                         MHD_OPTION_ARRAY, items.data(), MHD_OPTION_END);
    if (daemon_ != nullptr) return absl::OkStatus();
    return absl::InternalError("cannot start the HTTP server; --log-level debug shows why");
  }

  const Address& address() const override { return options_.address; }

 private:
  // The library calls it for the headers, for each piece of the body, and then until it is
  // answered.
  static MHD_Result OnRequest(void* context, MHD_Connection* connection, const char* path,
                              const char* method, const char* /*version*/, const char* piece,
                              size_t* piece_size, void** state) {
    Daemon& self = *static_cast<Daemon*>(context);
    if (*state == nullptr) return self.Begin(connection, ReadHead(connection, method, path), state);
    Exchange& exchange = *static_cast<Exchange*>(*state);
    if (*piece_size > 0) return self.Receive(exchange, {piece, std::exchange(*piece_size, 0)});
    if (!exchange.answered && !std::exchange(exchange.posted, true)) self.Post(exchange);
    while (!exchange.answered) {
      if (exchange.gate.Park()) return MHD_YES;
    }
    return self.Send(connection, exchange);
  }

  static void OnEnd(void* context, MHD_Connection* /*connection*/, void** state,
                    MHD_RequestTerminationCode /*code*/) {
    auto* exchange = static_cast<Exchange*>(std::exchange(*state, nullptr));
    if (exchange == nullptr) return;
    Daemon& self = *static_cast<Daemon*>(context);
    self.held_ -= exchange->held;
    std::shared_ptr<Exchange> last;  // Its stream is destroyed outside the lock.
    const std::lock_guard lock(self.mutex_);
    last = std::move(self.exchanges_.extract(exchange).mapped());
    if (self.exchanges_.empty()) self.all_ended_.notify_all();
  }

  MHD_Result Begin(MHD_Connection* connection, Request head, void** state) {
    const auto exchange = std::make_shared<Exchange>(connection);
    {
      const std::lock_guard lock(mutex_);
      if (closed_) return MHD_NO;
      exchanges_.emplace(exchange.get(), exchange);
    }
    *state = exchange.get();
    Request& request = exchange->request = std::move(head);
    request.wake = [gate = &exchange->gate] { gate->Open(); };
    int64_t declared = 0;
    if (!absl::SimpleAtoi(std::string(request.header("content-length")), &declared)) declared = 0;
    request.has_body = declared > 0 || !request.header("transfer-encoding").empty();

    if (!keys_.client_ca.empty() && !HasTrustedCertificate(connection)) {
      exchange->Answer(ErrorResponse(Error(absl::StatusCode::kUnauthenticated, "NO_CERTIFICATE",
                                           "this server needs a client certificate of its CA")));
    } else if (std::optional<Response> answer = handler_.Screen(request)) {
      exchange->Answer(std::move(*answer));
    } else if (declared > options_.max_body_bytes) {
      exchange->Answer(TooLarge());
    }
    // A client that is cut off while it sends seldom reads why, so a refused body is usually let
    // run to its end.
    const bool waits =
        absl::EqualsIgnoreCase(std::string(request.header("expect")), "100-continue");
    const bool cut_off = exchange->answered && (waits || declared > most_discarded());
    return cut_off ? Send(connection, *exchange) : MHD_YES;
  }

  MHD_Result Receive(Exchange& exchange, std::string_view piece) {
    const auto size = static_cast<int64_t>(piece.size());
    exchange.received += size;
    if (exchange.answered) return exchange.received > most_discarded() ? MHD_NO : MHD_YES;
    if (exchange.received > options_.max_body_bytes) {
      exchange.Answer(TooLarge());
    } else if (held_ + size > kBodiesInMemory * options_.max_body_bytes) {
      exchange.Answer(ErrorResponse(Error(absl::StatusCode::kUnavailable, "TOO_MANY_UPLOADS",
                                          "the server is busy with other uploads; try again")));
    } else {
      exchange.request.body += piece;
      exchange.held += size;
      held_ += size;
    }
    return MHD_YES;
  }

  void Post(Exchange& exchange) {
    std::shared_ptr<Exchange> shared;
    {
      const std::lock_guard lock(mutex_);
      shared = exchanges_.at(&exchange);
    }
    Workers& workers = exchange.request.method == "GET" ? readers_ : writers_;
    const bool posted = workers.Post([this, shared] {
      try {
        shared->Answer(handler_.Handle(shared->request));
      } catch (const std::exception& error) {  // Out of memory, most likely. It fails alone.
        shared->Answer(ErrorResponse(absl::InternalError(error.what())));
      }
      shared->gate.Open();
    });
    if (posted) return;
    exchange.Answer(ErrorResponse(
        Error(absl::StatusCode::kUnavailable, "SHUTTING_DOWN", "the server is stopping")));
  }

  MHD_Result Send(MHD_Connection* connection, Exchange& exchange) const {
    Response& response = exchange.response;
    handler_.Decorate(exchange.request, response);
    MHD_Response* reply =
        response.stream ? MHD_create_response_from_callback(MHD_SIZE_UNKNOWN, kStreamBlockBytes,
                                                            &ReadStream, &exchange, nullptr)
                        : MHD_create_response_from_buffer(
                              response.body.size(), response.body.data(), MHD_RESPMEM_PERSISTENT);
    if (reply == nullptr) return MHD_NO;
    for (const auto& [name, value] : response.headers) {
      MHD_add_response_header(reply, name.c_str(), value.c_str());
    }
    const MHD_Result result = MHD_queue_response(connection, response.status, reply);
    MHD_destroy_response(reply);
    return result;
  }

  int64_t most_discarded() const { return 4 * options_.max_body_bytes; }

  Response TooLarge() const {
    return ErrorResponse(Error(absl::StatusCode::kResourceExhausted, "MESSAGE_TOO_LARGE",
                               absl::StrCat("the request is larger than the server's limit of ",
                                            options_.max_body_bytes, " bytes")),
                         413);
  }

  TransportOptions options_;
  TlsKeys keys_;  // All empty without TLS.
  const Handler& handler_;
  MHD_Daemon* daemon_ = nullptr;
  int64_t held_ = 0;  // Bytes of bodies. Only the event loop touches it.

  std::mutex mutex_;
  std::condition_variable all_ended_;
  std::map<Exchange*, std::shared_ptr<Exchange>> exchanges_;
  bool closed_ = false;

  // Apart, so that long imports and cancellations never hold up a dashboard.
  Workers readers_{4};
  Workers writers_{4};
};

}  // namespace

absl::StatusOr<std::unique_ptr<Transport>> Transport::Start(const TransportOptions& options,
                                                            const Handler& handler) {
  const absl::StatusOr<std::optional<TlsKeys>> keys = LoadTlsKeys(options.tls);
  if (!keys.ok()) return keys.status();
  auto daemon = std::make_unique<Daemon>(options, keys->value_or(TlsKeys{}), handler);
  NESTD_RETURN_IF_ERROR(daemon->Run());
  return daemon;
}

}  // namespace nestd::http
