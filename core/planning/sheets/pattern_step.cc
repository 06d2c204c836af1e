#include "core/planning/sheets/pattern_step.h"

#include <numeric>

#include "core/planning/sheets/few_patterns.h"
#include "core/planning/sheets/rounding.h"

namespace nestd {
namespace {

constexpr int kDecodedPerKind = 3;
// The weights, in a part's price, of its bulk and of its price before.
constexpr double kBulkWeight = 0.1;
constexpr double kSmoothing = 0.3;
constexpr double kUsePower = 0.5;  // A sheet's odds to be searched grow so with its count.
// This share of the searches starts from a newly decoded sheet, with so many times the moves.
constexpr double kFreshShare = 0.15;
constexpr double kFreshEffort = 2;
constexpr double kMovesPerItem = 700;
constexpr int64_t kMostMoves = 300'000;
constexpr double kLastSheets = 2.2;  // So many are left to the evolution.
constexpr int kMostPooled = 3000;
constexpr int kMostIdleRounds = 200;
// Roundings take about a tenth of the work at most.
constexpr double kMovesPerRoundedKind = 30'000;

// Scales prices so that the whole demand is worth 1.
void Normalize(const Demand& demand, std::vector<double>& prices) {
  const double sum = std::inner_product(prices.begin(), prices.end(), demand.copies.begin(), 0.0);
  for (double& price : prices) price = sum > 0 ? price / sum : 0;
}

}  // namespace

PatternStep::PatternStep(Lanes& lanes, Monitor& monitor, SheetPool& pool, Random& random)
    : lanes_(lanes),
      catalog_(lanes.catalog()),
      monitor_(monitor),
      pool_(pool),
      random_(random),
      schedule_(monitor.schedule().patterns),
      pace_(1 - 1.0 / std::max(2, CountSheets(monitor.best()))),
      until_(schedule_.until * pace_),
      search_(lanes, monitor, &pool, random) {}

void PatternStep::Price() {
  relaxation_ = program_->Relax(monitor_.time().alarm());
  std::vector<double> duals = relaxation_.part_prices;
  std::vector<double> bulks;
  bulks.reserve(duals.size());
  for (const PreparedPart& part : catalog_.parts()) bulks.push_back(part.bulk);
  if (prices_.empty()) prices_ = bulks;
  for (std::vector<double>* prices : {&duals, &bulks, &prices_}) {
    Normalize(program_->demand(), *prices);
  }
  // The duals swing widely from one relaxation to the next (Wentges, 1997).
  for (size_t part = 0; part < duals.size(); ++part) {
    prices_[part] =
        std::lerp(std::lerp(duals[part], bulks[part], kBulkWeight), prices_[part], kSmoothing);
  }
}

std::vector<Ware> PatternStep::Wares() const {
  std::vector<Ware> wares;
  for (int part = 0; part < std::ssize(prices_); ++part) {
    const int copies = program_->demand().copies[part];
    if (copies > 0) wares.push_back({part, prices_[part], copies});
  }
  return wares;
}

const PooledSheet& PatternStep::DrawUsedSheet() {
  const auto earliest = std::ranges::min_element(
      relaxation_.uses, {}, [&, seed = random_.Bits()](const SheetUse& use) {
        return -std::log1p(-Random(seed + use.sheet).Unit()) / std::pow(use.count, kUsePower);
      });
  return pool_[earliest->sheet];
}

int PatternStep::DrawStock() {
  const std::vector<int>& spare = program_->demand().sheets;
  const int any = random_.Below(spare.size());
  return spare[any] > 0 && random_.Chance(0.5) ? any : DrawUsedSheet().layout.stock;
}

// Adds a sheet to the pool: with the largest parts first or the dearest for their bulk, whichever
// is worth more.
PlanLayout PatternStep::DecodeSheet() {
  const std::vector<Ware> wares = Wares();
  std::vector<double> bargains(prices_.size());
  for (const Ware& ware : wares)
    bargains[ware.part] = ware.price / catalog_.parts()[ware.part].bulk * random_.Between(0.9, 1);
  std::vector<std::vector<Run>> orders(2, LargestFirst(catalog_, wares));
  std::ranges::stable_sort(orders[1], {}, [&](const Run& run) { return -bargains[run.part]; });
  std::vector<PlanLayout> layouts(orders.size(), {DrawStock()});
  const Alarm alarm = monitor_.time().alarm();
  lanes_.ForEach(orders.size(), alarm, [&](int lane, int index) {
    lanes_.MakeDecoder(lane, alarm).Fill(layouts[index], orders[index]);
  });
  for (const PlanLayout& layout : layouts) monitor_.stats().moves += layout.items.size();
  PlanLayout best = std::ranges::max(
      layouts, {}, [&](const PlanLayout& layout) { return WorthOf(catalog_, layout, wares); });
  pool_.Add(best);
  return best;
}

void PatternStep::Assign(int lane) {
  const bool is_fresh = random_.Chance(kFreshShare);
  PlanLayout layout = is_fresh ? DecodeSheet() : DrawUsedSheet().layout;
  std::vector<Ware> wares = Wares();
  if (catalog_.problem().pattern_cost > 0 && !monitor_.best().layouts.empty() &&
      random_.Chance(0.5)) {
    layout = DrawRepeatedSheet(catalog_, monitor_.best(), random_, wares);
  }
  const int64_t moves = kMovesPerItem * (layout.items.size() + 1) * (is_fresh ? kFreshEffort : 1);
  search_.Assign(lane, layout, std::move(wares), {std::min<int64_t>(moves, kMostMoves)}, is_fresh);
}

void PatternStep::PrunePool() {
  std::vector<double> losses;
  losses.reserve(pool_.size());
  const Demand demand = program_->demand();
  for (int i = 0; i < pool_.size(); ++i) losses.push_back(relaxation_.LossOf(pool_[i], demand));
  for (const SheetUse& use : relaxation_.uses) losses[use.sheet] = -kInfinity;
  std::vector<int> sheets(pool_.size());
  std::iota(sheets.begin(), sheets.end(), 0);
  std::ranges::stable_sort(sheets, {}, [&](int sheet) { return losses[sheet]; });
  sheets.resize(std::max<size_t>(pool_.size() / 2, relaxation_.uses.size()));
  pool_.Keep(sheets);
  program_.emplace(pool_, demand);
  Price();
}

void PatternStep::Improve(double until, bool may_offer) {
  int64_t next_offer = 0;
  double offered_cost = kInfinity;
  for (int idle_rounds = 0; idle_rounds < kMostIdleRounds && monitor_.Continue({.until = until});) {
    const int64_t before = monitor_.stats().moves;
    for (int lane = 0; lane < lanes_.count(); ++lane) {
      if (search_.is_busy(lane)) continue;
      Price();
      if (pool_.size() > kMostPooled) PrunePool();
      if (relaxation_.uses.empty()) return;
      Assign(lane);
    }
    search_.Work();
    idle_rounds = monitor_.stats().moves - before > 2 * lanes_.count() ? 0 : idle_rounds + 1;
    if (may_offer && monitor_.stats().moves >= next_offer && relaxation_.cost < offered_cost) {
      OfferRoundings(lanes_, monitor_, pool_, fixed_, 0);
      if (catalog_.problem().pattern_cost > 0) OfferFewPatterns(lanes_, monitor_, pool_, random_);
      offered_cost = relaxation_.cost;
      next_offer = monitor_.stats().moves + kMovesPerRoundedKind * program_->demand().kinds();
    }
  }
  Price();
}

void PatternStep::Dive() {
  while (monitor_.Continue()) {
    const bool is_first = fixed_.patterns.empty();
    if (!AddWholeSheets(pool_, relaxation_.uses, fixed_)) {
      AddLargestUses(pool_, relaxation_.uses, fixed_);
    }
    program_.emplace(pool_, DemandLeft(catalog_, fixed_));
    Price();
    double sheets = 0;
    for (const SheetUse& use : relaxation_.uses) sheets += use.count;
    const double progress = monitor_.time().progress();
    const bool is_last = sheets < kLastSheets || progress >= until_;
    if (!is_last) {
      search_.Rest();
      const double stages = Max(1, sheets - kLastSheets + 0.5);
      Improve(progress + (until_ - progress) / stages, false);
    }
    OfferRoundings(lanes_, monitor_, pool_, fixed_,
                   is_first || sheets < 2 * kLastSheets ? kUsualNodes : 0);
    if (is_last) return;
  }
}

void PatternStep::Work() {
  const bool counts_patterns = catalog_.problem().pattern_cost > 0;
  // At once, since a short job may end while sheets are decoded.
  if (counts_patterns) OfferFewPatterns(lanes_, monitor_, pool_, random_);
  program_.emplace(pool_, DemandLeft(catalog_, {}));
  Price();
  const double start = monitor_.time().progress();
  // Decoded sheets come quickly, and set the prices roughly.
  for (int i = kDecodedPerKind * program_->demand().kinds();
       i > 0 && !relaxation_.uses.empty() &&
       monitor_.Continue({.until = start + schedule_.decoding_share});
       --i) {
    DecodeSheet();
    Price();
  }
  const double dive_from = schedule_.dive_from * pace_ * pace_;
  Improve(counts_patterns ? std::midpoint(dive_from, until_) : dive_from, true);
  // Whole sheets, once fixed, would settle the mix of sizes too early.
  if (catalog_.stocks().size() > 1) OfferRoundings(lanes_, monitor_, pool_, {}, kUsualNodes);
  Dive();
  if (counts_patterns) OfferFewPatterns(lanes_, monitor_, pool_, random_);
}

}  // namespace nestd
