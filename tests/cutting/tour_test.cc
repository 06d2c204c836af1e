#include "core/cutting/tour.h"

#include <gtest/gtest.h>

#include "core/runtime/random.h"
#include "tests/cutting/nearest_next.h"

namespace nestd::cutting {
namespace {

// Each has a few entries near one point, and may have to come before others.
std::vector<Stop> RandomStops(Random& random, int count, double chance_of_order) {
  std::vector<Stop> stops(count);
  for (int i = 0; i < count; ++i) {
    const Point centre{random.Between(0, 1000), random.Between(0, 500)};
    for (int entries = 1 + random.Below(6); entries > 0; --entries) {
      const Point in = centre + Point{random.Between(-30, 30), random.Between(-30, 30)};
      stops[i].entries.push_back({in, random.Chance(0.8) ? in : centre});
    }
    while (i + 1 < count && random.Chance(chance_of_order))
      stops[i].later.push_back(i + 1 + random.Below(std::min(4, count - i - 1)));
  }
  return stops;
}

double TravelOver(const std::vector<Stop>& stops, const std::vector<Visit>& visits) {
  double travel = 0;
  Point head;
  for (const auto& [stop, entry] : visits) {
    travel += Length(stops[stop].entries.at(entry).in - head);
    head = stops[stop].entries[entry].out;
  }
  return travel;
}

TEST(Tour, VisitsEveryStopOnceAndInOrder) {
  Random random(1);
  for (const int count : {0, 1, 2, 3, 10, 150}) {
    for (const double chance_of_order : {0.0, 0.4, 0.8}) {
      const std::vector<Stop> stops = RandomStops(random, count, chance_of_order);
      const std::vector<Visit> visits = ShortTour(stops, {});
      ASSERT_EQ(visits.size(), count);
      std::vector<bool> is_visited(count);
      for (const Visit& visit : visits) {
        EXPECT_FALSE(is_visited[visit.stop]);
        for (const int later : stops[visit.stop].later) EXPECT_FALSE(is_visited[later]);
        is_visited[visit.stop] = true;
      }
    }
  }
}

TEST(Tour, IsMuchShorterThanGoingToTheNearestStop) {
  Random random(2);
  double travel = 0;
  double nearest_next = 0;
  for (int trial = 0; trial < 5; ++trial) {
    const std::vector<Stop> stops = RandomStops(random, 100, 0.2);
    travel += TravelOver(stops, ShortTour(stops, {}));
    nearest_next += TravelOver(stops, NearestNext(stops, {}));
  }
  EXPECT_LT(travel, 0.85 * nearest_next);
}

}  // namespace
}  // namespace nestd::cutting
