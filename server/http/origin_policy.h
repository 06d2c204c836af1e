// Keeps other sites that are open in a user's browser away from the API.
//
// A browser names the calling site in `Origin` and `Sec-Fetch-Site`, which pages cannot forge. A
// site can also point its own name at this server (DNS rebinding) and so become the same origin;
// where no token or TLS certificate would stop that, the `Host` must be one that it cannot own.

#pragma once

#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "server/http/message.h"

namespace nestd::http {

class OriginPolicy {
 public:
  // `origins` are like "https://mes.example:8443", and `hosts` like "nest.plant.example".
  static absl::StatusOr<OriginPolicy> Create(std::vector<std::string> origins,
                                             std::vector<std::string> hosts);

  // OK for a numeric address, localhost, or a listed host.
  absl::Status CheckHost(const Request& request) const;
  // OK for the server's own page, a listed origin, or a caller that is no browser.
  absl::Status CheckOrigin(const Request& request) const;

  bool IsFromListedOrigin(const Request& request) const;
  const std::vector<std::string>& origins() const { return origins_; }

 private:
  std::vector<std::string> origins_;
  std::vector<std::string> hosts_;
};

}  // namespace nestd::http
