// grpc.health.v1 and reflection. They need no token, and gRPC's own would parse a request of any
// size. Its health service also runs apart from other calls, and under load now and then took a
// whole second to answer.

#pragma once

#include <atomic>
#include <condition_variable>
#include <map>
#include <mutex>
#include <string>
#include <vector>

#include "server/grpc/call.h"

namespace nestd::rpc {

class StandardServices {
 public:
  std::vector<Method> methods();

  // An empty `service` is the server as a whole.
  void SetHealth(const std::string& service, bool is_serving);

 private:
  absl::Status Check(Call& call);
  absl::Status Watch(Call& call);
  absl::Status Stream(const std::function<absl::Status()>& body);

  std::mutex mutex_;
  std::condition_variable changed_;
  std::map<std::string, bool> serving_;
  std::atomic<int> streams_ = 0;
};

}  // namespace nestd::rpc
