#pragma once

#include <stop_token>

namespace nestd::ctl {

// From now on the first SIGINT or SIGTERM requests a stop, and a later one ends the process.
// Call it once, before any thread is started.
std::stop_token StopOnInterrupt();

}  // namespace nestd::ctl
