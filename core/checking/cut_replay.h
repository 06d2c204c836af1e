// Makes a layout's cuts one after another, and holds what they leave against its parts.

#pragma once

#include <span>

#include "core/checking/inspector.h"

namespace nestd::exact {

// Requires a problem with a guillotine, and a box for each of the layout's placements. A layout
// that states no cuts passes if some can be found that do.
void ReplayCuts(const Inspector& inspector, const Layout& layout, const Box& sheet,
                std::span<const Box> parts, int index, FaultList& faults);

}  // namespace nestd::exact
