// An import's findings and open questions, as the API states them.

#pragma once

#include "absl/status/status.h"
#include "core/formats/import.h"
#include "nesting/v1/files.pb.h"
#include "proto/wire/namespace.h"

namespace nestd {

pb::Finding ToProto(const Finding& finding);

// Conclude, whose stop also carries the open questions for programs.
absl::Status ConcludeOrAsk(const ImportOptions& options, Imported& imported);

}  // namespace nestd
