// What a job for a shear or a saw must not ask for.

#pragma once

#include <optional>

#include "core/model/validation.h"

namespace nestd {

class Verdict;

// Why the problem's guillotine cannot take this sheet, if so. The field is the sheet's own.
std::optional<Violation> WhyNotShearable(const Guillotine& guillotine, const Sheet& sheet);

// Requires sound stock.
void CheckGuillotine(const Problem& problem, Verdict& verdict);

}  // namespace nestd
