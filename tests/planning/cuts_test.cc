// The order of cuts, and the checker's replay of them.

#include <gmock/gmock.h>

#include "core/model/figures.h"
#include "core/runtime/random.h"
#include "core/shearing/bands.h"
#include "core/shearing/cut_planner.h"
#include "tests/model/support.h"

namespace nestd {
namespace {

using testing::HasSubstr;
using testing_support::Valid;

struct Laid {
  Problem problem;
  Solution solution;
};

// One part for each box, lying there.
Laid Lay(Point sheet, const std::vector<Box>& boxes, double blade, const Guillotine& guillotine) {
  Laid laid{{.sheets = {{.id = "s", .shape = {Rectangle(sheet.x, sheet.y)}}},
             .spacing = blade,
             .guillotine = guillotine},
            {.layouts = {{.sheet = 0}}}};
  for (const Box& box : boxes) {
    const int part = laid.problem.parts.size();
    laid.problem.parts.push_back({.id = std::to_string(part),
                                  .shape = {Rectangle(box.width(), box.height())},
                                  .quantity = 1});
    laid.solution.layouts[0].placements.push_back({part, {box.low.x, box.low.y}});
  }
  laid.problem = Valid(laid.problem);
  return laid;
}

std::string FirstFault(const Laid& laid) {
  const std::vector<Fault> faults = Check(laid.problem, laid.solution, 1);
  return faults.empty() ? "" : faults[0].message;
}

// Tries every cut on the grid. `axis` is that of the last cut which parted parts, or -1.
bool CanBeCutByTrial(const Box& piece, const std::vector<Box>& parts, const Problem& problem,
                     int axis, int stages) {
  if (parts.empty()) return true;
  if (parts.size() == 1 && parts[0].low == piece.low && parts[0].high == piece.high) return true;
  const Guillotine guillotine = problem.guillotine.value_or(Guillotine());
  for (const int on : {0, 1}) {
    if (guillotine.max_cut_length > 0 && Extent(piece, 1 - on) > guillotine.max_cut_length)
      continue;
    std::set<double> faces;
    for (const Box& part : parts)
      faces.insert({Along(part.high, on), Along(part.low, on) - problem.spacing});
    for (const double face : faces) {
      Box first = piece;
      Box second = piece;
      Along(first.high, on) = face;
      Along(second.low, on) = face + problem.spacing;
      if (face >= Along(piece.high, on) || Along(second.low, on) <= Along(piece.low, on)) continue;
      std::vector<Box> before;
      std::vector<Box> after;
      for (const Box& part : parts) {
        if (Along(part.high, on) <= face) before.push_back(part);
        if (Along(part.low, on) >= Along(second.low, on)) after.push_back(part);
      }
      const bool separates = !before.empty() && !after.empty();
      const int used = stages + (separates && on != axis ? 1 : 0);
      if (before.size() + after.size() < parts.size() ||
          (guillotine.stages > 0 && used > guillotine.stages))
        continue;
      const int next = separates ? on : axis;
      if (CanBeCutByTrial(first, before, problem, next, used) &&
          CanBeCutByTrial(second, after, problem, next, used)) {
        return true;
      }
    }
  }
  return false;
}

TEST(Cuts, AreFoundJustWhereTryingEveryCutFindsSome) {
  Random random(1);
  std::array<int, 2> verdicts{};
  for (int round = 0; round < 400; ++round) {
    const double blade = random.Below(2);
    const Box sheet{{}, {10, 7}};
    std::vector<Box> boxes;
    for (int tries = 0; tries < 40 && boxes.size() < 5; ++tries) {
      const Point low{1.0 * random.Below(10), 1.0 * random.Below(7)};
      const Box box{low, low + Point{1.0 + random.Below(7), 1.0 + random.Below(5)}};
      const auto is_near = [&](const Box& other) { return other.Grown(blade - 0.5).Meets(box); };
      if (sheet.Contains(box.high) && std::ranges::none_of(boxes, is_near)) boxes.push_back(box);
    }
    Laid laid = Lay(sheet.high, boxes, blade,
                    {.stages = random.Below(4), .max_cut_length = random.Chance(0.3) ? 7.0 : 0});
    const bool can = CanBeCutByTrial(sheet, boxes, laid.problem, -1, 0);
    ++verdicts[can ? 1 : 0];
    ASSERT_EQ(FirstFault(laid).empty(), can) << round << ": " << FirstFault(laid);
    if (!can) continue;
    FindCuts(laid.problem, laid.solution);
    ASSERT_EQ(FirstFault(laid), "") << round;
  }
  EXPECT_THAT(verdicts, testing::Each(testing::Gt(80)));
}

TEST(Cuts, PartsInARowTakeOneBladeLessThanTheirNumber) {
  Laid laid = Lay({38, 5}, {{{0, 0}, {10, 5}}, {{14, 0}, {24, 5}}, {{28, 0}, {38, 5}}}, 4, {});
  FindCuts(laid.problem, laid.solution);
  EXPECT_THAT(
      laid.solution.layouts[0].cuts,
      testing::ElementsAre(ShearCut{0, 0, PieceSide::kLeft, 10, {12, 0}, {12, 5}, 1, {0}},
                           ShearCut{0, 0, PieceSide::kLeft, 10, {26, 0}, {26, 5}, 1, {1, 2}}));
}

TEST(Cuts, ASliverThatTheBladeSwallowsIsGaugedFromTheOtherSide) {
  Laid laid = Lay({20, 5}, {{{1, 0}, {20, 5}}}, 4, {});
  FindCuts(laid.problem, laid.solution);
  EXPECT_THAT(
      laid.solution.layouts[0].cuts,
      testing::ElementsAre(ShearCut{0, 180, PieceSide::kRight, 19, {-1, 0}, {-1, 5}, 0, {0}}));
  EXPECT_EQ(FirstFault(laid), "");
}

TEST(Cuts, TheCheckerSaysWhatStopsThem) {
  const std::vector<Box> pinwheel{
      {{0, 0}, {2, 1}}, {{2, 0}, {3, 2}}, {{1, 2}, {3, 3}}, {{0, 1}, {1, 3}}};
  EXPECT_THAT(FirstFault(Lay({3, 3}, pinwheel, 0, {})), HasSubstr("passes between the 4 parts"));
  const std::vector<Box> tee{{{0, 0}, {4, 2}}, {{4, 0}, {5, 1}}, {{4, 1}, {5, 2}}};
  EXPECT_THAT(FirstFault(Lay({5, 3}, tee, 0, {.stages = 1})), HasSubstr("more stages than 1"));
  EXPECT_THAT(FirstFault(Lay({5, 3}, tee, 0, {.max_cut_length = 3})), HasSubstr("longer than 3"));
}

TEST(Cuts, TheReplayRefusesEveryChangeToThem) {
  Laid sound = Lay({100, 50}, {{{5, 5}, {45, 45}}, {{47, 5}, {67, 20}}, {{47, 22}, {60, 40}}}, 2,
                   {.trims = {5, 5, 5, 5}});
  FindCuts(sound.problem, sound.solution);
  ASSERT_EQ(FirstFault(sound), "");
  using Cuts = std::vector<ShearCut>;
  const std::vector<std::function<void(Cuts&, size_t)>> changes{
      [](Cuts& cuts, size_t i) { cuts.erase(cuts.begin() + i); },
      [](Cuts& cuts, size_t i) { cuts.push_back(cuts[i]); },
      [](Cuts& cuts, size_t i) { cuts[i].gauge += 0.01; },
      [](Cuts& cuts, size_t i) { cuts[i].gauge = NAN; },
      [](Cuts& cuts, size_t i) { cuts[i].turn += 90; },
      [](Cuts& cuts, size_t i) { ++cuts[i].piece; },
      [](Cuts& cuts, size_t i) { cuts[i].piece = -1; },
      [](Cuts& cuts, size_t i) { ++cuts[i].stage; },
      [](Cuts& cuts, size_t i) { cuts[i].end = (cuts[i].start + cuts[i].end) * 0.5; },
      [](Cuts& cuts, size_t i) { cuts[i].placements.push_back(0); },
      [](Cuts& cuts, size_t i) { cuts[i].placements.push_back(3); },
  };
  for (size_t change = 0; change < changes.size(); ++change) {
    for (size_t i = 0; i < sound.solution.layouts[0].cuts.size(); ++i) {
      Solution changed = sound.solution;
      changes[change](changed.layouts[0].cuts, i);
      EXPECT_THAT(Check(sound.problem, changed),
                  testing::ElementsAre(testing::Field(&Fault::kind, FaultKind::kWrongCut)))
          << "change " << change << " of cut " << i;
    }
  }
  sound.problem.guillotine = {.stages = 1};
  EXPECT_THAT(FirstFault(sound), HasSubstr("is in stage 2"));
  sound.problem.guillotine = {.max_cut_length = 50};
  EXPECT_THAT(FirstFault(sound), HasSubstr("over the most of 50"));
}

}  // namespace
}  // namespace nestd
