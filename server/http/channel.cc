#include "server/http/channel.h"

#include <array>
#include <boost/asio/use_awaitable.hpp>
#include <chrono>
#include <memory>

#include "server/support/address.h"

namespace nestd::http {
namespace {

using asio::use_awaitable;
using asio::ip::tcp;

constexpr std::chrono::seconds kIdle(60);
constexpr std::chrono::seconds kLinger(2);

}  // namespace

// Closes the socket if it lives for too long.
class Channel::Timeout {
 public:
  Timeout(tcp::socket& socket, std::chrono::seconds limit)
      : timer_(socket.get_executor(), limit), socket_(std::make_shared<tcp::socket*>(&socket)) {
    timer_.async_wait([watched = std::weak_ptr(socket_)](boost::system::error_code ignored) {
      if (const auto socket = watched.lock()) std::ignore = (*socket)->close(ignored);
    });
  }

 private:
  asio::steady_timer timer_;
  std::shared_ptr<tcp::socket*> socket_;
};

absl::StatusOr<asio::ssl::context> MakeTlsContext(const TlsKeys& keys) {
  try {
    asio::ssl::context context(asio::ssl::context::tls_server);
    SSL_CTX* const native = context.native_handle();
    SSL_CTX_set_min_proto_version(native, TLS1_2_VERSION);
    // Every connection shows its certificate afresh.
    SSL_CTX_set_session_cache_mode(native, SSL_SESS_CACHE_OFF);
    SSL_CTX_set_options(native, SSL_OP_NO_TICKET | SSL_OP_NO_RENEGOTIATION);
    SSL_CTX_set_num_tickets(native, 0);
    context.use_certificate_chain(asio::buffer(keys.certificate));
    context.use_private_key(asio::buffer(keys.key), asio::ssl::context::pem);
    if (!keys.client_ca.empty()) {
      context.add_certificate_authority(asio::buffer(keys.client_ca));
      SSL_CTX_set_verify(native, SSL_VERIFY_PEER, [](int, X509_STORE_CTX*) { return 1; });
      // As in gRPC, the CA need not be a root.
      X509_VERIFY_PARAM_set_flags(SSL_CTX_get0_param(native), X509_V_FLAG_PARTIAL_CHAIN);
    }
    return context;
  } catch (const boost::system::system_error& error) {
    return absl::InvalidArgumentError("cannot use the TLS files for HTTP: " +
                                      error.code().message());
  }
}

Channel::Channel(tcp::socket socket, asio::ssl::context* tls) : socket_(std::move(socket)) {
  if (tls != nullptr) tls_.emplace(socket_, *tls);
}

asio::awaitable<void> Channel::Open() {
  socket_.set_option(tcp::no_delay(true));
  const Timeout timeout(socket_, kIdle);
  if (tls_) co_await tls_->async_handshake(asio::ssl::stream_base::server, use_awaitable);
}

asio::awaitable<size_t> Channel::Read(asio::mutable_buffer into) {
  const Timeout timeout(socket_, kIdle);
  if (tls_) co_return co_await tls_->async_read_some(into, use_awaitable);
  co_return co_await socket_.async_read_some(into, use_awaitable);
}

asio::awaitable<void> Channel::Write(std::string_view first, std::string_view second) {
  while (!first.empty() || !second.empty()) {
    const Timeout timeout(socket_, kIdle);
    const std::array buffers{asio::buffer(first), asio::buffer(second)};
    size_t sent = 0;
    if (tls_) {
      sent = co_await tls_->async_write_some(buffers, use_awaitable);
    } else {
      sent = co_await socket_.async_write_some(buffers, use_awaitable);
    }
    const size_t of_first = std::min(sent, first.size());
    first.remove_prefix(of_first);
    second.remove_prefix(sent - of_first);
  }
}

asio::awaitable<void> Channel::Close() {
  const Timeout timeout(socket_, kLinger);
  if (tls_) {
    // Sends the closing alert without waiting for the peer's.
    SSL_set_shutdown(tls_->native_handle(), SSL_RECEIVED_SHUTDOWN);
    co_await tls_->async_shutdown(use_awaitable);
  }
  socket_.shutdown(tcp::socket::shutdown_send);
  // Closing with bytes unread would reset the connection. This ends when the peer closes.
  std::array<char, 4096> unread{};
  while (true) co_await socket_.async_read_some(asio::buffer(unread), use_awaitable);
}

std::string Channel::peer() const {
  boost::system::error_code gone;
  const tcp::endpoint peer = socket_.remote_endpoint(gone);
  return gone ? "" : Address{peer.address().to_string(), peer.port()}.ToString();
}

bool Channel::lacks_certificate() {
  if (!tls_) return false;
  const SSL* const ssl = tls_->native_handle();
  if (SSL_get_verify_mode(ssl) == SSL_VERIFY_NONE) return false;
  return SSL_get0_peer_certificate(ssl) == nullptr || SSL_get_verify_result(ssl) != X509_V_OK;
}

}  // namespace nestd::http
