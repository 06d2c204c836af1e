#include "server/grpc/standard_services.h"

#include <algorithm>

#include "absl/cleanup/cleanup.h"
#include "google/protobuf/descriptor.pb.h"
#include "grpc/health/v1/health.pb.h"
#include "grpc/reflection/v1alpha/reflection.pb.h"
#include "proto/wire/errors.h"
#include "server/grpc/nesting_methods.h"

namespace nestd::rpc {
namespace {

namespace reflection = grpc::reflection::v1alpha;
using google::protobuf::DescriptorPool;
using google::protobuf::FileDescriptor;
using HealthRequest = grpc::health::v1::HealthCheckRequest;
using Health = grpc::health::v1::HealthCheckResponse;

constexpr char kHealthService[] = "grpc.health.v1.Health";
constexpr char kReflectionService[] = "grpc.reflection.v1alpha.ServerReflection";
// It has the same messages.
constexpr char kLaterReflectionService[] = "grpc.reflection.v1.ServerReflection";
// Each holds a thread and needs no token, so they must leave threads for other calls.
constexpr int kMostStreams = 250;

Health::ServingStatus HealthOf(const std::map<std::string, bool>& serving,
                               const std::string& service) {
  const auto found = serving.find(service);
  if (found == serving.end()) return Health::SERVICE_UNKNOWN;
  return found->second ? Health::SERVING : Health::NOT_SERVING;
}

void AddWithImports(const FileDescriptor& file, reflection::FileDescriptorResponse& response) {
  std::vector<const FileDescriptor*> files = {&file};
  for (size_t next = 0; next < files.size(); ++next) {
    google::protobuf::FileDescriptorProto described;
    files[next]->CopyTo(&described);
    response.add_file_descriptor_proto(described.SerializeAsString());
    for (int i = 0; i < files[next]->dependency_count(); ++i) {
      const FileDescriptor* const imported = files[next]->dependency(i);
      if (std::ranges::count(files, imported) == 0) files.push_back(imported);
    }
  }
}

// The API has no extensions.
reflection::ServerReflectionResponse Describe(const reflection::ServerReflectionRequest& request) {
  const DescriptorPool& pool = *DescriptorPool::generated_pool();
  reflection::ServerReflectionResponse response;
  response.set_valid_host(request.host());
  *response.mutable_original_request() = request;
  const FileDescriptor* file = nullptr;
  if (request.has_file_by_filename()) file = pool.FindFileByName(request.file_by_filename());
  if (request.has_file_containing_symbol()) {
    file = pool.FindFileContainingSymbol(request.file_containing_symbol());
  }
  if (file != nullptr) {
    AddWithImports(*file, *response.mutable_file_descriptor_response());
  } else if (request.has_list_services()) {
    for (const char* name : {kHealthService, kReflectionService, kNestingService}) {
      response.mutable_list_services_response()->add_service()->set_name(name);
    }
  } else if (pool.FindMessageTypeByName(request.all_extension_numbers_of_type()) != nullptr) {
    response.mutable_all_extension_numbers_response()->set_base_type_name(
        request.all_extension_numbers_of_type());
  } else {
    response.mutable_error_response()->set_error_code(
        static_cast<int>(absl::StatusCode::kNotFound));
    response.mutable_error_response()->set_error_message("there is no such file or symbol");
  }
  return response;
}

absl::Status Reflect(Call& call) {
  while (true) {
    reflection::ServerReflectionRequest request;
    if (const absl::Status read = call.Read(request); !read.ok()) {
      return absl::IsCancelled(read) ? absl::OkStatus() : read;
    }
    if (!call.Write(Describe(request).SerializeAsString())) return absl::CancelledError();
    call.caller().memory.KeepOnly(0);
  }
}

}  // namespace

std::vector<Method> StandardServices::methods() {
  const auto reflect = [this](Call& call) { return Stream([&] { return Reflect(call); }); };
  return {
      {kHealthService, "Check", [this](Call& call) { return Check(call); }},
      {kHealthService, "Watch", [this](Call& call) { return Stream([&] { return Watch(call); }); }},
      {kReflectionService, "ServerReflectionInfo", reflect},
      {kLaterReflectionService, "ServerReflectionInfo", reflect}};
}

void StandardServices::SetHealth(const std::string& service, bool is_serving) {
  const std::lock_guard lock(mutex_);
  serving_[service] = is_serving;
  changed_.notify_all();
}

absl::Status StandardServices::Stream(const std::function<absl::Status()>& body) {
  const absl::Cleanup leave = [this] { --streams_; };
  if (++streams_ <= kMostStreams) return body();
  return absl::ResourceExhaustedError("too many health and reflection streams; call Check");
}

absl::Status StandardServices::Check(Call& call) {
  HealthRequest request;
  NESTD_RETURN_IF_ERROR(call.Read(request));
  std::unique_lock lock(mutex_);
  Health health;
  health.set_status(HealthOf(serving_, request.service()));
  lock.unlock();
  if (health.status() == Health::SERVICE_UNKNOWN)
    return absl::NotFoundError("there is no such service");
  call.Write(health.SerializeAsString());
  return absl::OkStatus();
}

absl::Status StandardServices::Watch(Call& call) {
  HealthRequest request;
  NESTD_RETURN_IF_ERROR(call.Read(request));
  Health sent;
  while (!call.is_cancelled()) {
    std::unique_lock lock(mutex_);
    const auto has_news = [&] { return HealthOf(serving_, request.service()) != sent.status(); };
    if (!changed_.wait_for(lock, std::chrono::milliseconds(250), has_news)) continue;
    sent.set_status(HealthOf(serving_, request.service()));
    lock.unlock();
    if (!call.Write(sent.SerializeAsString())) break;
  }
  return absl::CancelledError();
}

}  // namespace nestd::rpc
