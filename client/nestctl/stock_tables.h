// The stock, its history and a job's progress, ready to print for people.

#pragma once

#include <string>

#include "nesting/v1/stock.pb.h"

namespace nestd::ctl {

std::string Tabulate(const nesting::v1::ListStockResponse& stock);
std::string Tabulate(const nesting::v1::ListStockHistoryResponse& history);
std::string Describe(const nesting::v1::CutProgress& progress);

// Warns of each, and says how to go on.
void WarnOfMissingStock(
    const std::string& job_id,
    const google::protobuf::RepeatedPtrField<nesting::v1::MissingStock>& missing);

}  // namespace nestd::ctl
