#include "core/planning/sheets/few_patterns.h"

#include <numeric>
#include <set>

#include "core/planning/sheets/rounding.h"

namespace nestd {
namespace {

constexpr int kPlans = 6;
constexpr int kCountsDrawn = 24;
constexpr int kMostDecodings = 4;  // For each pattern.
constexpr size_t kMostPatterns = 64;

class PatternChooser {
 public:
  // It expects `splits` more patterns for each doubling of the sheets that remain.
  PatternChooser(const Decoder& decoder, SheetPool& pool, std::vector<double> prices, double splits,
                 Random& random)
      : decoder_(decoder),
        catalog_(pool.catalog()),
        pool_(pool),
        prices_(std::move(prices)),
        splits_(splits),
        random_(random),
        sheet_cost_(UsualStock(catalog_).cost) {}

  // Of count 0 if there is none.
  Pattern Next(const Demand& demand) {
    worth_ = std::inner_product(prices_.begin(), prices_.end(), demand.copies.begin(), 0.0);
    least_ = kInfinity;
    count_ = 0;
    int decodings = 0;
    for (const int count : Counts(demand)) {
      const bool divides =
          std::ranges::all_of(demand.copies, [&](int n) { return n % count == 0; });
      if (divides && count >= 0.9 * worth_ / sheet_cost_ && decodings++ < kMostDecodings)
        Decode(demand, count);
      for (int sheet = 0; sheet < pool_.size(); ++sheet) Weigh(demand, sheet, count);
    }
    if (count_ == 0) return {.count = 0};
    const int before = pool_.size();
    Decode(demand, count_, &pool_[sheet_].layout);
    for (int sheet = before; sheet < pool_.size(); ++sheet) Weigh(demand, sheet, count_);
    return {Within(demand, count_, pool_[sheet_].layout), count_};
  }

 private:
  // Small ones, those that use up some part, and those that divide all.
  std::set<int> Counts(const Demand& demand) {
    const double sheets = worth_ / sheet_cost_;
    std::set<int> counts{1, 2, 3};
    int divisor = 0;
    for (const int copies : demand.copies) divisor = std::gcd(divisor, copies);
    for (int count = 1; count * count <= divisor; ++count) {
      if (divisor % count == 0) counts.insert({count, divisor / count});
    }
    for (int i = 0; i < kCountsDrawn; ++i) {
      const int copies = random_.Pick(demand.copies);
      const int aim = std::ceil(sheets * std::pow(random_.Between(0.2, 1.1), 2));
      if (copies > 0 && aim > 0) counts.insert(copies / std::max(1, copies / aim));
    }
    return counts;
  }

  PlanLayout Within(const Demand& demand, int count, const PlanLayout& layout) const {
    std::vector<int> left = demand.copies;
    return TakeCopies(catalog_, layout, count, left);
  }

  // Adds to the pool a sheet that can be cut so many times: a new one on each stock, or one filled
  // up.
  void Decode(const Demand& demand, int count, const PlanLayout* start = nullptr) {
    std::vector<PlanLayout> layouts;
    if (start != nullptr) layouts.push_back(Within(demand, count, *start));
    for (int stock = 0; stock < std::ssize(demand.sheets) && std::ssize(layouts) < kMostDecodings;
         ++stock) {
      if (demand.sheets[stock] >= count) layouts.push_back({stock});
    }
    for (PlanLayout& layout : layouts) {
      std::vector<int> copies = demand.copies;
      for (int& each : copies) each /= count;
      for (const Item& item : layout.items) --copies[catalog_[item.orientation].part];
      std::vector<Run> runs = LargestFirst(catalog_, copies, true);
      decoder_.Fill(layout, runs);
      pool_.Add(std::move(layout));
    }
  }

  void Weigh(const Demand& demand, int sheet, int count) {
    const int stock = pool_[sheet].layout.stock;
    if (demand.sheets[stock] < count) return;
    double worth = 0;
    for (const auto& [part, copies] : pool_[sheet].tally) {
      worth += count * prices_[part] * std::min(copies, demand.copies[part] / count);
    }
    if (worth == 0) return;
    const double left = worth_ - worth;
    const double patterns_left =
        left > 1e-9 * worth_ ? 1 + splits_ * std::log2(1 + left / sheet_cost_) : 0;
    const Stock& kind = catalog_.stocks()[stock];
    const double cost = (kind.fixed.empty() ? count * kind.cost : 0) + left +
                        patterns_left * catalog_.problem().pattern_cost;
    if (cost >= least_) return;
    least_ = cost;
    sheet_ = sheet;
    count_ = count;
  }

  const Decoder& decoder_;
  const Catalog& catalog_;
  SheetPool& pool_;
  std::vector<double> prices_;  // In the unit of the sheets' cost.
  double splits_;
  Random& random_;
  double sheet_cost_;
  double worth_ = 0;  // Of the demand.
  double least_ = 0;
  int sheet_ = 0;
  int count_ = 0;
};

}  // namespace

void OfferFewPatterns(const Crew& crew, SheetPool& pool) {
  const Catalog& catalog = crew.catalog;
  Random& random = crew.random;
  const Demand whole = DemandLeft(catalog, {});
  const Relaxation relaxation = CoverProgram(pool, whole).Relax(crew.alarm());

  const double bulk = BulkOf(catalog, whole.copies);
  const Decoder decoder = crew.MakeDecoder();
  for (int i = 0; i < kPlans && bulk > 0 && crew.monitor.Continue(); ++i) {
    // What is left for later patterns is seldom cut as well as the relaxation has it.
    const double scale = UsualStock(catalog).cost * random.Between(1, 1.1);
    const double by_bulk = random.Between(0.3, 1);
    std::vector<double> prices;
    for (size_t part = 0; part < whole.copies.size(); ++part) {
      const double share = catalog.parts()[part].bulk / bulk;
      prices.push_back(scale * std::lerp(relaxation.part_prices[part],
                                         share * Max(relaxation.cost, 1e-3), by_bulk));
    }
    PatternChooser chooser(decoder, pool, std::move(prices), random.Between(0.3, 2.5), random);
    Plan cover;
    while (cover.patterns.size() < kMostPatterns && !decoder.alarm().Rang()) {
      const Demand demand = DemandLeft(catalog, cover);
      Pattern pattern = demand.is_met() ? Pattern{.count = 0} : chooser.Next(demand);
      if (pattern.count == 0) break;
      cover.patterns.push_back(std::move(pattern));
    }
    OfferCover(crew, std::move(cover));
  }
}

PlanLayout DrawRepeatedSheet(const Catalog& catalog, const Plan& plan, Random& random,
                             std::vector<Ware>& wares) {
  const std::vector<Pattern> patterns = PatternsOf(plan);
  const int first = random.Below(1 + random.Below(patterns.size()));
  std::vector<int> copies(catalog.parts().size());
  for (const auto& [layout, count] : std::span(patterns).subspan(first)) {
    for (const Item& item : layout.items) copies[catalog[item.orientation].part] += count;
  }
  // With one sheet less, if it is to be the last pattern.
  const int count = std::max(1, patterns[first].count - random.Below(2));
  wares.clear();
  for (int part = 0; part < std::ssize(copies); ++part) {
    if (copies[part] >= count)
      wares.push_back({part, catalog.parts()[part].bulk, copies[part] / count});
  }
  return patterns[first].layout;
}

}  // namespace nestd
