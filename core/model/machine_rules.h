// Which of a machine's values are in force for a material and a thickness.

#pragma once

#include "core/model/problem.h"

namespace nestd {

// Each value is that of the most specific row that has one, or else the machine's own. Without a
// feed there, the material's feed and pierce time hold. The spacing and the margin are never less
// than the job's, and in a job without a machine they are the job's, with a kerf of 0.
CutSettings SettingsFor(const Problem& problem, const Grade& grade);

// Makes the spacing and the margin that are in force for a grade the problem's own, which is where
// the search reads them. It is for a problem of that grade alone.
void AdoptGaps(const Grade& grade, Problem& problem);

// How far parts stay from clamps: the width of the cut that runs between them.
inline double ClampGap(const Problem& problem, const Grade& grade) {
  return SettingsFor(problem, grade).kerf;
}

// Whether the two rows name the same material and thickness.
bool AreForTheSameStock(const MachineRow& row, const MachineRow& other);

// Multiplies all lengths by `factor`, thicknesses and feeds included.
void ScaleLengths(double factor, Machine& machine);

}  // namespace nestd
