#include "core/planning/shear/columns.h"

#include "core/planning/shear/filling.h"
#include "core/planning/shear/layouts.h"
#include "core/planning/shear/strips.h"
#include "core/planning/sheets/rounding.h"

namespace nestd::shear {
namespace {

constexpr int kMostKinds = 300;
constexpr int kLeastCopiesPerKind = 2;
constexpr int kFillingsAtOnce = 4;
constexpr int64_t kNewSheetWork = 700 * kWorkPerMove;
constexpr int64_t kKnownSheetWork = 150 * kWorkPerMove;
constexpr double kLeastGain = 2e-4;  // A share of a sheet's cost.
constexpr int kRootPatience = 4;     // Rounds without a gain.
constexpr double kRootShare = 0.5;   // Of the time.
constexpr double kDiveShare = 0.12;  // Of the time that is left, for each fixing.
constexpr double kSmoothing = 0.7;
constexpr int kIntegerNodes = 100;
constexpr int kPoolSize = 1000;

}  // namespace

bool ColumnStep::Suits() const {
  const Demand demand = DemandLeft(crew_.catalog, {});
  return demand.kinds() <= kMostKinds && CountSheets(crew_.monitor.best()) > 1 &&
         (demand.sheets.size() > 1 || demand.total() >= kLeastCopiesPerKind * demand.kinds());
}

std::vector<Lot> ColumnStep::LotsAt(const std::vector<double>& prices, const Demand& demand) const {
  const Blanks& blanks = crew_.blanks;
  // A part that has no price yet still makes a sheet more useful later.
  const double least_rate = 1e-4 / UsualStock(crew_.catalog).area;
  std::vector<Lot> lots;
  for (int part = 0; part < std::ssize(prices); ++part) {
    if (demand.copies[part] == 0) continue;
    lots.push_back({part, demand.copies[part], prices[part] + least_rate * blanks.area(part)});
  }
  std::ranges::stable_sort(lots, std::greater(),
                           [&](const Lot& lot) { return lot.price / blanks.area(lot.part); });
  return lots;
}

Relaxation ColumnStep::Generate(CoverProgram& program, int patience, double until) {
  const Demand& demand = program.demand();
  const Alarm alarm = crew_.alarm();
  std::vector<int> stocks;
  for (int stock = 0; stock < std::ssize(demand.sheets); ++stock) {
    if (demand.sheets[stock] > 0) stocks.push_back(stock);
  }
  Relaxation relaxation = program.Relax(alarm);
  // The prices swing from round to round. Sheets for their running mean stay useful for longer.
  std::vector<double> mean_prices = relaxation.part_prices;
  patience += stocks.size() / 2;
  for (int idle = 0;
       idle < patience && !stocks.empty() && crew_.monitor.Continue({.until = until});) {
    for (size_t part = 0; part < mean_prices.size(); ++part) {
      mean_prices[part] = std::lerp(relaxation.part_prices[part], mean_prices[part], kSmoothing);
    }
    const std::array lots{LotsAt(relaxation.part_prices, demand), LotsAt(mean_prices, demand)};
    std::vector<PlanLayout> found(kFillingsAtOnce);
    const uint64_t seed = crew_.random.Bits();
    crew_.Run(kFillingsAtOnce, [&](int, int task) {
      Random random(seed + task);
      Filling filling;
      if (task < 2 || relaxation.uses.empty()) {
        std::vector<Lot> drawn = lots[task % 2];
        DrawLots(drawn, random);
        filling = FillAnew(crew_.blanks, stocks[(next_stock_ + task) % stocks.size()],
                           std::move(drawn), kNewSheetWork, random.Bits(), alarm);
      } else {
        filling = Refill(crew_.blanks, pool_[random.Pick(relaxation.uses).sheet].layout, lots[0],
                         kKnownSheetWork, random.Bits(), alarm);
      }
      found[task] = std::move(filling.layout);
      return filling.work;
    });
    next_stock_ += stocks.size() % 2 == 0 ? 3 : 2;
    ++idle;
    for (PlanLayout& layout : found) {
      const double loss = relaxation.LossOf({layout, TallyOf(crew_.catalog, layout)}, demand);
      if (loss < -kLeastGain * relaxation.stock_prices[layout.stock] - 1e-9) idle = 0;
      pool_.Add(std::move(layout));
    }
    relaxation = program.Relax(alarm);
    crew_.monitor.stats().moves += demand.kinds();
  }
  return relaxation;
}

void ColumnStep::ThinPool() {
  if (pool_.size() <= kPoolSize) return;
  const Demand demand = DemandLeft(crew_.catalog, {});
  const Relaxation relaxation = CoverProgram(pool_, demand).Relax(crew_.alarm());
  pool_.Keep(relaxation.MostPromising(pool_, demand, kPoolSize));
}

Plan ColumnStep::Finished(Plan cover) const {
  Plan plan = WithoutSurplus(crew_.catalog, std::move(cover));
  CloseGaps(crew_.blanks, plan);
  return CompleteInStrips(crew_.blanks, std::move(plan));
}

std::vector<Plan> ColumnStep::MakePlans(double until) {
  Monitor& monitor = crew_.monitor;
  ThinPool();
  Plan cover;
  for (bool is_root = true; monitor.Continue(); is_root = false) {
    CoverProgram program(pool_, DemandLeft(crew_.catalog, cover));
    if (program.demand().is_met()) break;
    Relaxation relaxation = is_root
                                ? Generate(program, kRootPatience, crew_.After(kRootShare, until))
                                : Generate(program, 1, crew_.After(kDiveShare, until));
    if (relaxation.uses.empty()) break;
    // Later dives fix a little less at first, and so go other ways.
    for (SheetUse& use : relaxation.uses) {
      if (is_root && dives_ > 0 && use.count >= 1 && crew_.random.Chance(0.3)) use.count -= 1;
    }
    FixSheets(pool_, relaxation.uses, cover);
  }
  ++dives_;
  if (monitor.time().alarm().Rang()) return {};
  std::vector<Plan> plans{Finished(std::move(cover))};
  if (monitor.Continue()) {
    CoverProgram program(pool_, DemandLeft(crew_.catalog, {}));
    const std::vector<SheetUse> uses =
        program.SolveInIntegers(kIntegerNodes, false, monitor.time().AlarmAfter(0.1));
    if (Plan whole; AddWholeSheets(pool_, uses, whole)) plans.push_back(Finished(std::move(whole)));
  }
  return plans;
}

}  // namespace nestd::shear
