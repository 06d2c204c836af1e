// Lays a long order as repeats of a kit, so that it is never worse than its small version.
//
// The kit is nested as a job of its own, and then compacted with its ends joined. What it leaves
// over makes a further kit, or is decoded. Then only the strip's ends and joints need compaction.

#pragma once

#include "core/planning/monitor.h"

namespace nestd {

// Does nothing for a small order, or one whose parts all differ.
void RepeatKits(Catalog& catalog, Lanes& lanes, Monitor& monitor, const IgaaParameters& igaa,
                Random& random);

}  // namespace nestd
