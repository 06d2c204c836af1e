#include "core/planning/shear/filling.h"

#include "absl/container/flat_hash_map.h"
#include "core/planning/shear/layouts.h"
#include "core/planning/shear/repacker.h"
#include "core/planning/shear/staged_sheet.h"

namespace nestd::shear {
namespace {

constexpr double kFillingHeat = 0.004;
constexpr int kLeastCells = 48;
constexpr int kMostCells = 640;

Filling Improve(const Blanks& blanks, CutTree tree, std::vector<Lot> lots, int64_t work,
                uint64_t seed, const Alarm& alarm) {
  Repacker repacker(blanks, {std::move(tree)}, std::move(lots), Repacker::Aim::kGatherRoom, seed,
                    alarm);
  repacker.Run(kFillingHeat, work);
  return {LayoutOf(blanks, repacker.sheets()[0]), repacker.work()};
}

void AddRuns(const Blanks& blanks, CutTree& tree, std::vector<Run>& runs, const Alarm& alarm) {
  for (Run& run : runs) {
    while (run.count > 0) {
      Spot spot;
      tree.FindSpot(blanks.Of(run.part), spot, [] { return false; });
      if (!spot.is_found() || alarm.Rang()) break;
      run.count -= tree.Insert(spot, run.count);
    }
  }
  std::erase_if(runs, [](const Run& run) { return run.count == 0; });
}

}  // namespace

Filling FillAnew(const Blanks& blanks, int stock, std::vector<Lot> lots, int64_t work,
                 uint64_t seed, const Alarm& alarm) {
  StagedSheet staged(blanks);
  const int cells = Clamp(std::sqrt(work), kLeastCells, kMostCells);
  CutTree tree = staged.Fill(blanks.bed(stock), MixBits(seed) % 2, cells, lots);
  Filling filling = Improve(blanks, std::move(tree), std::move(lots), work / 3, seed, alarm);
  filling.work += staged.work();
  return filling;
}

Filling Refill(const Blanks& blanks, const PlanLayout& layout, std::vector<Lot> lots, int64_t work,
               uint64_t seed, const Alarm& alarm) {
  absl::flat_hash_map<int, Lot*> lot_of;
  for (Lot& lot : lots) lot_of[lot.part] = &lot;
  const auto take_copy = [&](int part) {
    const auto found = lot_of.find(part);
    if (found == lot_of.end() || found->second->count == 0) return false;
    --found->second->count;
    return true;
  };
  CutTree tree = TreeOf(blanks, layout).value_or(CutTree(blanks.bed(layout.stock), 0));
  for (int leaf = tree.leaves().size(); leaf-- > 0;) {
    if (!take_copy(tree.leaves()[leaf].part)) tree.Remove(leaf, leaf + 1);
  }
  tree.Measure();
  return Improve(blanks, std::move(tree), std::move(lots), work, seed, alarm);
}

void TopUp(const Blanks& blanks, PlanLayout& layout, std::vector<Run>& runs, double right_end,
           const Alarm& alarm) {
  if (runs.empty()) return;
  std::optional<CutTree> tree = TreeOf(blanks, layout);
  if (!tree) return;
  const Bed& bed = tree->bed();
  tree->Limit(right_end + blanks.catalog().problem().spacing / 2 - bed.corner.x);
  if (!tree->fits()) return;
  // Where the first stage may run either way, the gaps differ with it.
  CutTree turned = *tree;
  turned.Turn();
  if (turned.AxisOf(1) != tree->AxisOf(1)) {
    turned.Measure();
    std::vector<Run> other_runs = runs;
    AddRuns(blanks, turned, other_runs, alarm);
    AddRuns(blanks, *tree, runs, alarm);
    if (turned.area() > tree->area()) {
      tree = std::move(turned);
      runs = std::move(other_runs);
    }
  } else {
    AddRuns(blanks, *tree, runs, alarm);
  }
  if (tree->leaves().size() > layout.items.size()) layout = LayoutOf(blanks, *tree);
}

void DrawLots(std::vector<Lot>& lots, Random& random) {
  if (lots.size() <= kMostLots) return;
  for (size_t i = kMostLots / 2; i < kMostLots; ++i) {
    std::swap(lots[i], lots[i + random.Below(lots.size() - i)]);
  }
  lots.resize(kMostLots);
}

}  // namespace nestd::shear
