#include "server/http/origin_policy.h"

#include <arpa/inet.h>

#include <algorithm>

#include "absl/strings/ascii.h"
#include "proto/wire/errors.h"

namespace nestd::http {
namespace {

constexpr std::string_view kNameCharacters = "abcdefghijklmnopqrstuvwxyz0123456789.-_";

std::string Lower(std::string_view text) { return absl::AsciiStrToLower(std::string(text)); }

// The host and port of an origin, or nothing if it is not one of HTTP.
std::string_view AuthorityOf(std::string_view origin) {
  for (const std::string_view scheme : {"http://", "https://"}) {
    if (origin.starts_with(scheme)) return origin.substr(scheme.size());
  }
  return {};
}

std::string HostOf(std::string_view authority) {
  if (authority.starts_with('[')) return Lower(authority.substr(1, authority.find(']') - 1));
  return Lower(authority.substr(0, authority.find(':')));
}

bool IsNumeric(const std::string& host) {
  in6_addr address{};
  return inet_pton(AF_INET, host.c_str(), &address) == 1 ||
         inet_pton(AF_INET6, host.c_str(), &address) == 1;
}

}  // namespace

absl::StatusOr<OriginPolicy> OriginPolicy::Create(std::vector<std::string> origins,
                                                  std::vector<std::string> hosts) {
  for (std::string& origin : origins) {
    origin = Lower(origin);
    if (origin.ends_with('/')) origin.pop_back();
    // Browsers leave a default port out.
    const std::string_view usual_port = origin.starts_with("https:") ? ":443" : ":80";
    if (origin.ends_with(usual_port)) origin.resize(origin.size() - usual_port.size());
    const std::string_view authority = AuthorityOf(origin);
    if (authority.empty() ||
        authority.find_first_not_of(std::string(kNameCharacters) + ":[]") != std::string::npos) {
      return absl::InvalidArgumentError("--http-allow-origin: " + JsonString(origin) +
                                        " is not an origin such as https://mes.example:8443");
    }
  }
  for (std::string& host : hosts) {
    host = Lower(host);
    if (host.empty() || host.find_first_not_of(kNameCharacters) != std::string::npos) {
      return absl::InvalidArgumentError("--http-allow-host: " + JsonString(host) +
                                        " is not a host name; give it without scheme or port");
    }
  }
  OriginPolicy policy;
  policy.origins_ = std::move(origins);
  policy.hosts_ = std::move(hosts);
  return policy;
}

absl::Status OriginPolicy::CheckHost(const Request& request) const {
  const std::string host = HostOf(request.header("host"));
  if (host.empty() || host == "localhost" || IsNumeric(host) || std::ranges::count(hosts_, host)) {
    return absl::OkStatus();
  }
  return Error(absl::StatusCode::kPermissionDenied, "HOST_NOT_ALLOWED",
               "without tokens or TLS this server answers only to its address, not to the name " +
                   JsonString(host) + "; start it with --http-allow-host to add the name");
}

absl::Status OriginPolicy::CheckOrigin(const Request& request) const {
  const std::string_view site = request.header("sec-fetch-site");
  const std::string_view origin = request.header("origin");
  // Browsers send Sec-Fetch-Site only to loopback and over TLS. "none" is the address bar.
  const bool is_own =
      !site.empty()
          ? site == "same-origin" || site == "none"
          : origin.empty() || (!AuthorityOf(origin).empty() &&
                               Lower(AuthorityOf(origin)) == Lower(request.header("host")));
  if (is_own || IsFromListedOrigin(request)) return absl::OkStatus();
  return Error(absl::StatusCode::kPermissionDenied, "ORIGIN_NOT_ALLOWED",
               "pages of other sites may not call this server; start it with --http-allow-origin "
               "to add one");
}

bool OriginPolicy::IsFromListedOrigin(const Request& request) const {
  return std::ranges::count(origins_, request.header("origin")) > 0;
}

}  // namespace nestd::http
