// Errors that carry a reason for programs beside their message for people.

#pragma once

#include <string>
#include <string_view>
#include <utility>

#include "absl/status/status.h"

namespace nestd {

// `reason` is in upper snake case, and docs/api.md lists each.
absl::Status Error(absl::StatusCode code, std::string_view reason, const std::string& message);

absl::Status WithReason(absl::Status status, std::string_view reason);

// The reason given to Error, or else the name of the code, such as "INVALID_ARGUMENT".
std::string ReasonOf(const absl::Status& status);

}  // namespace nestd

#define NESTD_RETURN_IF_ERROR(expression)                                                  \
  do {                                                                                     \
    if (absl::Status nestd_status = (expression); !nestd_status.ok()) return nestd_status; \
  } while (false)
