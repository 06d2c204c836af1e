// An error as a google.rpc.Status, which gRPC carries beside the code and the message.

#pragma once

#include <string>
#include <vector>

#include "absl/status/status.h"
#include "core/model/validation.h"

namespace nestd {

inline constexpr char kErrorDomain[] = "nestd";
inline constexpr char kErrorInfoType[] = "type.googleapis.com/google.rpc.ErrorInfo";
inline constexpr char kBadRequestType[] = "type.googleapis.com/google.rpc.BadRequest";

// It has an ErrorInfo with the reason, and a BadRequest with as many violations as fit in about
// `most_bytes`. `message` stands for the error's own, which may be too long to send.
std::string EncodeDetails(const absl::Status& error, const std::string& message, size_t most_bytes);

std::vector<Violation> ViolationsInDetails(const std::string& details);

}  // namespace nestd
