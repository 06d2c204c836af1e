// A machine as the API has it and as the core does.

#pragma once

#include "core/model/machine.h"
#include "nesting/v1/machine.pb.h"
#include "proto/wire/namespace.h"

namespace nestd {

Dialect FromProto(pb::Dialect dialect);
Machine FromProto(const pb::Machine& message);
pb::Machine ToProto(const Machine& machine);

}  // namespace nestd
