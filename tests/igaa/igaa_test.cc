#include "core/igaa/igaa.h"

#include <gmock/gmock.h>

#include "tests/igaa/instances.h"

namespace nestd {
namespace {

using namespace testing_support;
using ::testing::DoubleEq;
using ::testing::ElementsAre;

struct Bench {
  explicit Bench(Problem source) : problem(std::move(source)) {}

  Problem problem;
  Catalog catalog{problem};
  NfpCache cache;
  PairTable pairs{catalog, cache, {}};
  std::vector<Decoder> decoders{Decoder(pairs, {})};
  InlineExecutor executor;
  Evaluator evaluator{decoders, executor};
};

// Gene n is copy n - 1, at an orientation that records which parent it came from.
Chromosome Numbered(const std::vector<int>& numbers, int parent = 0) {
  Chromosome genes;
  genes.reserve(numbers.size());
  for (const int number : numbers) genes.push_back({number - 1, 100 * parent + number});
  return genes;
}

std::vector<int> Orientations(const Chromosome& genes) {
  std::vector<int> list;
  for (const Gene& gene : genes) list.push_back(gene.orientation);
  return list;
}

TEST(Operators, CrossAsInThePapersExampleAndCarryTheAngles) {
  const Chromosome a = Numbered({1, 2, 3, 4, 5, 6, 7, 8, 9});
  const Chromosome b = Numbered({5, 3, 2, 4, 1, 6, 9, 8, 7}, 1);
  EXPECT_THAT(Orientations(Cross(a, b, 2, 5)), ElementsAre(102, 101, 3, 4, 5, 6, 109, 108, 107));
  EXPECT_THAT(Orientations(Cross(b, a, 2, 5)), ElementsAre(3, 5, 102, 104, 101, 106, 7, 8, 9));
}

TEST(Operators, MutationsKeepEveryCopyAndTurnAtMostATenth) {
  for (const int copies : {1, 2, 9, 20}) {
    const Bench bench(RandomStars(1, 5, copies));
    Random random(1);
    Chromosome genes = AllCopies(bench.catalog);
    int turned_most = 0;
    for (int round = 0; round < 200; ++round) {
      const Chromosome before = genes;
      MutateOrder(genes, random);
      ASSERT_NE(genes, before);
      ASSERT_TRUE(std::ranges::is_permutation(genes, before));
      const Chromosome ordered = genes;
      MutateAngles(genes, bench.catalog, random);
      turned_most =
          std::max<int>(turned_most, std::lround((1 - Likeness(genes, ordered)) * genes.size()));
    }
    EXPECT_EQ(turned_most, std::ceil(5 * copies / 10.0));
  }
}

TEST(Operators, TheFirstPopulationStartsWithSortedOrders) {
  const Bench bench(RandomStars(2, 8, 1));
  Random random(1);
  const std::vector<Chromosome> population = FirstPopulation(bench.catalog, 12, random);
  const auto area = [&](const Gene& gene) { return bench.catalog.PartOf(gene.orientation).area; };
  ASSERT_EQ(population.size(), 12);
  EXPECT_TRUE(std::ranges::is_sorted(population[0], std::greater(), area));
  EXPECT_TRUE(std::ranges::is_sorted(population[3], std::less(), area));
}

TEST(Igaa, CrowdingLowersTheIncentive) {
  const Chromosome common = Numbered({1, 2, 3});
  const std::vector<Individual> pool{
      {common, 0.8}, {common, 0.8}, {common, 0.8}, {Numbered({3, 1, 2}), 0.8}};
  const std::vector<double> incentives = Incentives(pool, {});
  EXPECT_THAT(incentives[0], DoubleEq(0.9 * 0.8 + 0.1 * 0.25));
  EXPECT_THAT(incentives[3], DoubleEq(0.9 * 0.8 + 0.1 * 0.75));
}

TEST(Igaa, OnlyThoseAtOrAboveTheMeanAreCloned) {
  EXPECT_THAT(CloneCounts({0.9, 0.6, 0.5, 0.4}, 20), ElementsAre(12, 8, 0, 0));
  EXPECT_THAT(CloneCounts({0.7, 0.7, 0.7}, 20), ElementsAre(7, 7, 7));
}

TEST(Igaa, ImprovesOnItsFirstPopulation) {
  Bench bench(RandomStars(3, 8, 2));
  Igaa igaa(bench.catalog, {}, 1, bench.evaluator);
  const double first = bench.evaluator.best_score().utilization;
  for (int generation = 0; generation < 30; ++generation) igaa.RunGeneration();
  EXPECT_GT(bench.evaluator.best_score().utilization, first + 0.01);
  EXPECT_EQ(igaa.population().size(), 12);
}

TEST(Igaa, SolvesBothJigsawsFromARightOrder) {
  for (const char* name : {"dighe1", "dighe2"}) {
    const std::optional<Problem> problem = PublicInstance(name);
    if (!problem) GTEST_SKIP() << kNoInstances;
    Bench bench(*problem);
    Igaa igaa(bench.catalog, {}, 1, bench.evaluator);
    const auto fittest = [&] {
      return std::ranges::max(igaa.population(), {}, &Individual::fitness);
    };
    for (int i = 0; i < 2000 && fittest().fitness < 0.9999; ++i) igaa.RunGeneration();
    const Plan plan = bench.decoders[0].Decode(ToRuns(bench.catalog, fittest().genes));
    EXPECT_NEAR(ScoreOf(bench.catalog, plan).utilization, 1, 1e-9) << name;
  }
}

}  // namespace
}  // namespace nestd
