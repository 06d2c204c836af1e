// One reader's view of one job. It holds no thread and no backlog: however slow the reader, it
// gets the latest state, and the search never waits for it.

#pragma once

#include <memory>
#include <mutex>
#include <string>

#include "absl/status/statusor.h"
#include "nesting/v1/job.pb.h"
#include "proto/wire/namespace.h"

namespace nestd {

// A message of a stream, shared by all the readers that are due the same one.
class JobUpdate {
 public:
  explicit JobUpdate(pb::Job job) { *message_.mutable_job() = std::move(job); }

  const pb::WatchJobResponse& message() const { return message_; }
  // The message as one line of JSON, made once for all its readers.
  const std::string& json() const;
  // Whether the job has ended, and the stream with it.
  bool is_last() const;

 private:
  pb::WatchJobResponse message_;
  mutable std::once_flag json_made_;
  mutable std::string json_;
};

// Destroy it to leave the stream, and before the service.
class Subscription {
 public:
  virtual ~Subscription() = default;

  // Never waits. The first call gives the job's present state; later ones give null until there is
  // news or a heartbeat is due. An error ends the stream: the server is stopping, or the job is
  // gone. Call it from one thread at a time.
  virtual absl::StatusOr<std::shared_ptr<const JobUpdate>> Next() = 0;
};

}  // namespace nestd
