// The planner for shears and saws.

#include <gmock/gmock.h>

#include <bit>
#include <map>

#include "core/model/ranking.h"
#include "core/runtime/random.h"
#include "tests/planning/support.h"

namespace nestd {
namespace {

using testing_support::Circle;
using testing_support::Copies;
using testing_support::CountPlaced;
using testing_support::Nest;
using testing_support::Plate;

Problem ToShear(std::vector<Part> parts, double length, double width,
                const Guillotine& guillotine = {}) {
  return {.parts = std::move(parts),
          .sheets = {{.id = "s", .shape = Plate(length, width)}},
          .guillotine = guillotine};
}

// The fewest sheets for a few parts of whole sizes, by trying every cut on every set of them.
class BruteForce {
 public:
  explicit BruteForce(const Problem& problem)
      : problem_(problem), areas_(1 << problem.parts.size()) {
    for (unsigned set = 1; set < areas_.size(); ++set) {
      areas_[set] = areas_[set & (set - 1)] + Area(problem.parts[std::countr_zero(set)].shape);
    }
  }

  int FewestSheets() {
    const Point sheet = Bounds(problem_.sheets[0].shape.outer).high;
    const int stages = problem_.guillotine.value_or(Guillotine()).stages;
    std::vector<int> fewest(1 << problem_.parts.size(), 99);
    fewest[0] = 0;
    for (unsigned set = 1; set < fewest.size(); ++set) {
      for (unsigned own = set; own > 0; own = (own - 1) & set) {
        if (Fits(own, sheet.x, sheet.y, false, stages > 0 ? stages : 6) ||
            Fits(own, sheet.y, sheet.x, true, stages > 0 ? stages : 6)) {
          fewest[set] = std::min(fewest[set], 1 + fewest[set ^ own]);
        }
      }
    }
    return fewest.back();
  }

 private:
  // The present stage divides the length.
  bool Fits(unsigned set, int length, int width, bool is_turned, int stages) {
    if (std::has_single_bit(set)) {
      const Part& part = problem_.parts[std::countr_zero(set)];
      const Point size = Bounds(part.shape.outer).high;
      const bool as_drawn = size.x <= length && size.y <= width;
      const bool turned = size.y <= length && size.x <= width;
      return part.rotations.size() > 1 ? as_drawn || turned : (is_turned ? turned : as_drawn);
    }
    if (stages == 0 || areas_[set] > length * width) return false;
    const auto [known, is_new] = known_.try_emplace({set, length, width, is_turned, stages});
    if (!is_new) return known->second;
    bool fits = Fits(set, width, length, !is_turned, stages - 1);
    for (unsigned first = (set - 1) & set; first > 0 && !fits; first = (first - 1) & set) {
      // The shortest piece that holds the first set leaves the most for the others.
      int at = 1;
      while (at < length && !Fits(first, width, at, !is_turned, stages - 1)) ++at;
      fits = at + problem_.spacing < length &&
             Fits(set ^ first, length - at - problem_.spacing, width, is_turned, stages);
    }
    return known->second = fits;
  }

  const Problem& problem_;
  std::vector<double> areas_;  // For each set.
  std::map<std::tuple<unsigned, int, int, bool, int>, bool> known_;
};

TEST(Shear, TakesAsFewSheetsAsTryingEveryCut) {
  Random random(2);
  for (int round = 0; round < 40; ++round) {
    Problem problem = ToShear({}, 9, 7, {.stages = random.Below(4)});
    problem.spacing = random.Below(2);
    for (int i = 0; i < 6; ++i) {
      problem.parts.push_back(
          Copies(std::to_string(i), 1, Plate(1 + random.Below(6), 1 + random.Below(6)),
                 random.Chance(0.5) ? std::vector{0.0, 90.0} : std::vector{0.0}));
    }
    const Solution solution = Nest(problem, {.moves = 8000}).solution;
    EXPECT_TRUE(solution.unplaced.empty()) << round;
    EXPECT_EQ(solution.layouts.size(), BruteForce(problem).FewestSheets()) << round;
  }
}

Part RandomBlank(Random& random, int number) {
  const double length = random.Between(20, 600);
  const double width = random.Between(20, 300);
  const std::array shapes{Plate(length, width), Plate(std::round(length), std::round(width)),
                          Plate(length, 500), Shape{Circle(width / 2, {70, -30})},
                          Shape{{{{0, 0}, {length, 10}, {length / 3, width}}}}};
  Part part = Copies(std::to_string(number), 1 + random.Below(random.Chance(0.3) ? 40 : 4),
                     shapes[random.Below(shapes.size())]);
  part.rotations = random.Pick<std::vector<double>>({{}, {0, 90}, {90, 270}, {0, 30}});
  part.free_rotation = random.Chance(0.1);
  part.allow_mirror = random.Chance(0.1);
  part.same_axis = random.Chance(0.04);
  part.priority = random.Chance(0.3) ? random.Below(3) : 0;
  part.filler_quantity = random.Chance(0.2) ? 10 : 0;
  part.clearance = random.Chance(0.15) ? random.Between(0, 8) : 0;
  return part;
}

Problem RandomShearJob(Random& random) {
  const auto maybe = [&](double most) { return random.Chance(0.35) ? random.Between(0, most) : 0; };
  Problem problem{.spacing = maybe(6), .margin = maybe(5), .margins = {.right = maybe(30)}};
  problem.guillotine = {random.Below(5),
                        {maybe(20), maybe(20), maybe(20), maybe(20)},
                        random.Chance(0.4) ? random.Between(500, 900) : 0};
  problem.pattern_cost = maybe(2e5);
  if (random.Chance(0.3)) problem.remnants = {.min_length = maybe(200), .credit = maybe(0.9)};
  const int grades = random.Chance(0.2) ? 2 : 1;
  const bool has_values = random.Chance(0.3);
  const bool has_dates = random.Chance(0.3);
  for (int i = random.Below(8); i >= 0; --i) {
    Part& part = problem.parts.emplace_back(RandomBlank(random, i));
    part.grade.thickness = 1 + i % grades;
    part.value = has_values ? random.Below(5) : 0;
    if (has_dates) part.due = Day(2027, 1, 1 + random.Below(3));
  }
  for (int i = random.Below(3) + grades - 1; i >= 0; --i) {
    const Point size =
        random.Chance(0.7) ? Point{random.Between(400, 1500), 500} : Point{450, 1000};
    const Point corner{maybe(100), -maybe(100)};
    problem.sheets.push_back({.id = std::to_string(i),
                              .shape = {Rectangle({corner, corner + size})},
                              .quantity = random.Chance(0.4) ? 1 + random.Below(4) : 0,
                              .grade = {.thickness = 1.0 + i % grades}});
  }
  return problem;
}

// Nest holds every solution, with its cuts, against the checker.
TEST(Shear, RandomJobsWithEveryFeatureCanBeCutAndTakenUpAgain) {
  Random random(3);
  for (int round = 0; round < 60; ++round) {
    SCOPED_TRACE(round);
    Problem problem = testing_support::Valid(RandomShearJob(random));
    const Solution first = Nest(problem, {.moves = 6000}).solution;
    const Solution again = Nest(problem, {.moves = 500}, {.seed = 1, .warm_start = first}).solution;
    // Plans rank without their fillers.
    EXPECT_TRUE(std::ranges::any_of(problem.parts, &Part::filler_quantity) ||
                !IsWorse(again, first, problem));
    if (first.layouts.empty()) continue;
    EXPECT_FALSE(first.layouts[0].cuts.empty());

    // A revised order: some parts are pinned, there are more of others, and fewer stages.
    Problem revised = problem;
    std::vector<Placement> pinned = first.layouts[0].placements;
    pinned.resize(std::min<size_t>(pinned.size(), 1 + random.Below(2)));
    revised.pins = {{first.layouts[0].sheet, pinned}};
    revised.parts[0].quantity += 3;
    revised.guillotine = problem.guillotine.value_or(Guillotine());
    if (random.Chance(0.5)) revised.guillotine->stages = 2;
    Nest(revised, {.moves = 3000}, {.warm_start = first});
  }
}

TEST(Shear, FillsASheetExactlyWithOneBladeLessThanParts) {
  Problem problem =
      ToShear({Copies("a", 24, Plate(988.0 / 4, 492.0 / 3))}, 1000, 500, {.stages = 2});
  problem.spacing = 4;
  const Solution solution = Nest(problem).solution;
  ASSERT_EQ(solution.layouts.size(), 2);
  EXPECT_EQ(solution.layouts[0].cuts.size(), 11);
  EXPECT_EQ(solution.layouts[1].pattern, 1);
}

TEST(Shear, APartLongerThanTheLongestCutFitsOnlyIfItNeedsNoCutAlongIt) {
  const Solution solution =
      Nest(ToShear({Copies("whole", 1, Plate(900, 500)), Copies("narrow", 1, Plate(900, 400))},
                   1000, 500, {.max_cut_length = 600}))
          .solution;
  EXPECT_EQ(CountPlaced(solution, 0), 1);
  ASSERT_EQ(solution.unplaced.size(), 1);
  EXPECT_EQ(solution.unplaced[0].reason, UnplacedReason::kTooLarge);
}

TEST(Shear, ShortStockGoesByPriorityAndThenByValue) {
  Problem problem = ToShear({Copies("large", 1, Plate(100, 100)), Copies("half", 2, Plate(45, 100)),
                             Copies("speck", 1, Plate(20, 5))},
                            100, 100);
  problem.sheets[0].quantity = 1;
  EXPECT_EQ(CountPlaced(Nest(problem).solution, 0), 1);
  problem.parts[2].priority = 1;
  EXPECT_EQ(CountPlaced(Nest(problem).solution, 2), 1);
}

TEST(Shear, ChoosesTheCheapestMixOfSizes) {
  Problem problem = ToShear({Copies("a", 23, Plate(50, 50))}, 100, 100);
  problem.sheets[0].cost = 4.1;
  problem.sheets.push_back({.id = "long", .shape = Plate(250, 50), .quantity = 3, .cost = 4.5});
  problem.sheets.push_back({.id = "dear", .shape = Plate(300, 300), .cost = 90});
  EXPECT_DOUBLE_EQ(Nest(problem).solution.cost, 3 * 4.5 + 2 * 4.1);
}

Problem ShopOrder(int kinds, int copies) {
  Random random(4);
  Problem problem = ToShear({}, 2000, 1000, {.stages = 3});
  for (int i = 0; i < kinds; ++i) {
    problem.parts.push_back(Copies(std::to_string(i), copies,
                                   Plate(150 + random.Below(500), 100 + random.Below(350)),
                                   {0, 90}));
  }
  return problem;
}

TEST(Shear, APatternCostBuysFewerPatterns) {
  Problem problem = ShopOrder(8, 60);
  const int free = Nest(problem, {.moves = 40'000}).solution.layouts.back().pattern;
  problem.pattern_cost = 4e6;
  const int priced = Nest(problem, {.moves = 40'000}).solution.layouts.back().pattern;
  EXPECT_LE(priced, 3);
  EXPECT_LT(priced, free);
}

TEST(Shear, FillersTakeTheRoomThatIsLeftAndNoSheet) {
  Problem problem = ToShear({Copies("a", 3, Plate(60, 100)), Copies("filler", 0, Plate(20, 25))},
                            100, 100, {.stages = 2});
  problem.parts[1].filler_quantity = 100;
  const Solution solution = Nest(problem).solution;
  EXPECT_EQ(solution.layouts.size(), 3);
  EXPECT_EQ(CountPlaced(solution, 1), 24);
}

TEST(Shear, LeavesOneLargeOffcutAfterFewCuts) {
  const Solution solution =
      Nest(ToShear({Copies("a", 2, Plate(30, 50)), Copies("b", 4, Plate(20, 25)),
                    Copies("c", 1, Plate(10, 40))},
                   200, 100))
          .solution;
  ASSERT_EQ(solution.layouts.size(), 1);
  // Seven parts, the offcut and one piece of scrap.
  EXPECT_EQ(solution.layouts[0].cuts.size(), 8);
  EXPECT_DOUBLE_EQ(Area(solution.layouts[0].remnants.at(0)), 140 * 100);
}

TEST(Shear, FillsTheEndOfASheetWithFixedParts) {
  Problem problem = ToShear({Copies("a", 5, Plate(20, 50))}, 100, 50, {.stages = 1});
  problem.sheets[0].fixed = {{0, {0, 0}}};
  EXPECT_EQ(Nest(problem).solution.utilization, 1);
}

TEST(Shear, ASeedGivesTheSameCutsOnAnyNumberOfThreads) {
  const Problem problem = ShopOrder(12, 7);
  const Solution one = Nest(problem, {.moves = 30'000}, {}, 1).solution;
  const Solution three = Nest(problem, {.moves = 30'000}, {}, 3).solution;
  EXPECT_TRUE(std::ranges::equal(one.layouts, three.layouts, {}, &Layout::cuts, &Layout::cuts));
}

TEST(Shear, AJobThatIsStoppedAtOnceStillPlacesEverything) {
  std::stop_source stop;
  stop.request_stop();
  const Outcome outcome =
      Nest(ShopOrder(50, 20), {.moves = 1'000'000, .cancellation = stop.get_token()});
  EXPECT_EQ(outcome.stop_reason, StopReason::kCancelled);
  EXPECT_TRUE(outcome.solution.unplaced.empty());
}

TEST(Shear, SeedsALasersOrderOfRectanglesButDoesNotBindIt) {
  Problem series = ShopOrder(20, 30);
  const size_t sheared = Nest(series, {.moves = 20'000}).solution.layouts.size();
  series.guillotine.reset();
  const Solution solution = Nest(series, {.moves = 40'000}).solution;
  EXPECT_LE(solution.layouts.size(), sheared);
  EXPECT_TRUE(solution.layouts[0].cuts.empty());

  Problem pinwheel = ToShear({Copies("a", 4, Plate(60, 40), {0, 90})}, 100, 100);
  EXPECT_EQ(Nest(pinwheel).solution.layouts.size(), 2);
  pinwheel.guillotine.reset();
  EXPECT_EQ(Nest(pinwheel, {.moves = 60'000}).solution.layouts.size(), 1);
}

TEST(Shear, ContradictionsAreRefusedWithTheirCause) {
  const auto refusal = [](const std::function<void(Problem&)>& change) {
    Problem problem = ToShear({Copies("a", 4, Plate(2, 1), {0, 90})}, 100, 50);
    change(problem);
    const absl::Status status = Validate(problem).status();
    EXPECT_TRUE(absl::IsInvalidArgument(status));
    return status.ok() ? "" : ViolationsOf(status)[0].field + ": " + std::string(status.message());
  };
  using testing::ContainsRegex;
  EXPECT_THAT(refusal([](Problem& p) { p.sheets.clear(), p.coil.emplace(); }),
              ContainsRegex("^guillotine: .*coil"));
  EXPECT_THAT(refusal([](Problem& p) { p.sheets.clear(), p.strip_width = 9; }),
              ContainsRegex("^guillotine: .*strip"));
  EXPECT_THAT(refusal([](Problem& p) { p.sheets[0].shape = {Circle(40)}; }),
              ContainsRegex("shape: .*only rectangles"));
  EXPECT_THAT(refusal([](Problem& p) { p.sheets[0].shape.holes = {Circle(4, {9, 9})}; }),
              ContainsRegex("defects"));
  EXPECT_THAT(refusal([](Problem& p) { p.sheets[0].clamps = {{{0, 0}, {9, 9}}}; }),
              ContainsRegex("clamps: .*trims"));
  EXPECT_THAT(refusal([](Problem& p) { p.guillotine = {.max_cut_length = 49}; }),
              ContainsRegex("no cut can cross it"));
  EXPECT_THAT(refusal([](Problem& p) { p.guillotine = {.stages = -1}; }),
              ContainsRegex("^guillotine.stages"));
  EXPECT_THAT(refusal([](Problem& p) { p.guillotine = {.trims = {.top = NAN}}; }),
              ContainsRegex("^guillotine.trims.top"));
  EXPECT_THAT(refusal([](Problem& p) { p.guillotine = {.trims = {60, 40}}; }),
              ContainsRegex("no room"));
  EXPECT_THAT(refusal([](Problem& p) {
                p.sheets[0].fixed = {{0, {0, 0}}, {0, {3, 0, 90}}, {0, {1, 2}}, {0, {1, 1, 90}}};
              }),
              ContainsRegex("fixed: .*no cut from edge to edge"));
}

}  // namespace
}  // namespace nestd
