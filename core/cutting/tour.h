// Chooses the order of the cuts and where each one starts, together, so that the head travels
// little. It knows nothing of parts: only stops, their entries, and which must come before which.

#pragma once

#include <span>
#include <vector>

#include "core/geometry/point.h"

namespace nestd::cutting {

// One way to do what is to be done at a stop.
struct Entry {
  Point in;
  Point out;
  Point away;  // From the piece that the stop has freed, at `out`. It is 0 if there is none.
};

struct Stop {
  std::vector<Entry> entries;  // At least one.
  std::vector<int> later;      // The stops that must come after this one. They form no circle.
};

struct Visit {
  int stop = 0;
  int entry = 0;
};

// Visits every stop once. The work grows in step with the number of stops.
std::vector<Visit> ShortTour(std::span<const Stop> stops, Point start);

}  // namespace nestd::cutting
