#pragma once

#include <vector>

#include "server/grpc/call.h"

namespace nestd {
class Service;
}  // namespace nestd

namespace nestd::rpc {

inline constexpr char kNestingService[] = "nesting.v1.NestingService";

// Those of service.proto.
std::vector<Method> NestingMethods(Service& service);

}  // namespace nestd::rpc
