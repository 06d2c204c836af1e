#include "core/planning/shear/sequence.h"

#include <numeric>
#include <set>

#include "core/planning/shear/filling.h"
#include "core/planning/shear/strips.h"
#include "core/planning/sheets/cover_program.h"

namespace nestd::shear {
namespace {

constexpr double kFirstSheetWork = 20 * kWorkPerMove;
constexpr double kMostSheetWork = 300 * kWorkPerMove;
constexpr size_t kStocksTried = 4;  // For each pattern.
constexpr int kCountsTried = 4;
constexpr double kMostSizeBonus = 0.12;  // As an exponent of the area.
constexpr double kCorrection = 0.3;
constexpr double kSheetsInHand = 2;
constexpr double kLaterWeight = 0.7;  // Of each further rank's prices.
constexpr double kLeastWeight = 0.1;

class PatternSequence {
 public:
  PatternSequence(const Crew& crew, std::vector<double>& markups, double sheet_work)
      : blanks_(crew.blanks),
        catalog_(crew.catalog),
        alarm_(crew.alarm()),
        random_(crew.random.Bits()),
        markups_(markups),
        sheet_work_(sheet_work),
        pattern_cost_(catalog_.problem().pattern_cost * random_.Between(0.3, 2)),
        demand_(DemandLeft(catalog_, {})),
        stocks_(StocksByPrice(catalog_)) {
    const double bonus = kMostSizeBonus * random_.Unit();
    for (int part = 0; part < std::ssize(demand_.copies); ++part) {
      if (demand_.copies[part] == 0) continue;
      const int rank = catalog_.parts()[part].rank;
      lots_.push_back(
          crew.is_short()
              ? Lot{part, 0, blanks_.WorthOf(part) * PriorityWeight(catalog_, rank), rank}
              : Lot{part, 0, markups[part] * std::pow(blanks_.area(part), 1 + bonus),
                    catalog_.parts()[part].day});
    }
    std::ranges::stable_sort(lots_, {}, [&](const Lot& lot) {
      return std::pair(lot.rank, -lot.price / blanks_.area(lot.part));
    });
    std::ranges::stable_partition(stocks_, [&](int stock) { return blanks_.CostOf(stock) == 0; });
  }

  bool is_done() const { return lots_.empty() || stocks_.empty(); }
  Plan TakePlan() { return std::move(plan_); }

  // Returns the work that it has done.
  int64_t RunSlice() {
    work_ = 0;
    while (!is_done() && work_ < kSliceWork && !alarm_.Rang()) AddPattern();
    return work_;
  }

 private:
  // The cheapest for its area, and some others.
  std::vector<int> DrawStocks() {
    std::vector<int> drawn = stocks_;
    const size_t count = blanks_.CostOf(drawn[0]) == 0 ? 1 : std::min(kStocksTried, drawn.size());
    for (size_t i = 1; i < count; ++i)
      std::swap(drawn[i], drawn[i + random_.Below(drawn.size() - i)]);
    drawn.resize(count);
    return drawn;
  }

  // How often a pattern is to be cut at least. Where patterns cost, it is worth some waste to use
  // up a part, or all of them.
  std::set<int> DrawCounts(int stock) {
    std::set<int> counts{1};
    if (pattern_cost_ == 0) return counts;
    double sheets = 0;
    int divisor = 0;
    for (const Lot& lot : lots_) {
      sheets += demand_.copies[lot.part] * blanks_.area(lot.part) / AreaOf(blanks_.bed(stock).room);
      divisor = std::gcd(divisor, demand_.copies[lot.part]);
    }
    for (int parts = Clamp(divisor / sheets, 1, kMostLots); parts > 0; --parts) {
      if (divisor % parts != 0) continue;
      counts.insert(divisor / parts);
      if (counts.size() > 2) break;
    }
    for (int i = 0; i < kCountsTried; ++i) {
      const int copies = demand_.copies[random_.Pick(lots_).part];
      const double aim = std::ceil(sheets * std::pow(random_.Between(0.2, 1.1), 2));
      counts.insert(copies / static_cast<int>(Max(1, copies / aim)));
    }
    std::erase_if(counts, [&](int count) { return count > demand_.sheets[stock]; });
    return counts;
  }

  Pattern Make(int stock, int least_count) {
    std::vector<Lot> lots;
    double room = kSheetsInHand * AreaOf(blanks_.bed(stock).room);
    double weight = 1;
    for (const Lot& lot : lots_) {
      const int count = demand_.copies[lot.part] / least_count;
      if (count == 0) continue;
      // Parts of a later rank are wanted only while the earlier ones leave little choice.
      if (!lots.empty() && lot.rank != lots.back().rank) {
        if (room <= 0) break;
        weight = Max(kLeastWeight, weight * kLaterWeight);
      }
      lots.push_back({lot.part, count, weight * lot.price, lot.rank});
      room -= count * blanks_.area(lot.part);
    }
    const bool has_all = lots.size() == lots_.size() && lots.size() <= kMostLots;
    DrawLots(lots, random_);
    Filling filling =
        FillAnew(blanks_, stock, std::move(lots), sheet_work_, random_.Bits(), alarm_);
    work_ += filling.work + 4 * lots_.size();
    const int count = RepeatsOf(catalog_, filling.layout, demand_);
    if (!has_all) FillGaps(filling.layout, filling.layout.items.empty() ? least_count : count);
    const int repeats = RepeatsOf(catalog_, filling.layout, demand_);
    return {std::move(filling.layout), repeats};
  }

  // From all parts, and not only those that were drawn.
  void FillGaps(PlanLayout& layout, int count) {
    std::vector<int> copies = demand_.copies;
    for (const Item& item : layout.items) copies[catalog_[item.orientation].part] -= count;
    std::vector<Run> runs;
    for (const Lot& lot : lots_) {
      if (copies[lot.part] >= count)
        runs.push_back({.part = lot.part, .count = copies[lot.part] / count});
    }
    TopUp(blanks_, layout, runs, kInfinity, alarm_);
  }

  double WorthOf(const Pattern& pattern) const {
    double worth = 0;
    for (const auto& [part, copies] : TallyOf(catalog_, pattern.layout)) {
      worth += copies * std::ranges::find(lots_, part, &Lot::part)->price;
    }
    return worth * pattern.count;
  }

  void AddPattern() {
    Pattern best;
    double least = kInfinity;
    for (const int stock : DrawStocks()) {
      for (const int count : DrawCounts(stock)) {
        Pattern pattern = Make(stock, count);
        // Nothing that is left fits it.
        if (pattern.layout.items.empty() && count == 1) demand_.sheets[stock] = 0;
        if (pattern.layout.items.empty()) continue;
        const double rate =
            (pattern.count * blanks_.CostOf(stock) + pattern_cost_) / WorthOf(pattern);
        if (rate >= least) continue;
        least = rate;
        best = std::move(pattern);
      }
    }
    if (!best.layout.items.empty()) Cut(std::move(best));
    std::erase_if(stocks_, [&](int stock) { return demand_.sheets[stock] == 0; });
  }

  void Cut(Pattern pattern) {
    const PlanLayout& layout = pattern.layout;
    const double markup = AreaOf(blanks_.bed(layout.stock).room) / blanks_.AreaOn(layout);
    for (const auto& [part, copies] : TallyOf(catalog_, layout)) {
      demand_.copies[part] -= copies * pattern.count;
      const double share = 1.0 * copies * pattern.count / catalog_.parts()[part].required;
      markups_[part] = std::lerp(markups_[part], Min(markup, 2), kCorrection * share);
    }
    demand_.sheets[layout.stock] -= pattern.count;
    std::erase_if(lots_, [&](const Lot& lot) { return demand_.copies[lot.part] == 0; });
    plan_.patterns.push_back(std::move(pattern));
  }

  const Blanks& blanks_;
  const Catalog& catalog_;
  Alarm alarm_;
  Random random_;
  std::vector<double>& markups_;
  double sheet_work_;
  double pattern_cost_;
  Demand demand_;
  std::vector<int> stocks_;  // Those that are left, the cheapest for its area first.
  std::vector<Lot>
      lots_;  // The parts that are left, by rank and then the dearest for its area first.
  Plan plan_;
  int64_t work_ = 0;
};

}  // namespace

SequenceStep::SequenceStep(const Crew& crew)
    : crew_(crew),
      markups_(crew.lanes.count(), std::vector<double>(crew.catalog.parts().size(), 1)),
      most_work_(kFirstSheetWork) {}

std::vector<Plan> SequenceStep::MakePlans(double until) {
  const Catalog& catalog = crew_.catalog;
  const Plan& best = crew_.monitor.best();
  const double fillings = (1.0 + best.patterns.size() + best.layouts.size()) * markups_.size() *
                          std::min(kStocksTried, catalog.stocks().size()) *
                          (catalog.problem().pattern_cost > 0 ? kCountsTried : 1);
  const double sheet_work = Min(most_work_, crew_.WorkUntil(until) / fillings / 2);
  most_work_ = Min(kMostSheetWork, 2 * most_work_);

  std::vector<PatternSequence> sequences;
  sequences.reserve(markups_.size());
  for (std::vector<double>& markups : markups_) sequences.emplace_back(crew_, markups, sheet_work);
  while (!std::ranges::all_of(sequences, &PatternSequence::is_done) &&
         crew_.monitor.Continue({.until = until})) {
    crew_.Run(sequences.size(), [&](int, int i) { return sequences[i].RunSlice(); });
  }
  std::vector<Plan> plans;
  for (PatternSequence& sequence : sequences) {
    if (!sequence.is_done() && crew_.alarm().Rang()) continue;
    plans.push_back(CompleteInStrips(crew_.blanks, sequence.TakePlan()));
  }
  return plans;
}

}  // namespace nestd::shear
