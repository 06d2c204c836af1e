// Addresses to listen on.

#pragma once

#include <string>
#include <string_view>

#include "absl/status/statusor.h"

namespace nestd {

struct Address {
  std::string host;  // A numeric address, without brackets.
  int port = 0;

  bool is_loopback() const;
  std::string ToString() const;  // "127.0.0.1:80" or "[::1]:80".
};

// Reads HOST:PORT. A name is resolved once, preferring IPv4, so that the address that is judged is
// the address that is bound. An empty host is 127.0.0.1.
absl::StatusOr<Address> ParseAddress(std::string_view text);

// The message for an address that could not be bound.
std::string CannotListen(const Address& address);

}  // namespace nestd
