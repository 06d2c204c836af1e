// Fills a rectangle with one part's box at two right angles: the pallet loading problem. Each
// rectangle is a plain grid, or two smaller ones, or a pinwheel of five (Morabito and Morales,
// 1998).

#pragma once

#include <vector>

#include "core/catalog/catalog.h"
#include "core/runtime/alarm.h"

namespace nestd {

// Empty if the part cannot turn by a right angle, or if so many fit that the rim hardly matters.
std::vector<Item> LayBlocks(const Catalog& catalog, int part, const Box& usable,
                            const Alarm& alarm);

}  // namespace nestd
