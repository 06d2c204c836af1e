// Tries the last sheet's parts on each other size. A smaller one may cost less, and so may a larger
// one where remnants have a credit.

#pragma once

#include "core/planning/search/crew.h"

namespace nestd {

void OfferLastSheetOnOtherSizes(const Crew& crew);

}  // namespace nestd
