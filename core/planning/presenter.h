// Turns a plan into a solution: adds the fillers, the fixed parts, what is left over and why, the
// figures and the remnant.

#pragma once

#include "core/igaa/decoder.h"
#include "core/model/solution.h"

namespace nestd {

// Fills gaps with optional copies: anywhere on the sheets in use, or within a strip's length.
// False if the decoder's alarm cut it short.
bool AddFillers(const Decoder& decoder, Plan& plan);

// `was_cut_short` says that the plan's maker ran out of time.
Solution Present(const Catalog& catalog, const Plan& plan, bool was_cut_short);

// The stock right of a straight cut at `x`, largest piece first. Arcs come back as chords on the
// safe side.
std::vector<Shape> RemnantsOf(const Shape& sheet, double x);

}  // namespace nestd
