#include "core/planning/sheets/sheet_filler.h"

#include "core/planning/search/window.h"
#include "core/planning/sheets/pool.h"

namespace nestd {
namespace {

// A sheet of more items than the first figure is searched in windows of the second.
constexpr size_t kMostItems = 200;
constexpr size_t kItemsInWindow = 90;
constexpr int64_t kMovesPerWindow = 20'000;
constexpr int kLeastAnnealed = 6;  // Items.

}  // namespace

double WorthOf(const Catalog& catalog, const PlanLayout& layout, const std::vector<Ware>& wares) {
  double worth = 0;
  for (const auto& [part, copies] : TallyOf(catalog, layout)) {
    const auto ware = std::ranges::find(wares, part, &Ware::part);
    if (ware != wares.end()) worth += ware->price * std::min(copies, ware->most);
  }
  return worth;
}

SheetFiller::SheetFiller(const MoveTables& tables, const Schedule& schedule, Random& random)
    : catalog_(tables.exact->catalog()),
      schedule_(schedule.filling),
      random_(random.Bits()),
      knapsack_(tables, random.Bits(), {}),
      trader_(catalog_, {}, random.Bits()) {}

void SheetFiller::Start(const PlanLayout& layout, std::vector<Ware> wares, const MoveTables& tables,
                        double moves, double overhang) {
  std::vector<int> allowed(catalog_.parts().size());
  for (const Ware& ware : wares) allowed[ware.part] = ware.most;
  best_ = TakeCopies(catalog_, layout, 1, allowed);
  wares_ = std::move(wares);
  tables_ = tables;
  expected_moves_ = moves;
  overhang_ = overhang;
  moves_ = 0;
  phase_ = Phase::kBeforeAnnealing;
  StartKnapsack();
}

Scene SheetFiller::OpenWindow() {
  const Stock& stock = catalog_.stocks()[best_.stock];
  const Point offset = -stock.bounds.low;
  std::vector<Item> inside = best_.items;
  Box room = stock.usable;
  room.high.x += overhang_;
  outside_.clear();
  if (inside.size() > kMostItems) {
    const Point centre = random_.Pick(inside).at;
    std::ranges::stable_sort(inside, {}, [&](const Item& item) {
      return Max(std::abs(item.at.x - centre.x), std::abs(item.at.y - centre.y));
    });
    outside_.assign(inside.begin() + kItemsInWindow, inside.end());
    inside.resize(kItemsInWindow);
    Box around;
    for (const Item& item : inside) around.Add(catalog_.ReachOf(item));
    around = around.Grown(catalog_.typical_size());
    room = {room.Nearest(around.low), room.Nearest(around.high)};
  }
  Scene scene{.container = room.Moved(offset), .movable = static_cast<int>(inside.size())};
  for (const Item& item : inside) scene.items.push_back({item.orientation, item.at + offset});
  for (const Item& item : outside_) {
    if (catalog_.ReachOf(item).Meets(room.Grown(catalog_.widest_gap()))) {
      scene.items.push_back({item.orientation, item.at + offset});
    }
  }
  AddStill(catalog_, stock, offset, scene);
  return scene;
}

void SheetFiller::StartKnapsack() {
  const Scene scene = OpenWindow();
  std::vector<int> elsewhere(catalog_.parts().size());
  for (const Item& item : outside_) ++elsewhere[catalog_[item.orientation].part];
  std::vector<Ware> wares = wares_;
  for (Ware& ware : wares) ware.most -= elsewhere[ware.part];
  knapsack_.Start(scene, std::move(wares), tables_);
}

void SheetFiller::StartAnnealing() {
  const int items = best_.items.size();
  const double hops = expected_moves_ / Annealer::MovesPerHop(items);
  const bool suits = items >= kLeastAnnealed && items <= kMostItems &&
                     hops >= schedule_.least_hops * items && WorthOf(catalog_, best_, wares_) > 0;
  phase_ = suits ? Phase::kAnnealing : Phase::kLast;
  if (suits) trader_.Start(OpenWindow(), wares_, tables_, hops);
}

void SheetFiller::Anneal(double progress, const Alarm& alarm) {
  if (moves_ % Annealer::MovesPerHop(best_.items.size()) != 0) return;
  const double share = schedule_.anneal_until - schedule_.anneal_from;
  if (trader_.Step((progress - schedule_.anneal_from) / share, alarm)) Keep(trader_.best());
  if (!trader_.is_done()) return;
  phase_ = Phase::kLast;
  StartKnapsack();
}

void SheetFiller::Keep(const Scene& scene) {
  const Point origin = catalog_.stocks()[best_.stock].bounds.low;
  best_.items = outside_;
  for (const SceneItem& item : std::span(scene.items).first(scene.movable)) {
    best_.items.push_back({item.orientation, item.at + origin});
  }
  // Large sheets gain in many small steps, which would swamp the pool.
  if (!outside_.empty()) found_.clear();
  found_.push_back(best_);
}

void SheetFiller::Step(double progress, const Alarm& alarm) {
  ++moves_;
  if (phase_ == Phase::kAnnealing) {
    Anneal(progress, alarm);
  } else if (knapsack_.is_done() || progress >= 1) {
    phase_ = Phase::kDone;
  } else if (phase_ == Phase::kBeforeAnnealing && progress >= schedule_.anneal_from) {
    StartAnnealing();
  } else {
    if (moves_ % kMovesPerWindow == 0 && best_.items.size() > kMostItems) StartKnapsack();
    if (knapsack_.Step()) Keep(knapsack_.best());
  }
}

}  // namespace nestd
