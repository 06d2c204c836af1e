// The figures to book, as CSV. docs/materials.md explains the rows.

#pragma once

#include <string>

#include "core/model/solution.h"

namespace nestd::formats {

std::string WriteBookings(const Problem& problem, const Solution& solution);

// Indices as numbers from 1: "1–4, 7".
std::string SpeltRanges(const std::vector<int>& indices, const char* dash, const char* comma);

}  // namespace nestd::formats
