// A job's guillotine and a layout's cuts, to and from their messages.

#pragma once

#include "absl/status/statusor.h"
#include "core/model/solution.h"
#include "nesting/v1/request.pb.h"
#include "proto/wire/namespace.h"

namespace nestd {

Guillotine FromProto(const pb::Guillotine& guillotine);
pb::Guillotine ToProto(const Guillotine& guillotine);

// Nothing if it names no side for the gauge.
std::optional<ShearCut> FromProto(const pb::Cut& cut);
pb::Cut ToProto(const ShearCut& cut);

}  // namespace nestd
