// The rules for a machine, by itself and as part of a job.

#pragma once

#include "core/checking/verdict.h"

namespace nestd {

// What can be wrong with a machine whatever it is to cut. An empty unit counts as millimetres.
absl::Status ValidateMachine(const Machine& machine);

// Converts the job's machine to the job's unit, and makes sure that it can cut each material. A job
// of one grade then has the spacing and the margin that are in force as its own.
void NormalizeMachine(Problem& problem, Verdict& verdict);

}  // namespace nestd
