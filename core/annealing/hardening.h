// From a scene of springy parts to one without overlap.

#pragma once

#include <optional>

#include "core/compaction/mover.h"
#include "core/runtime/alarm.h"

namespace nestd {

// Eases the pressure off in stages from `softness`, and separates what still overlaps. Nothing if
// the result would not end before `end`, or if the alarm rings.
std::optional<Scene> Hardened(Scene scene, double softness, double end, const MoveTables& tables,
                              Random& random, const Alarm& alarm);

}  // namespace nestd
