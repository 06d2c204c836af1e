// The values of flags, as people type them. Errors are INVALID_ARGUMENT and show a right form.

#pragma once

#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "nesting/v1/request.pb.h"

namespace nestd::ctl {

// A finite number with a decimal point.
absl::StatusOr<double> ParseNumber(const std::string& text);

// "90", "1.5s", "500ms", "2m" or "1h", in seconds. It may be 0.
absl::StatusOr<double> ParseSeconds(const std::string& text);

// "0.85", "85" or "85%", as a share above 0 and up to 1.
absl::StatusOr<double> ParseUtilization(const std::string& text);

// "0,90,180".
absl::StatusOr<std::vector<double>> ParseAngles(const std::string& text);

// "LENGTHxWIDTH[:QUANTITY[:COST]]". The sheet's id is its size.
absl::StatusOr<nesting::v1::Sheet> ParseSheet(const std::string& text);

struct RemnantFile {
  std::string path;
  double cost = 0;  // Of each remnant in it.
};

// "FILE[:COST]". The name of a file that exists is taken whole.
absl::StatusOr<RemnantFile> ParseRemnantFile(const std::string& text);

}  // namespace nestd::ctl
