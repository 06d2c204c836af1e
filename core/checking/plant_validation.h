// Validate's rules on materials, the machine's limits and coils.

#pragma once

#include <optional>

#include "core/checking/verdict.h"

namespace nestd {

// The verdict must be about that part or sheet. The sheet's shape must be sound.
void CheckPartRules(const Part& part, std::optional<double> short_side, Verdict& verdict);
void CheckSheetRules(const Sheet& sheet, Verdict& verdict);

void CheckMaterials(const Problem& problem, Verdict& verdict);
// Requires sound stock.
void CheckMargins(const Problem& problem, Verdict& verdict);
// False if its widths make no sense.
bool CheckCoil(const Problem& problem, Verdict& verdict);
double WidestCoil(const Coil& coil);

}  // namespace nestd
