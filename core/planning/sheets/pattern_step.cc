#include "core/planning/sheets/pattern_step.h"

#include <numeric>

#include "core/planning/sheets/few_patterns.h"
#include "core/planning/sheets/parallel_filler.h"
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

class PatternStep {
 public:
  PatternStep(const Crew& crew, SheetPool& pool)
      : crew_(crew),
        catalog_(crew.catalog),
        pool_(pool),
        schedule_(crew.schedule().patterns),
        pace_(1 - 1.0 / std::max(2, CountSheets(crew.monitor.best()))),
        until_(schedule_.until * pace_),
        search_(crew, &pool) {}

  void Work() {
    const bool counts_patterns = catalog_.problem().pattern_cost > 0;
    // At once, since a short job may end while sheets are decoded.
    if (counts_patterns) OfferFewPatterns(crew_, pool_);
    program_.emplace(pool_, DemandLeft(catalog_, {}));
    Price();
    const double start = crew_.progress();
    // Decoded sheets come quickly, and set the prices roughly.
    for (int i = kDecodedPerKind * program_->demand().kinds();
         i > 0 && !relaxation_.uses.empty() &&
         crew_.monitor.Continue({.until = start + schedule_.decoding_share});
         --i) {
      DecodeSheet();
      Price();
    }
    const double dive_from = schedule_.dive_from * pace_ * pace_;
    Improve(counts_patterns ? std::midpoint(dive_from, until_) : dive_from, true);
    // Whole sheets, once fixed, would settle the mix of sizes too early.
    if (catalog_.stocks().size() > 1) OfferRoundings(crew_, pool_, {}, kUsualNodes);
    Dive();
    if (counts_patterns) OfferFewPatterns(crew_, pool_);
  }

 private:
  void Price() {
    relaxation_ = program_->Relax(crew_.alarm());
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

  std::vector<Ware> Wares() const {
    std::vector<Ware> wares;
    for (int part = 0; part < std::ssize(prices_); ++part) {
      const int copies = program_->demand().copies[part];
      if (copies > 0) wares.push_back({part, prices_[part], copies});
    }
    return wares;
  }

  const PooledSheet& DrawUsedSheet() {
    const auto earliest = std::ranges::min_element(
        relaxation_.uses, {}, [&, seed = crew_.random.Bits()](const SheetUse& use) {
          return -std::log1p(-Random(seed + use.sheet).Unit()) / std::pow(use.count, kUsePower);
        });
    return pool_[earliest->sheet];
  }

  int DrawStock() {
    const std::vector<int>& spare = program_->demand().sheets;
    const int any = crew_.random.Below(spare.size());
    return spare[any] > 0 && crew_.random.Chance(0.5) ? any : DrawUsedSheet().layout.stock;
  }

  // Adds a sheet to the pool: with the largest parts first or the dearest for their bulk, whichever
  // is worth more.
  PlanLayout DecodeSheet() {
    const std::vector<Ware> wares = Wares();
    std::vector<double> bargains(prices_.size());
    for (const Ware& ware : wares)
      bargains[ware.part] =
          ware.price / catalog_.parts()[ware.part].bulk * crew_.random.Between(0.9, 1);
    std::vector<std::vector<Run>> orders(2, LargestFirst(catalog_, wares));
    std::ranges::stable_sort(orders[1], {}, [&](const Run& run) { return -bargains[run.part]; });
    std::vector<PlanLayout> layouts(orders.size(), {DrawStock()});
    crew_.lanes.ForEach(orders.size(), crew_.alarm(), [&](int lane, int index) {
      crew_.MakeDecoder(lane).Fill(layouts[index], orders[index]);
    });
    for (const PlanLayout& layout : layouts) crew_.monitor.stats().moves += layout.items.size();
    PlanLayout best = std::ranges::max(
        layouts, {}, [&](const PlanLayout& layout) { return WorthOf(catalog_, layout, wares); });
    pool_.Add(best);
    return best;
  }

  void Assign(int lane) {
    const bool is_fresh = crew_.random.Chance(kFreshShare);
    PlanLayout layout = is_fresh ? DecodeSheet() : DrawUsedSheet().layout;
    std::vector<Ware> wares = Wares();
    if (catalog_.problem().pattern_cost > 0 && !crew_.monitor.best().layouts.empty() &&
        crew_.random.Chance(0.5)) {
      layout = DrawRepeatedSheet(catalog_, crew_.monitor.best(), crew_.random, wares);
    }
    const int64_t moves = kMovesPerItem * (layout.items.size() + 1) * (is_fresh ? kFreshEffort : 1);
    search_.Assign(lane, layout, std::move(wares), {std::min<int64_t>(moves, kMostMoves)},
                   is_fresh);
  }

  void PrunePool() {
    const Demand demand = program_->demand();
    const size_t kept = std::max<size_t>(pool_.size() / 2, relaxation_.uses.size());
    pool_.Keep(relaxation_.MostPromising(pool_, demand, kept));
    program_.emplace(pool_, demand);
    Price();
  }

  void Improve(double until, bool may_offer) {
    int64_t next_offer = 0;
    double offered_cost = kInfinity;
    for (int idle_rounds = 0;
         idle_rounds < kMostIdleRounds && crew_.monitor.Continue({.until = until});) {
      const int64_t before = crew_.monitor.stats().moves;
      for (int lane = 0; lane < crew_.lanes.count(); ++lane) {
        if (search_.is_busy(lane)) continue;
        Price();
        if (pool_.size() > kMostPooled) PrunePool();
        if (relaxation_.uses.empty()) return;
        Assign(lane);
      }
      search_.Work();
      idle_rounds =
          crew_.monitor.stats().moves - before > 2 * crew_.lanes.count() ? 0 : idle_rounds + 1;
      if (may_offer && crew_.monitor.stats().moves >= next_offer &&
          relaxation_.cost < offered_cost) {
        OfferRoundings(crew_, pool_, fixed_, 0);
        if (catalog_.problem().pattern_cost > 0) OfferFewPatterns(crew_, pool_);
        offered_cost = relaxation_.cost;
        next_offer =
            crew_.monitor.stats().moves + kMovesPerRoundedKind * program_->demand().kinds();
      }
    }
    Price();
  }

  void Dive() {
    while (crew_.monitor.Continue()) {
      const bool is_first = fixed_.patterns.empty();
      FixSheets(pool_, relaxation_.uses, fixed_);
      program_.emplace(pool_, DemandLeft(catalog_, fixed_));
      Price();
      double sheets = 0;
      for (const SheetUse& use : relaxation_.uses) sheets += use.count;
      const double progress = crew_.progress();
      const bool is_last = sheets < kLastSheets || progress >= until_;
      if (!is_last) {
        search_.Rest();
        const double stages = Max(1, sheets - kLastSheets + 0.5);
        Improve(progress + (until_ - progress) / stages, false);
      }
      OfferRoundings(crew_, pool_, fixed_, is_first || sheets < 2 * kLastSheets ? kUsualNodes : 0);
      if (is_last) return;
    }
  }

  Crew crew_;
  const Catalog& catalog_;
  SheetPool& pool_;
  const Schedule::Patterns& schedule_;
  double pace_;  // Scales the schedule.
  double until_;
  ParallelFiller search_;
  Plan fixed_;
  std::optional<CoverProgram> program_;  // For what the fixed sheets leave.
  Relaxation relaxation_;
  std::vector<double> prices_;  // Steadier than the relaxation's, and of the same sum.
};

}  // namespace

void GenerateColumns(const Crew& crew, SheetPool& pool) { PatternStep(crew, pool).Work(); }

}  // namespace nestd
