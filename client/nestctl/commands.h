#pragma once

#include "client/nestctl/arguments.h"

namespace nestd::ctl {

// Runs the command, and prints what went wrong if anything did.
ExitCode Run(Arguments arguments);

}  // namespace nestd::ctl
