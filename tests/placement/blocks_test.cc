#include "core/placement/blocks.h"

#include "tests/igaa/instances.h"

namespace nestd {
namespace {

using namespace testing_support;

// The optima are those of the literature on pallet loading.
TEST(Blocks, ReachKnownOptimaWithoutOverlap) {
  struct Pallet {
    Point sheet;
    Point blank;
    size_t most = 0;
  };
  for (const auto& [sheet, blank, most] :
       {Pallet{{5, 5}, {3, 2}, 4}, {{22, 16}, {5, 3}, 23}, {{86, 82}, {15, 11}, 42}}) {
    // Neither an awkward unit nor the spacing may cost a copy.
    const double unit = 25.4 / 3;
    const auto plate = [&](Point size) {
      return Shape{Rectangle(size.x * unit - 1, size.y * unit - 1)};
    };
    const Problem problem{
        .parts = {{.id = "p", .shape = plate(blank), .quantity = 1, .rotations = {0, 90}}},
        .sheets = {{"s", plate(sheet)}},
        .spacing = 1};
    const Catalog catalog(problem);
    const Box& usable = catalog.stocks()[0].usable;
    const std::vector<Item> items = LayBlocks(catalog, 0, usable, {});
    EXPECT_EQ(items.size(), most);
    for (size_t i = 0; i < items.size(); ++i) {
      const Box inner = catalog.ReachOf(items[i]).Grown(-1e-9);
      EXPECT_GT(catalog.InnerFit(items[i].orientation, usable).Inset(items[i].at), -1e-9);
      for (size_t j = 0; j < i; ++j) EXPECT_FALSE(inner.Meets(catalog.ReachOf(items[j])));
    }
  }
}

}  // namespace
}  // namespace nestd
