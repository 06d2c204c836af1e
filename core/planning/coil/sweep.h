// One-up and two-up: sweeps the angles, and then closes in on the best few.
//
// For given angles, and a given offset across the coil, the least pitch is exact (slices.h). Two
// blanks are tried the same way round, opposed, mirrored, and more coarsely at any two angles.

#pragma once

#include <vector>

#include "core/planning/coil/blanks.h"
#include "core/runtime/alarm.h"
#include "core/runtime/executor.h"

namespace nestd {

// The few best repeats of one copy of each of `parts`, which are one or two. Best first.
std::vector<Repeat> Sweep(const Blanks& blanks, const std::vector<int>& parts, const CoilSize& size,
                          Executor& executor, const Alarm& alarm);

// For one or two copies of a part, at each degree of a half turn, on the best of the sizes. Two lie
// the same way round or opposed. Empty if the alarm rings.
std::vector<Blanking> SweepGrain(const Blanks& blanks, int part, int copies, Executor& executor,
                                 const Alarm& alarm);

}  // namespace nestd
