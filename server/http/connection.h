// The requests of one connection, each answered in turn.

#pragma once

#include <cstdint>
#include <mutex>

#include "server/http/channel.h"
#include "server/http/transport.h"
#include "server/http/workers.h"

namespace nestd::http {

// What all connections share. Only the event loop changes the count.
struct Commons {
  const Handler& handler;
  CallMemory& memory;
  int64_t max_body_bytes = 0;
  int exchanges = 0;  // Requests that have begun and are not yet answered in full.
  Workers workers;
  // Other threads may post to the loop only under the mutex, and only until it has ended.
  std::mutex mutex;
  bool has_ended = false;
};

// Throws when the connection ends, for whatever reason.
asio::awaitable<void> Converse(Channel& channel, Commons& commons);

}  // namespace nestd::http
