// One connection's bytes, in the clear or through TLS. An operation throws when it fails, and when
// the peer has kept it waiting for a minute.

#pragma once

#include <utility>
// Asio 1.81 uses <utility> without including it.
#include <boost/asio/awaitable.hpp>
#include <boost/asio/ip/tcp.hpp>
#include <boost/asio/ssl/context.hpp>
#include <boost/asio/ssl/stream.hpp>
#include <boost/asio/steady_timer.hpp>
#include <optional>
#include <string_view>

#include "absl/status/statusor.h"
#include "server/support/tls.h"

namespace nestd::http {

namespace asio = boost::asio;

// With a client CA, any handshake succeeds, so that the caller can be told what it lacks.
absl::StatusOr<asio::ssl::context> MakeTlsContext(const TlsKeys& keys);

class Channel {
 public:
  // `tls` may be null.
  Channel(asio::ip::tcp::socket socket, asio::ssl::context* tls);
  Channel(const Channel&) = delete;

  asio::awaitable<void> Open();
  asio::awaitable<size_t> Read(asio::mutable_buffer into);
  asio::awaitable<void> Write(std::string_view first, std::string_view second = {});
  // Ends the connection so that the peer can still read what was written.
  asio::awaitable<void> Close();

  std::string peer() const;
  // Whether a client CA is set and the peer showed no certificate that it signed for a client.
  bool lacks_certificate();

 private:
  class Timeout;

  asio::ip::tcp::socket socket_;
  std::optional<asio::ssl::stream<asio::ip::tcp::socket&>> tls_;
};

}  // namespace nestd::http
