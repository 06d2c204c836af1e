// Chooses and runs the steps that decide which copies share a sheet, before any is compacted.

#pragma once

#include "core/planning/monitor.h"

namespace nestd {

void ComposeSheets(Lanes& lanes, Monitor& monitor, const IgaaParameters& igaa, Random& random);

}  // namespace nestd
