#include "core/planning/sheets/box_step.h"

namespace nestd {
namespace {

constexpr double kHeat = 0.005;
constexpr double kCoolingRounds = 400'000;
// A turn has between these multiples of its quota.
constexpr double kLeastQuotas = 0.1;
constexpr double kMostQuotas = 16;
constexpr double kLeastBoxFill = 0.93;
constexpr double kMostBoxesPerSheet = 80;
constexpr int kRoundsPerSheet = 4000;
constexpr double kCut = 0.002;         // A share of a sheet's length.
constexpr double kNearlyBest = 0.997;  // A share of the fitness.

}  // namespace

bool AreBoxy(const Catalog& catalog, const std::vector<int>& copies) {
  // Boxes would keep their clearances from the stock's edges too.
  if (catalog.is_strip() || catalog.widest_gap() > catalog.problem().spacing) return false;
  double area = 0;
  double box_area = 0;
  double count = 0;
  for (size_t part = 0; part < copies.size(); ++part) {
    if (copies[part] == 0 || catalog.parts()[part].orientations.empty()) continue;
    const Box& box = catalog[catalog.parts()[part].orientations[0]].box;
    const double spacing = catalog.problem().spacing;
    area += copies[part] *
            (catalog.parts()[part].area + spacing * (box.width() + box.height() + spacing));
    box_area += copies[part] * LeastBoxArea(catalog, part);
    count += copies[part];
  }
  const double sheet = std::ranges::max(catalog.stocks(), {}, &Stock::area).area;
  return count > 0 && area >= kLeastBoxFill * box_area &&
         count * sheet <= kMostBoxesPerSheet * box_area;
}

PlanLayout PackBoxes(Lanes& lanes, Monitor& monitor, int stock, const std::vector<Ware>& wares,
                     Random& random) {
  const Catalog& catalog = lanes.catalog();
  std::vector<int> copies;
  std::vector<double> prices(catalog.parts().size());
  const double share = Min(1, 6.0 / wares.size()) * catalog.stocks()[stock].area;
  for (const Ware& ware : wares) {
    const double most = Min(ware.most, 1 + share / LeastBoxArea(catalog, ware.part));
    copies.insert(copies.end(), Min(most, 2 * kMostBoxesPerSheet), ware.part);
    prices[ware.part] = ware.price;
  }
  std::vector<std::pair<double, PlanLayout>> results(lanes.count(), {kInfinity, {stock}});
  const Alarm alarm = monitor.time().alarm();
  const uint64_t seed = random.Bits();
  lanes.ForEach(results.size(), alarm, [&](int /*lane*/, int index) {
    Random own(seed + index);
    BoxPacking packing(catalog, {stock}, copies, prices);
    for (int round = 0; round < kRoundsPerSheet && !packing.holds_all() && !alarm.Rang(); ++round) {
      packing.Step(kHeat, own);
      if (packing.absent_price() >= results[index].first) continue;
      results[index] = {packing.absent_price(), packing.Layouts()[0]};
    }
  });
  monitor.stats().moves += kRoundsPerSheet * results.size();
  return std::ranges::min(results, {}, &std::pair<double, PlanLayout>::first).second;
}

BoxStep::BoxStep(Lanes& lanes, Monitor& monitor, Random& random)
    : lanes_(lanes), monitor_(monitor) {
  if (!AreBoxy(lanes.catalog(), MissingCopies(lanes.catalog(), {}))) return;
  for (int lane = 0; lane < lanes.count(); ++lane) packings_.push_back({Random(random.Bits())});
}

void BoxStep::Restart() {
  const Catalog& catalog = lanes_.catalog();
  record_ = monitor_.score();
  has_succeeded_ = false;
  others_ = monitor_.best();
  std::vector<int> stocks;
  std::vector<int> copies;
  std::erase_if(others_.layouts, [&](const PlanLayout& layout) {
    if (!catalog.stocks()[layout.stock].is_plain()) return false;
    stocks.push_back(layout.stock);
    for (const Item& item : layout.items) copies.push_back(catalog[item.orientation].part);
    return true;
  });
  std::vector<double> prices(catalog.parts().size());
  for (const int part : copies) prices[part] = LeastBoxArea(catalog, part);
  for (Lane& lane : packings_) {
    lane.packing.reset();
    if (stocks.size() > 1) lane.packing.emplace(catalog, stocks, copies, prices);
  }
}

void BoxStep::Collect(int lane) {
  const Catalog& catalog = lanes_.catalog();
  const BoxPacking full = *packings_[lane].packing;
  Plan plan = others_;
  for (PlanLayout& layout : full.Layouts()) plan.layouts.push_back(std::move(layout));
  Tidy(catalog, plan);
  const Score score = ScoreOf(catalog, plan);
  const bool saves_stock = !has_succeeded_ || CompareStock(score, *record_) < 0;
  if (saves_stock || IsBetter(score, *record_)) record_ = score;
  has_succeeded_ = true;
  monitor_.Offer(std::move(plan));
  // Every other lane aims straight at a whole sheet less, while the area allows it.
  for (int other = 0; other < std::ssize(packings_); ++other) {
    if (other != lane && !saves_stock) continue;
    std::optional<BoxPacking>& packing = packings_[other].packing;
    packing = full;
    if (other % 2 == 1 && packing->ShortenEmptiest(1)) continue;
    if (!packing->ShortenEmptiest(kCut)) packing.reset();
  }
}

bool BoxStep::Work(Quota quota) {
  if (packings_.empty() || !monitor_.score().places_all_that_fit) return false;
  if (!record_ || CompareStock(monitor_.score(), *record_) < 0) Restart();
  const bool leads = has_succeeded_ && record_->fitness >= kNearlyBest * monitor_.score().fitness;
  effort_ = Clamp(effort_ * (leads ? 2 : 0.7), kLeastQuotas, kMostQuotas);
  const auto is_open = [](const Lane& lane) { return lane.packing.has_value(); };
  for (int64_t moves = quota.moves * effort_; moves > 0 && monitor_.Continue(quota);) {
    if (std::ranges::none_of(packings_, is_open)) return false;
    const int64_t made = lanes_.RunSlice(monitor_.time().alarm(), [&](int index) {
      Lane& lane = packings_[index];
      if (!lane.packing || lane.packing->holds_all()) return false;
      // It cools again and again, since the rounds that it will get are not known.
      const double phase = std::fmod(++lane.rounds / kCoolingRounds, 1);
      lane.packing->Step(kHeat * (1 - phase), lane.random);
      return true;
    });
    monitor_.stats().moves += made;
    moves -= made + 1;
    for (size_t lane = 0; lane < packings_.size(); ++lane) {
      if (is_open(packings_[lane]) && packings_[lane].packing->holds_all()) Collect(lane);
    }
  }
  return true;
}

}  // namespace nestd
