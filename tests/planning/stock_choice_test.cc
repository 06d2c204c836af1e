// The choice among sizes of sheet, held against trying every choice.

#include "core/planning/sheets/restocking.h"
#include "tests/planning/counted_search.h"

namespace nestd {
namespace {

using namespace testing_support;

struct Size {
  int holds = 0;
  int quantity = 0;  // 0 is any number.
  double cost = 0;
};

double LeastCost(std::span<const Size> sizes, int copies) {
  if (copies <= 0) return 0;
  if (sizes.empty()) return kInfinity;
  const auto [holds, quantity, cost] = sizes[0];
  const int most = std::min(quantity > 0 ? quantity : copies, (copies + holds - 1) / holds);
  double least = kInfinity;
  for (int count = 0; count <= most; ++count) {
    least = Min(least, count * cost + LeastCost(sizes.subspan(1), copies - count * holds));
  }
  return least;
}

// A plate that may not turn lies best in a grid, so what each size holds is known.
TEST(StockChoice, IsTheCheapestInAnyOrderOfTheList) {
  for (int seed = 0; seed < 30; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    Problem problem{.parts = {Copies("plate", 5 + random.Below(60), Plate(30, 20))}};
    std::vector<Size> sizes;
    for (int i = 2 + random.Below(5); i > 0; --i) {
      const int length = 31 + random.Below(130);
      const int width = 21 + random.Below(70);
      const Size& size =
          sizes.emplace_back(length / 30 * (width / 20), i == 1 ? 0 : random.Below(3),
                             length * width * random.Between(0.8, 1.2));
      problem.sheets.push_back({std::to_string(i), Plate(length, width), size.quantity, size.cost});
    }
    if (seed % 3 == 0) problem.sheets.push_back({"last resort", Plate(200, 100), 0, 1e14});
    const double least = LeastCost(sizes, problem.parts[0].quantity);
    for (int order = 0; order < 2; ++order) {
      random.Shuffle(problem.sheets);
      EXPECT_NEAR(Nest(problem, {.moves = 3000}).solution.cost, least, 1e-6 * least);
    }
  }
}

TEST(StockChoice, TheFirstLayoutTakesTheCheapSizeWhereverItIsListed) {
  Problem problem{.parts = {Copies("plate", 40, Plate(30, 20))},
                  .sheets = {{"dear", Plate(60, 40), 0, 9}, {"cheap", Plate(60, 40), 0, 2}}};
  std::stop_source stop;
  stop.request_stop();
  EXPECT_EQ(Nest(problem, {.moves = 1, .cancellation = stop.get_token()}).solution.cost, 20);
}

TEST(Restocking, TradesANearlyEmptySheetForTheCheapestWithRoomAndKeepsAFullOne) {
  const auto spare_after = [](int copies) {
    CountedSearch search(Valid({.parts = {Copies("plate", copies, Plate(10, 10))},
                                .sheets = {{"large", Plate(100, 50), 3, 50},
                                           {"small", Plate(50, 30), 3, 18},
                                           {"scrap", Plate(20, 20), 1, 5}}}),
                         1000);
    const Plan plan = search.lanes.MakeDecoder(0, {}).Decode({{.part = 0, .count = 50}}, {0});
    Plan more = plan;
    more.layouts.push_back(plan.layouts[0]);
    more.layouts[1].items.resize(copies - 50);
    return Restocking(search.catalog).Propose(more, search.random);
  };
  EXPECT_EQ(spare_after(60), (std::vector{2, 2, 1}));
  EXPECT_EQ(spare_after(100), std::nullopt);
}

TEST(StockChoice, SmallSheetsTakeTheirPartsAtTheAngleThatFitsMost) {
  const Problem problem{
      .parts = {Copies("lid", 1, Plate(85, 45), {0, 90}), Copies("rib", 8, Plate(29, 19), {0, 90})},
      .sheets = {{"whole", Plate(200, 100), 0, 100},
                 {"narrow", Plate(60, 40), 2, 12},
                 {"wide", Plate(86, 46), 1, 20}}};
  EXPECT_EQ(Nest(problem, {.moves = 2000}).solution.cost, 44);
}

}  // namespace
}  // namespace nestd
