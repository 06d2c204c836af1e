// What a step needs to run by itself, on counted work and with every report checked.

#pragma once

#include "core/planning/search/construction.h"
#include "core/planning/search/crew.h"
#include "core/planning/search/fit_to_stock.h"
#include "tests/planning/support.h"

namespace nestd::testing_support {

struct CountedSearch {
  CountedSearch(Problem source, int64_t moves, int threads = 1, const Schedule& schedule = {})
      : problem(std::move(source)),
        pool(threads),
        monitor(FittedLanes(), checker, {.moves = moves}, schedule, listener) {}

  Problem problem;
  Catalog catalog{problem};
  NfpCache cache;
  ThreadPool pool;
  Lanes lanes{catalog, cache, pool, 4};
  Checker checker{problem};
  CheckingListener listener{problem};
  Monitor monitor;
  Random random{1};
  Crew crew{catalog, lanes, monitor, random};

 private:
  Lanes& FittedLanes() {
    FitToStock(catalog, lanes.Pairs(0), {});
    return lanes;
  }
};

}  // namespace nestd::testing_support
