// The figures to book, as a result states them.

#pragma once

#include "core/model/solution.h"
#include "nesting/v1/result.pb.h"
#include "proto/wire/namespace.h"

namespace nestd {

void AddBookings(const Problem& problem, const Solution& solution, pb::NestResult& result);

}  // namespace nestd
