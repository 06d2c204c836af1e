// Debian has no package of google/rpc's messages, and a copy of ours would clash with a caller's at
// link time. So their few fields are written by number.

#include "proto/wire/error_details.h"

#include "google/protobuf/any.pb.h"
#include "google/protobuf/unknown_field_set.h"
#include "nesting/v1/job.pb.h"
#include "proto/wire/errors.h"
#include "proto/wire/namespace.h"

namespace nestd {
namespace {

using google::protobuf::Any;
using google::protobuf::UnknownField;
using google::protobuf::UnknownFieldSet;
using BadRequest = pb::ValidateJobResponse;  // The two have the same fields.

enum StatusField { kCode = 1, kMessage, kDetails };
enum ErrorInfoField { kReason = 1, kDomain };

std::string Serialise(const UnknownFieldSet& fields) {
  std::string bytes;
  fields.SerializeToString(&bytes);
  return bytes;
}

void AddDetail(const char* type, std::string value, UnknownFieldSet& status) {
  Any detail;
  detail.set_type_url(type);
  detail.set_value(std::move(value));
  status.AddLengthDelimited(kDetails, detail.SerializeAsString());
}

}  // namespace

std::string EncodeDetails(const absl::Status& error, const std::string& message,
                          size_t most_bytes) {
  UnknownFieldSet status;
  status.AddVarint(kCode, static_cast<int>(error.code()));
  status.AddLengthDelimited(kMessage, message);
  UnknownFieldSet info;
  info.AddLengthDelimited(kReason, ReasonOf(error));
  info.AddLengthDelimited(kDomain, kErrorDomain);
  AddDetail(kErrorInfoType, Serialise(info), status);

  size_t bytes = Serialise(status).size() + sizeof kBadRequestType;
  BadRequest request;
  for (const auto& [field, description] : ViolationsOf(error)) {
    constexpr size_t kTagsAndLengths = 9;
    bytes += field.size() + description.size() + kTagsAndLengths;
    if (bytes > most_bytes) break;
    pb::Violation& violation = *request.add_violations();
    violation.set_field(field);
    violation.set_description(description);
  }
  if (!request.violations().empty())
    AddDetail(kBadRequestType, request.SerializeAsString(), status);
  return Serialise(status);
}

std::vector<Violation> ViolationsInDetails(const std::string& details) {
  std::vector<Violation> violations;
  UnknownFieldSet status;
  status.ParseFromString(details);
  for (int i = 0; i < status.field_count(); ++i) {
    const UnknownField& field = status.field(i);
    if (field.number() != kDetails || field.type() != UnknownField::TYPE_LENGTH_DELIMITED) continue;
    Any detail;
    BadRequest request;
    if (!detail.ParseFromString(field.length_delimited()) || detail.type_url() != kBadRequestType ||
        !request.ParseFromString(detail.value())) {
      continue;
    }
    for (const pb::Violation& violation : request.violations()) {
      violations.push_back({violation.field(), violation.description()});
    }
  }
  return violations;
}

}  // namespace nestd
