// grpc.health.v1, on the same threads as the other calls. The one built into gRPC 1.51 runs apart
// from them, and under load it now and then took a whole second to answer.
//
// Only grpc_server.cc includes this.

#pragma once

#include <atomic>
#include <chrono>
#include <condition_variable>
#include <map>
#include <mutex>
#include <string>

#include "absl/cleanup/cleanup.h"
#include "grpc/health/v1/health.grpc.pb.h"

namespace nestd {

class HealthService final : public grpc::health::v1::Health::Service {
 public:
  using Request = grpc::health::v1::HealthCheckRequest;
  using Response = grpc::health::v1::HealthCheckResponse;

  void Set(const std::string& service, bool is_serving) {
    const std::lock_guard lock(mutex_);
    serving_[service] = is_serving;
    changed_.notify_all();
  }

  grpc::Status Check(grpc::ServerContext* /*context*/, const Request* request,
                     Response* response) override {
    const std::lock_guard lock(mutex_);
    response->set_status(StatusOf(request->service()));
    if (response->status() != Response::SERVICE_UNKNOWN) return grpc::Status::OK;
    return {grpc::StatusCode::NOT_FOUND, "there is no such service"};
  }

  grpc::Status Watch(grpc::ServerContext* context, const Request* request,
                     grpc::ServerWriter<Response>* writer) override {
    const absl::Cleanup leave = [this] { --watchers_; };
    if (++watchers_ > kMostWatchers) {
      return {grpc::StatusCode::RESOURCE_EXHAUSTED, "too many health streams; call Check"};
    }
    Response sent;
    while (!context->IsCancelled()) {
      std::unique_lock lock(mutex_);
      const auto has_news = [&] { return StatusOf(request->service()) != sent.status(); };
      if (!changed_.wait_for(lock, std::chrono::milliseconds(250), has_news)) continue;
      sent.set_status(StatusOf(request->service()));
      lock.unlock();
      if (!writer->Write(sent)) break;
    }
    return grpc::Status::CANCELLED;
  }

 private:
  // Each holds a thread and needs no token, so they must leave threads for other calls.
  static constexpr int kMostWatchers = 250;

  Response::ServingStatus StatusOf(const std::string& service) const {
    const auto found = serving_.find(service);
    if (found == serving_.end()) return Response::SERVICE_UNKNOWN;
    return found->second ? Response::SERVING : Response::NOT_SERVING;
  }

  std::mutex mutex_;
  std::condition_variable changed_;
  std::map<std::string, bool> serving_;
  std::atomic<int> watchers_ = 0;
};

}  // namespace nestd
