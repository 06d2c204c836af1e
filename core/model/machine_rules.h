// Which of a machine's values are in force for a material and a thickness.

#pragma once

#include "core/model/problem.h"

namespace nestd {

// Each value is that of the most specific row that has one, or else the machine's own. Without a
// feed there, the material's feed and pierce time hold. The spacing and the margin are never less
// than the job's, and in a job without a machine they are the job's, with a kerf of 0.
CutSettings SettingsFor(const Problem& problem, const Grade& grade);

// Multiplies all lengths by `factor`, thicknesses and feeds included.
void ScaleLengths(double factor, Machine& machine);

}  // namespace nestd
