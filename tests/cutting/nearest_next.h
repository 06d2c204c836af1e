// The order that the tour is measured against: always the nearest start of a cut that may be made.

#pragma once

#include "core/cutting/tour.h"

namespace nestd::cutting {

inline std::vector<Visit> NearestNext(std::span<const Stop> stops, Point head) {
  std::vector<int> waiting_for(stops.size());
  for (const Stop& stop : stops) {
    for (const int later : stop.later) ++waiting_for[later];
  }
  std::vector<Visit> visits;
  while (visits.size() < stops.size()) {
    Visit nearest;
    double least = kInfinity;
    for (int stop = 0; stop < std::ssize(stops); ++stop) {
      for (int entry = 0; waiting_for[stop] == 0 && entry < std::ssize(stops[stop].entries);
           ++entry) {
        const double distance = Length(stops[stop].entries[entry].in - head);
        if (distance >= least) continue;
        least = distance;
        nearest = {stop, entry};
      }
    }
    visits.push_back(nearest);
    head = stops[nearest.stop].entries[nearest.entry].out;
    waiting_for[nearest.stop] = -1;
    for (const int later : stops[nearest.stop].later) --waiting_for[later];
  }
  return visits;
}

}  // namespace nestd::cutting
