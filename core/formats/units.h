// Units of length, and the hint that a drawing was read in the wrong ones.

#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "absl/status/statusor.h"
#include "core/model/problem.h"

namespace nestd {

// Knows "mm", "cm", "dm", "m", "um", "in", "ft", "yd", "mil", "pt", "pc", "px" (96 an inch) and
// their full names, in any letter case.
absl::StatusOr<double> MillimetresPer(std::string_view unit);

// Warnings about parts that are absurdly large or small for the problem's stock, each with the
// units that would explain it. Meant for parts that came from drawings, in millimetres.
std::vector<std::string> UnitsHints(const Problem& problem);

}  // namespace nestd
