#include "proto/wire/errors.h"

#include "absl/strings/cord.h"

namespace nestd {
namespace {

constexpr char kReasonKey[] = "nestd-reason";

}  // namespace

absl::Status Error(absl::StatusCode code, std::string_view reason, const std::string& message) {
  return WithReason({code, message}, reason);
}

absl::Status WithReason(absl::Status status, std::string_view reason) {
  status.SetPayload(kReasonKey, absl::Cord(absl::string_view(reason.data(), reason.size())));
  return status;
}

std::string ReasonOf(const absl::Status& status) {
  const auto reason = status.GetPayload(kReasonKey);
  return reason ? std::string(*reason) : absl::StatusCodeToString(status.code());
}

}  // namespace nestd
