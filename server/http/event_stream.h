// Jobs' updates as server-sent events. docs/dashboard.md describes them.

#pragma once

#include <memory>
#include <string_view>

#include "server/http/message.h"

namespace nestd {
class ChangeSubscription;
class Subscription;
}  // namespace nestd

namespace nestd::http {

// The id of a job's last event.
inline constexpr std::string_view kLastEventId = "end";

// Every event holds the job's whole state, so a reader that comes back has missed nothing.
Response EventStreamResponse(std::unique_ptr<Subscription> subscription, Caller& caller);
Response EventStreamResponse(std::unique_ptr<ChangeSubscription> subscription);

}  // namespace nestd::http
