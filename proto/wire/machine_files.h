// Reads a machine from its files: a machine file, a list of its table, or one of each.

#pragma once

#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "nesting/v1/files.pb.h"
#include "proto/wire/namespace.h"

namespace nestd {

// The machine is valid and states its unit, which is millimetres unless its file has another. The
// list's rows replace the file's own for the same material and thickness. Errors and `warnings`
// start with a file's name.
absl::StatusOr<pb::Machine> ReadMachine(const google::protobuf::RepeatedPtrField<pb::File>& files,
                                        const std::string& code_page,
                                        std::vector<std::string>& warnings);

}  // namespace nestd
