// Feeds the streams that follow all jobs. While there are any, one thread asks the store what has
// changed, once for all of them.

#pragma once

#include <condition_variable>
#include <functional>
#include <map>
#include <memory>
#include <mutex>
#include <string>
#include <thread>
#include <vector>

#include "server/jobs/watchers.h"

namespace nestd {

class ChangeFeed {
 public:
  ChangeFeed(const ServiceOptions& options, JobStore& store);
  ~ChangeFeed();

  // `wake` is as Service::Wake.
  std::unique_ptr<ChangeSubscription> Subscribe(Watchers::Place place, std::function<void()> wake);
  void OnEvent(const JobEvent& event);
  // Ends every stream, present and future, with ShuttingDown().
  void Close();

 private:
  class Reader;
  using Jobs = std::map<std::string, std::shared_ptr<const pb::Job>>;

  void Run();
  void Publish(absl::StatusOr<std::vector<pb::Job>> changes, bool is_heartbeat);

  const ServiceOptions& options_;
  JobStore& store_;

  std::mutex mutex_;  // Guards the rest, and the readers.
  std::condition_variable woken_;
  bool has_news_ = false;
  bool closed_ = false;
  std::vector<Reader*> readers_;
  Jobs unended_;
  std::vector<std::string> deleted_;

  std::thread thread_;
};

}  // namespace nestd
