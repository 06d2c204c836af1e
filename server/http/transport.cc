#include "server/http/transport.h"

#include <boost/asio/co_spawn.hpp>
#include <boost/asio/detached.hpp>
#include <boost/asio/io_context.hpp>
#include <boost/asio/redirect_error.hpp>
#include <boost/asio/use_awaitable.hpp>
#include <chrono>
#include <thread>

#include "proto/wire/errors.h"
#include "server/http/connection.h"
#include "server/support/log.h"

namespace nestd::http {
namespace {

using asio::awaitable;
using asio::ip::tcp;

constexpr std::chrono::seconds kLastWords(1);
constexpr std::chrono::milliseconds kPause(10);

class Daemon final : public Transport {
 public:
  Daemon(TransportOptions options, std::optional<asio::ssl::context> tls, const Handler& handler)
      : options_(std::move(options)),
        tls_(std::move(tls)),
        commons_{handler, options_.memory, options_.max_body_bytes} {}

  ~Daemon() override {
    commons_.workers.Stop();
    if (!thread_.joinable()) return;
    asio::co_spawn(loop_, Finish(), asio::detached);
    thread_.join();
    const std::lock_guard lock(commons_.mutex);
    commons_.has_ended = true;
  }

  absl::Status Run() {
    try {
      const tcp::endpoint endpoint(asio::ip::make_address(options_.address.host),
                                   options_.address.port);
      acceptor_ = tcp::acceptor(loop_, endpoint);
      options_.address.port = acceptor_.local_endpoint().port();
    } catch (const boost::system::system_error& error) {
      return absl::UnavailableError("cannot listen for HTTP on " + options_.address.ToString() +
                                    ": " + error.code().message());
    }
    asio::co_spawn(loop_, Accept(), asio::detached);
    thread_ = std::thread([this] { loop_.run(); });
    return absl::OkStatus();
  }

  const Address& address() const override { return options_.address; }

 private:
  awaitable<void> Pause() {
    asio::steady_timer timer(loop_, kPause);
    co_await timer.async_wait(asio::use_awaitable);
  }

  awaitable<void> Accept() {
    while (true) {
      // Past the limit, or out of descriptors, callers wait in the system's backlog.
      while (connections_ >= options_.max_connections) co_await Pause();
      boost::system::error_code error;
      tcp::socket socket(loop_);
      co_await acceptor_.async_accept(socket, asio::redirect_error(asio::use_awaitable, error));
      if (error) {
        co_await Pause();
        continue;
      }
      ++connections_;
      asio::co_spawn(loop_, Serve(std::move(socket)), asio::detached);
    }
  }

  awaitable<void> Serve(tcp::socket socket) {
    try {
      Channel channel(std::move(socket), tls_ ? &*tls_ : nullptr);
      co_await Converse(channel, commons_);
    } catch (const std::exception& error) {
      Log(LogLevel::kDebug, "http connection ended", {{"cause", error.what()}});
    }
    --connections_;
  }

  awaitable<void> Finish() {
    const auto end = std::chrono::steady_clock::now() + kLastWords;
    while (commons_.exchanges > 0 && std::chrono::steady_clock::now() < end) co_await Pause();
    loop_.stop();
  }

  TransportOptions options_;
  std::optional<asio::ssl::context> tls_;
  Commons commons_;
  int connections_ = 0;
  // Destroying it ends the open connections, which use all of the above.
  asio::io_context loop_;
  tcp::acceptor acceptor_{loop_};
  std::thread thread_;
};

}  // namespace

absl::StatusOr<std::unique_ptr<Transport>> Transport::Start(const TransportOptions& options,
                                                            const Handler& handler) {
  const absl::StatusOr<std::optional<TlsKeys>> keys = LoadTlsKeys(options.tls);
  if (!keys.ok()) return keys.status();
  std::optional<asio::ssl::context> tls;
  if (*keys) {
    absl::StatusOr<asio::ssl::context> context = MakeTlsContext(**keys);
    if (!context.ok()) return context.status();
    tls = std::move(*context);
  }
  auto daemon = std::make_unique<Daemon>(options, std::move(tls), handler);
  NESTD_RETURN_IF_ERROR(daemon->Run());
  return daemon;
}

}  // namespace nestd::http
