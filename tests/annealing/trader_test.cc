// Annealing a sheet while it trades its parts.

#include "core/annealing/trader.h"

#include "core/compaction/overlap_tracker.h"
#include "tests/igaa/instances.h"

namespace nestd {
namespace {

using namespace testing_support;

constexpr int kCopies = 4;
constexpr int kHops = 30'000;

// A sheet with a few stars far apart, and a market of more than it can hold.
struct LooseSheet {
  explicit LooseSheet(int seed) : problem(RandomStars(seed, 12, kCopies, {0, 180})) {
    double reach = 0;
    for (int part = 0; part < std::ssize(catalog.parts()); ++part) {
      const PreparedPart& prepared = catalog.parts()[part];
      wares.push_back({part, prepared.area, kCopies});
      const Box& box = catalog[prepared.orientations[0]].box;
      reach = std::max({reach, box.width(), box.height()});
    }
    scene = {.container = {{0, 0}, {3.1 * reach, 2.1 * reach}}, .movable = 6};
    for (int part = 0; part < scene.movable; ++part) {
      const int orientation = catalog.parts()[part].orientations[0];
      const Point corner{part % 3 * reach, part < 3 ? 0 : reach};
      scene.items.push_back({orientation, corner - catalog[orientation].box.low});
    }
  }

  Scene Traded() {
    Trader trader(catalog, {}, 1);
    trader.Start(scene, wares, {&pairs, &pairs}, kHops);
    for (int hop = 0; !trader.is_done(); ++hop) trader.Step(static_cast<double>(hop) / kHops, {});
    return trader.best();
  }

  Problem problem;
  Catalog catalog{problem};
  NfpCache cache;
  PairTable pairs{catalog, cache, {}};
  std::vector<Ware> wares;
  Scene scene;
};

TEST(Trader, FillsALooseSheetWithoutOverlapAndWithinItsWares) {
  for (int seed = 0; seed < 4; ++seed) {
    SCOPED_TRACE(seed);
    LooseSheet sheet(seed);
    const Scene filled = sheet.Traded();
    const Market market(sheet.catalog, sheet.scene, sheet.wares);
    EXPECT_GT(market.WorthOf(filled), 1.5 * market.WorthOf(sheet.scene));

    OverlapTracker tracker(sheet.pairs);
    tracker.Load(filled);
    EXPECT_TRUE(tracker.is_clear());
    std::vector<int> copies(sheet.wares.size());
    for (const SceneItem& item : filled.items) {
      EXPECT_LE(++copies[sheet.catalog[item.orientation].part], kCopies);
      const Box fit = sheet.scene.InnerFit(sheet.catalog, item.orientation);
      EXPECT_TRUE(fit.Grown(sheet.catalog.tolerance()).Contains(item.at));
    }
  }
}

TEST(Trader, KeepsAGainThatItMeetsLongBeforeItsEnd) {
  LooseSheet sheet(2);
  Trader trader(sheet.catalog, {}, 1);
  trader.Start(sheet.scene, sheet.wares, {&sheet.pairs, &sheet.pairs}, kHops);
  for (int hop = 0; hop < kHops / 20; ++hop) trader.Step(static_cast<double>(hop) / kHops, {});
  const Market market(sheet.catalog, sheet.scene, sheet.wares);
  EXPECT_GT(market.WorthOf(trader.best()), market.WorthOf(sheet.scene));
  OverlapTracker tracker(sheet.pairs);
  tracker.Load(trader.best());
  EXPECT_TRUE(tracker.is_clear());
}

TEST(Trader, TakesAllOfAMarketThatFits) {
  LooseSheet sheet(1);
  sheet.wares.resize(8);
  for (Ware& ware : sheet.wares) ware.most = 1;
  EXPECT_EQ(sheet.Traded().movable, 8);
}

}  // namespace
}  // namespace nestd
