// The service that a command talks to: a server somewhere, or one in this process.

#pragma once

#include <memory>

#include "absl/status/statusor.h"
#include "client/client.h"
#include "client/nestctl/arguments.h"

namespace nestd {
class Server;
}  // namespace nestd

namespace nestd::ctl {

struct Session {
  std::shared_ptr<Server> own_server;  // First, so that it outlives the client.
  Client client;
};

// `threads` is for a server in this process; 0 is all that there are.
absl::StatusOr<Session> OpenSession(const ServerArguments& arguments, int threads = 0);

}  // namespace nestd::ctl
