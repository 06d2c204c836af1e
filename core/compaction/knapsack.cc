#include "core/compaction/knapsack.h"

#include <numeric>

namespace nestd {
namespace {

constexpr size_t kFailuresKept = 12;
constexpr int kNoWare = -1;
constexpr int kNeighbours = 5;
constexpr size_t kMostWaresIn = 8;
constexpr int kTriesToTrade = 12;
constexpr double kBulkNoise = 0.15;  // So that a ware that seems a poor bargain gets its turn.

}  // namespace

Knapsack::Knapsack(const MoveTables& tables, uint64_t seed, const KnapsackSettings& settings)
    : catalog_(tables.exact->catalog()),
      settings_(settings),
      random_(seed),
      separator_(tables, random_) {}

void Knapsack::Start(const Scene& scene, std::vector<Ware> wares, const MoveTables& tables) {
  tables_ = tables;
  best_ = scene;
  wares_ = std::move(wares);
  std::erase_if(wares_, [&](const Ware& ware) {
    return std::ranges::all_of(catalog_.parts()[ware.part].orientations, [&](int orientation) {
      return scene.InnerFit(catalog_, orientation).empty();
    });
  });
  ware_of_part_.assign(catalog_.parts().size(), kNoWare);
  for (size_t ware = 0; ware < wares_.size(); ++ware) ware_of_part_[wares_[ware].part] = ware;
  failures_.clear();
  gain_ = settings_.first_gain;
  is_separating_ = is_done_ = false;
}

double Knapsack::PriceOf(const SceneItem& item) const {
  const int ware = ware_of_part_[catalog_[item.orientation].part];
  return ware == kNoWare ? 0 : wares_[ware].price;
}

double Knapsack::WorthOf(const Scene& scene) const {
  double worth = 0;
  for (int i = 0; i < scene.movable; ++i) worth += PriceOf(scene.items[i]);
  return worth;
}

double Knapsack::BulkOf(int part) const { return catalog_.parts()[part].bulk; }

int Knapsack::ItemNear(const Scene& scene, Point place, int among) {
  std::vector<std::pair<double, int>> items;
  items.reserve(scene.movable);
  for (int i = 0; i < scene.movable; ++i) items.emplace_back(Length(scene.items[i].at - place), i);
  const auto chosen = items.begin() + random_.Below(std::min(among, scene.movable));
  std::ranges::nth_element(items, chosen);
  return chosen->second;
}

Knapsack::Trade Knapsack::DrawTrade(const Scene& scene, Point place, double lacking,
                                    std::vector<int> spare) {
  Trade trade{.bulk = 0};
  const int leaving = scene.movable == 0 || random_.Chance(0.1) ? 0 : 1 + random_.Below(3);
  for (int i = 0; i < leaving; ++i) {
    const int among = i == 0 ? 2 : (random_.Chance(0.6) ? kNeighbours : scene.movable);
    const int item = ItemNear(scene, place, among);
    if (std::ranges::count(trade.items_out, item) > 0) continue;
    trade.items_out.push_back(item);
    const int part = catalog_[scene.items[item].orientation].part;
    lacking += PriceOf(scene.items[item]);
    trade.bulk -= BulkOf(part);
    if (ware_of_part_[part] != kNoWare) ++spare[ware_of_part_[part]];
  }
  const auto take = [&](int ware) {
    trade.wares_in.push_back(ware);
    --spare[ware];
    lacking -= wares_[ware].price;
    trade.bulk += BulkOf(wares_[ware].part);
  };
  for (int at_random = random_.Below(3); lacking > 0; --at_random) {
    if (trade.wares_in.size() == kMostWaresIn) return {};
    int enough = kNoWare;  // The least bulky that makes up what is lacking.
    int any = kNoWare;     // One that does not.
    double least = kInfinity;
    for (int ware = 0, seen = 0; ware < std::ssize(wares_); ++ware) {
      if (spare[ware] <= 0 || wares_[ware].price <= 0) continue;
      if (wares_[ware].price < lacking) {
        if (random_.Below(++seen) == 0) any = ware;
      } else if (const double bulk = BulkOf(wares_[ware].part) * (1 + kBulkNoise * random_.Unit());
                 bulk < least) {
        least = bulk;
        enough = ware;
      }
    }
    if (enough == kNoWare && any == kNoWare) return {};
    take(enough == kNoWare || (at_random > 0 && any != kNoWare) ? any : enough);
  }
  return trade;
}

bool Knapsack::StartTrade(Scene scene, Point place) {
  std::vector<int> spare;
  spare.reserve(wares_.size());
  for (const Ware& ware : wares_) spare.push_back(ware.most);
  for (int i = 0; i < scene.movable; ++i) {
    const int ware = ware_of_part_[catalog_[scene.items[i].orientation].part];
    if (ware != kNoWare) --spare[ware];
  }
  const double goal = Max(WorthOf(best_) * (1 + gain_), std::numeric_limits<double>::min());
  const double lacking = goal - WorthOf(scene);
  Trade trade;
  for (int draws = std::pow(settings_.most_draws + 1, random_.Unit()); draws > 0; --draws) {
    Trade drawn = DrawTrade(scene, place, lacking, spare);
    if (drawn.bulk < trade.bulk) trade = std::move(drawn);
  }
  if (trade.bulk == kInfinity) return false;

  // The largest newcomer takes the place of the largest item that leaves, and so on.
  std::ranges::stable_sort(trade.wares_in, {},
                           [&](int ware) { return -BulkOf(wares_[ware].part); });
  std::ranges::stable_sort(trade.items_out, {},
                           [&](int i) { return -catalog_[scene.items[i].orientation].size; });
  for (size_t i = 0; i < trade.wares_in.size(); ++i) {
    if (i == trade.items_out.size()) {
      trade.items_out.push_back(scene.movable);
      scene.items.insert(scene.items.begin() + scene.movable++, {.at = place});
    }
    SceneItem& item = scene.items[trade.items_out[i]];
    item.orientation = random_.Pick(catalog_.parts()[wares_[trade.wares_in[i]].part].orientations);
    Settle(catalog_, scene, item.at, random_, item);
  }
  std::vector<int> newcomers(trade.items_out.begin(),
                             trade.items_out.begin() + trade.wares_in.size());
  std::vector<int> gone(trade.items_out.begin() + newcomers.size(), trade.items_out.end());
  std::ranges::sort(gone, std::greater());
  for (const int item : gone) {
    // The last takes its index, so that the others keep their weights.
    scene.items[item] = scene.items[--scene.movable];
    scene.items.erase(scene.items.begin() + scene.movable);
    std::ranges::replace(newcomers, scene.movable, item);
  }
  separator_.Start(scene, tables_, settings_.patience);
  for (const int item : newcomers) separator_.MoveFirst(item, settings_.newcomer_moves);
  return true;
}

void Knapsack::Begin() {
  is_separating_ = true;
  if (!failures_.empty() && !random_.Chance(settings_.fresh_share)) {
    const double draw = random_.Unit();
    const Failure& failure = failures_[draw * draw * draw * failures_.size()];
    if (!random_.Chance(settings_.swap_share) && StartTrade(failure.scene, failure.trouble.at))
      return;
    Scene scene = failure.scene;
    SwapLargeParts(catalog_, failure.trouble, random_, scene);
    separator_.Start(scene, tables_, settings_.patience);
    return;
  }
  const Box& room = best_.container;
  for (int i = 0; i < kTriesToTrade; ++i) {
    const Point place{random_.Between(room.low.x, room.high.x),
                      random_.Between(room.low.y, room.high.y)};
    if (StartTrade(best_, place)) return;
    gain_ = Max(gain_ / 2, settings_.last_gain);
  }
  is_done_ = true;
}

void Knapsack::Fail() {
  gain_ = Max(gain_ / 2, settings_.last_gain);
  const double cost = separator_.least_cost();
  failures_.insert(std::ranges::upper_bound(failures_, cost, {}, &Failure::cost),
                   {separator_.best(), cost, separator_.trouble()});
  if (failures_.size() > kFailuresKept) failures_.pop_back();
}

bool Knapsack::Step() {
  if (!is_separating_ && !is_done_) Begin();
  if (is_done_) return false;
  const Separator::State state = separator_.Step();
  if (state == Separator::State::kBusy) return false;
  is_separating_ = false;
  if (state == Separator::State::kGaveUp) {
    Fail();
    return false;
  }
  best_ = separator_.best();
  failures_.clear();
  return true;
}

}  // namespace nestd
