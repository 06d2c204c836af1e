#include "core/placement/gap_map.h"

#include "core/placement/bottom_left.h"
#include "core/placement/decoder.h"
#include "tests/igaa/instances.h"

namespace nestd {
namespace {

using namespace testing_support;

struct Filling {
  std::vector<std::optional<Item>> places;  // Of each copy, in the order tried.
  int64_t tables = 0;
};

Filling FillSheet(const Catalog& catalog, bool maps_gaps) {
  NfpCache cache;
  PairTable pairs(catalog, cache, {});
  PlanLayout layout;
  BottomLeftPlacer placer(pairs, layout);
  if (maps_gaps) placer.MapGaps();
  Filling filling;
  for (const auto& run : LargestFirst(catalog, MissingCopies(catalog, {}), false)) {
    for (int copy = 0; copy < run.count; ++copy) {
      const std::optional<Item> item = placer.Best(catalog.parts()[run.part].orientations);
      if (item) placer.Add(*item);
      filling.places.push_back(item);
    }
  }
  filling.tables = cache.stats().misses;
  return filling;
}

void ExpectSamePlaces(const Catalog& catalog) {
  const Filling plain = FillSheet(catalog, false);
  const Filling mapped = FillSheet(catalog, true);
  for (size_t i = 0; i < plain.places.size(); ++i) {
    ASSERT_EQ(plain.places[i].has_value(), mapped.places[i].has_value()) << i;
    const Item expected = plain.places[i].value_or(Item{});
    const Item found = mapped.places[i].value_or(Item{});
    ASSERT_EQ(found.orientation, expected.orientation) << i;
    ASSERT_LT(Length(found.at - expected.at), 1e-3) << i;
  }
}

Problem StarsOnSheet(int seed, int kinds, const Shape& sheet) {
  Problem problem =
      RandomStars(seed, kinds, 2, seed % 2 == 0 ? std::vector{0.0, 90.0} : std::vector{10.0, 47.5});
  problem.strip_width.reset();
  problem.sheets = {{"sheet", sheet}};
  problem.spacing = seed % 3 == 0 ? 0.5 : 0;
  return Valid(problem);
}

TEST(GapMap, HidesNoPlaceFromConcaveParts) {
  for (int seed = 0; seed < 12; ++seed) {
    SCOPED_TRACE(seed);
    const Shape flawed{Rectangle(60, 40), {Square(6, {20, 15})}};
    const Problem problem = StarsOnSheet(seed, 20, seed < 6 ? Shape{Rectangle(60, 40)} : flawed);
    ExpectSamePlaces(Catalog(problem));
  }
}

// On a sheet 255 wide, a cell is one unit, and so every side lies on the border of two cells.
TEST(GapMap, HidesNoExactFit) {
  Random random(1);
  for (int trial = 0; trial < 20; ++trial) {
    SCOPED_TRACE(trial);
    Problem problem{.sheets = {{"sheet", {Rectangle(300, trial % 2 == 0 ? 255 : 240)}}}};
    problem.parts.push_back(
        {.id = "frame", .shape = {Square(120), {Square(60, {30, 30})}}, .quantity = 2});
    for (int kind = 0; kind < 10; ++kind) {
      problem.parts.push_back(
          {.id = std::to_string(kind),
           .shape = {Rectangle(30 * (1 + random.Below(3)), 15 * (1 + random.Below(4)))},
           .quantity = 4,
           .rotations = {0, 90}});
    }
    ExpectSamePlaces(Catalog(problem));
  }
}

TEST(GapMap, SparesMostTablesWhereManyKindsAreTried) {
  const Problem problem = StarsOnSheet(2, 80, {Rectangle(60, 40)});
  const Catalog catalog(problem);
  EXPECT_LT(FillSheet(catalog, true).tables, FillSheet(catalog, false).tables / 4);
}

}  // namespace
}  // namespace nestd
