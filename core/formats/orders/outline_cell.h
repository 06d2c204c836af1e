// Contours as the text of one cell: "(0 0, 800 0, 800 300 0.414, 500 600, 0 600)". Each corner is
// x, y and perhaps the bulge of the edge that leaves it. Further contours follow in brackets.

#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "absl/status/statusor.h"
#include "core/geometry/shape.h"

namespace nestd::formats::lists {

// `what` names the column in a refusal. It gives one contour or more, each of two corners or more.
absl::StatusOr<std::vector<Contour>> ParseContours(std::string_view text, const char* what);

std::string SpeltContours(const std::vector<Contour>& contours);

// Reads back as the same number, and cannot be taken for thousands.
std::string SpeltExactly(double number);

}  // namespace nestd::formats::lists
