// Puts the stock and the materials that flags and lists give into a job.

#pragma once

#include <vector>

#include "client/nestctl/arguments.h"

namespace nestd::ctl {

// `listed` has the sheets and materials of stock lists. Flags and lists replace the job's own
// stock; remnants are added to it. A sheet from a flag comes in each material and thickness of the
// parts.
void SetStock(const JobArguments& arguments, const nesting::v1::NestRequest& listed,
              std::vector<nesting::v1::Sheet> remnants, bool quiet,
              nesting::v1::NestRequest& request);

}  // namespace nestd::ctl
