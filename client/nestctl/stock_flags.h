// The flags of the commands for a server's stock.

#pragma once

#include <vector>

#include "client/nestctl/arguments.h"
#include "client/nestctl/flags.h"

namespace nestd::ctl {

// They write into `stock`, which must outlive them.
std::vector<Flag> StockFlags(Command command, StockArguments& stock);

}  // namespace nestd::ctl
