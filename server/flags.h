// The command line of `nestd`. Each flag is also an environment variable.

#pragma once

#include <chrono>
#include <string>
#include <variant>
#include <vector>

#include "server/options.h"
#include "server/support/log.h"

namespace nestd {

struct Flags {
  ServerOptions server;
  std::string http_listen;  // Empty is off.
  std::vector<std::string> http_allowed_origins;
  std::vector<std::string> http_allowed_hosts;
  // Between turning readiness off and shutting down.
  std::chrono::milliseconds drain_delay{0};
  LogLevel log_level = LogLevel::kInfo;
};

// Returns the flags, or the exit code after it has printed the help, the version or a mistake.
std::variant<Flags, int> ParseFlags(int argc, const char* const* argv);

}  // namespace nestd
