// The commands for a server's stock, and for a job's way from planned to cut.

#pragma once

#include "absl/status/status.h"
#include "client/client.h"
#include "client/nestctl/arguments.h"

namespace nestd::ctl {

inline bool IsStockCommand(Command command) { return command >= Command::kStock; }

absl::Status RunStockCommand(const Arguments& arguments, const Client& client);

}  // namespace nestd::ctl
