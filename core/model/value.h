// The value of the parts that a solution places, and how much more any solution could place.

#pragma once

#include "core/model/solution.h"

namespace nestd {

// Whether any part has a value. Those without one are then worth nothing.
bool HasValues(const Problem& problem);

// Fillers included.
double ValuePlaced(const Problem& problem, const Solution& solution);

// Where the solution leaves copies over, no solution places more value on all the stock. Otherwise
// none that places all required copies has more on the stock that this one uses.
//
// It fills the stock's area with the copies that are worth the most for their area, and with a
// fraction of the next. The layouts' lengths must have been filled in.
double ValueBound(const Problem& problem, const Solution& solution);

}  // namespace nestd
