// Writes a job and its result to the files that the flags name.

#pragma once

#include <string>
#include <vector>

#include "absl/status/status.h"
#include "client/nestctl/arguments.h"

namespace nestd::ctl {

// Refuses, before any work is done, an unknown ending, a place that cannot be written, and a path
// that is named twice or is one of `sources`.
absl::Status CheckOutputs(const OutputArguments& output, const std::vector<std::string>& sources);

// Refuses, likewise before the search, programs that the job's machine cannot have.
absl::Status CheckMachineFor(const OutputArguments& output,
                             const nesting::v1::NestRequest& request);

// For a job that has not ended: refuses what would look final, unless a draft was asked for.
absl::Status CheckDraft(const OutputArguments& output);

// Writes as many as it can, so that one failure does not lose the result. Prints each failure, and
// returns whether there was none.
bool WriteOutputs(const OutputArguments& output, const nesting::v1::NestRequest& request,
                  const nesting::v1::NestResult& result, const std::string& job_id, bool quiet);

absl::Status WriteJob(const std::string& path, const nesting::v1::NestRequest& request);

// Prints for people: on stdout, unless an output goes there.
void Report(const OutputArguments& output, const std::string& text);
// Reports the message as JSON or the text, as the flags ask.
void Print(const Arguments& arguments, const google::protobuf::Message& message,
           const std::string& for_people);

}  // namespace nestd::ctl
