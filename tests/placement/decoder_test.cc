#include "core/placement/decoder.h"

#include "core/igaa/chromosome.h"
#include "core/placement/bottom_left.h"
#include "tests/igaa/instances.h"
#include "tests/placement/plain_decoder.h"

namespace nestd {
namespace {

using namespace testing_support;

struct Bench {
  explicit Bench(Problem source) : problem(std::move(source)) {}

  Problem problem;
  Catalog catalog{problem};
  NfpCache cache;
  PairTable pairs{catalog, cache, {}};
};

void ExpectSameAsTwin(Bench& bench, int seed) {
  PlainDecoder twin(bench.catalog);
  Random random(seed);
  PlanLayout layout;
  BottomLeftPlacer placer(bench.pairs, layout);
  for (const Gene& gene : RandomChromosome(bench.catalog, random)) {
    const Point at = placer.Leftmost(gene.orientation).value();
    ASSERT_LT(Length(at - twin.Leftmost(gene.orientation, layout.items)), 1e-3) << seed;
    placer.Add({gene.orientation, at});
  }
}

TEST(Decoder, PlacesEachPartWhereItsPlainTwinDoes) {
  for (int seed = 0; seed < 12; ++seed) {
    Bench bench(
        RandomStars(seed, 6, 4, seed % 2 == 0 ? std::vector{0.0, 90.0} : std::vector{10.0, 47.5}));
    ExpectSameAsTwin(bench, seed);
  }
}

TEST(Decoder, AgreesWithItsTwinOnAStripWideEnoughForBands) {
  Problem problem = RandomStars(1, 3, 50, {0});
  problem.strip_width = 450;
  Bench bench(problem);
  ExpectSameAsTwin(bench, 1);
}

TEST(Decoder, FillsAGapThatFitsExactly) {
  const Shape frame{Square(100), {Square(40, {30, 30})}};
  Bench bench(Valid(OnStrip({frame, {Square(40)}})));
  const Plan plan = Decoder(bench.pairs, {}).Decode({{0}, {1}});
  EXPECT_LT(Length(plan.layouts[0].items[1].at - Point{50, 50}), 1e-9);
}

}  // namespace
}  // namespace nestd
