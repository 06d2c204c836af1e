// The job's machine, from --machine and the flags beside it.

#pragma once

#include "absl/status/statusor.h"
#include "client/nestctl/arguments.h"

namespace nestd::ctl {

// The request's unit must be set by now, as the flags' lengths are in it.
absl::Status SetMachine(const MachineArguments& arguments, const std::string& code_page,
                        nesting::v1::NestRequest& request);

// The text of a template for programs, if it writes one that passes its check.
absl::StatusOr<std::string> LoadTemplate(const std::string& path);

// Makes `spacing`, in the job's unit, hold for each material that the machine has none for. Returns
// whether there is any such material.
bool SetFallbackSpacing(double spacing, nesting::v1::NestRequest& request);

}  // namespace nestd::ctl
