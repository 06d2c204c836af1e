#include "core/planning/sheets/sequence_step.h"

#include "core/planning/sheets/rounding.h"

namespace nestd {
namespace {

constexpr int kNoStock = -1;
constexpr double kMostShareOfTime = 0.4;      // For one round, of the step's time that is left.
constexpr double kTypicalFill = 0.9;          // Of a sheet, by the bulk of its parts.
constexpr double kLeastBetweenOffers = 0.15;  // A share of the budget.
constexpr double kMostBreeding = 0.15;        // Of a round.
constexpr double kLeastCovered = 0.5;         // Of the demand, by the parts that a count can use.

double BulkOf(const Catalog& catalog, const std::vector<int>& copies, int count = 1) {
  double bulk = 0;
  for (size_t part = 0; part < copies.size(); ++part) {
    const int each = copies[part] / count;
    bulk += each * catalog.parts()[part].bulk;
  }
  return bulk;
}

}  // namespace

SequenceStep::SequenceStep(Lanes& lanes, Monitor& monitor, SheetPool& pool, Breeder& breeder,
                           Random& random)
    : lanes_(lanes),
      catalog_(lanes.catalog()),
      monitor_(monitor),
      breeder_(breeder),
      random_(random),
      schedule_(monitor.schedule().sequence),
      search_(lanes, monitor, pool, random),
      passed_over_(catalog_.parts().size()),
      is_useless_(catalog_.stocks().size()) {}

// One with fixed parts, or else the cheapest for its area, and of those the largest.
int SequenceStep::ChooseStock(const Demand& demand) const {
  const auto rank = [this](int index) {
    const Stock& stock = catalog_.stocks()[index];
    return std::tuple(stock.fixed.empty(), static_cast<float>(stock.cost / stock.area),
                      -stock.area);
  };
  int best = kNoStock;
  for (int stock = 0; stock < std::ssize(demand.sheets); ++stock) {
    if (demand.sheets[stock] <= 0 || is_useless_[stock]) continue;
    if (best == kNoStock || rank(stock) < rank(best)) best = stock;
  }
  return best;
}

// The most repeats that leave each lane a choice among most of the demand.
int SequenceStep::ChooseCount(const Demand& demand, int stock) const {
  const double bulk = BulkOf(catalog_, demand.copies);
  const double hands = (lanes_.count() + 1) * catalog_.stocks()[stock].area;
  int count = Min(Min(bulk / hands, std::ranges::max(demand.copies)), demand.sheets[stock]);
  for (; count > 1; count -= 1 + count / 32) {
    const double share = BulkOf(catalog_, demand.copies, count);
    if (share >= hands && count * share >= kLeastCovered * bulk) break;
  }
  return std::max(1, count);
}

// Takes the hand out of the demand, which must last for so many hands.
std::vector<Ware> SequenceStep::Deal(const Stock& stock, int count, int hands, Demand& demand) {
  std::vector<int> parts;
  for (int part = 0; part < std::ssize(demand.copies); ++part) {
    const auto fits = [&](int orientation) {
      return !catalog_.InnerFit(orientation, stock.usable).empty();
    };
    if (demand.copies[part] >= count &&
        std::ranges::any_of(catalog_.parts()[part].orientations, fits)) {
      parts.push_back(part);
    }
  }
  random_.Shuffle(parts);
  // Those passed over come again first, as many of their tables exist.
  std::ranges::stable_sort(parts, {}, [&](int part) {
    return std::pair(catalog_.parts()[part].rank, passed_over_[part] == 0);
  });
  const double sheets = lanes_.is_crowded() ? schedule_.crowded_hand : schedule_.hand;
  double room = Min(sheets * stock.area, BulkOf(catalog_, demand.copies, count) / hands);
  std::vector<Ware> wares;
  for (const int part : parts) {
    if (room <= 0) break;
    const PreparedPart& prepared = catalog_.parts()[part];
    const int share = (demand.copies[part] / count + hands - 1) / hands;
    const int most = Min(share, 1 + stock.area / prepared.area);
    const double price = std::pow(prepared.bulk / stock.area, schedule_.size_power) *
                         (1 + schedule_.passed_over_raise * passed_over_[part]) *
                         PriorityWeight(catalog_, prepared.rank);
    wares.push_back({part, price, most});
    demand.copies[part] -= most * count;
    room -= Min(most * prepared.bulk, Max(prepared.bulk, stock.area / 4));
  }
  return wares;
}

void SequenceStep::Seed(std::vector<Hand>& hands, double budget_share) {
  const double start = monitor_.progress();
  if (!lanes_.is_crowded() && breeding_share_ < kMostBreeding * budget_share) {
    for (Hand& hand : hands) hand.seed = breeder_.BreedSheet(hand.seed.stock, hand.wares);
    breeding_share_ = monitor_.progress() - start;
  } else {
    const Alarm alarm = monitor_.alarm();
    lanes_.ForEach(hands.size(), alarm, [&](int lane, int index) {
      std::vector<Run> runs = LargestFirst(catalog_, hands[index].wares);
      lanes_.MakeDecoder(lane, alarm).Fill(hands[index].seed, runs);
    });
  }
  for (int lane = 0; lane < std::ssize(hands); ++lane) {
    search_.Assign(lane, hands[lane].seed, hands[lane].wares, std::numeric_limits<int64_t>::max());
  }
}

bool SequenceStep::CutRound(double until) {
  Demand demand = DemandLeft(catalog_, cover_);
  const double bulk = BulkOf(catalog_, demand.copies);
  const double progress = monitor_.progress();
  std::vector<Hand> hands;
  double dealt = 0;  // The area of the sheets that this round cuts.
  double last = 0;
  for (int lane = 0, count = 0; lane < lanes_.count(); ++lane) {
    const int index = ChooseStock(demand);
    if (index == kNoStock) break;
    const Stock& stock = catalog_.stocks()[index];
    last = schedule_.last_sheets * stock.area;
    if (bulk - dealt < last) break;
    count = lane == 0 ? ChooseCount(demand, index) : std::min(count, demand.sheets[index]);
    hands.emplace_back(Deal(stock, count, lanes_.count() - lane, demand), count, PlanLayout{index});
    demand.sheets[index] -= count;
    dealt += count * stock.area * kTypicalFill;
  }
  if (hands.empty()) return false;

  const double share = Min(kMostShareOfTime, dealt / Max(dealt, bulk - last / 2));
  Seed(hands, share * (until - progress));
  while (search_.is_busy() && monitor_.Continue({.until = std::lerp(progress, until, share)})) {
    search_.Work();
  }
  search_.Rest();
  for (int lane = 0; lane < std::ssize(hands); ++lane) {
    const PlanLayout& layout = search_.best(lane);
    for (const Ware& ware : hands[lane].wares) ++passed_over_[ware.part];
    for (const Item& item : layout.items) passed_over_[catalog_[item.orientation].part] = 0;
    if (!layout.items.empty()) {
      cover_.patterns.push_back({layout, hands[lane].count});
    } else if (lane == 0) {
      is_useless_[layout.stock] = true;
    }
  }
  return true;
}

void SequenceStep::Work(double until) {
  // An offer decodes all that remains, which may take as long as the first plan did.
  const double interval =
      lanes_.is_crowded() ? kInfinity : Max(kLeastBetweenOffers, 5 * monitor_.progress());
  for (double offered = monitor_.progress(); monitor_.Continue() && CutRound(until);) {
    if (monitor_.progress() < offered + interval) continue;
    OfferCover(lanes_, monitor_, cover_);
    offered = monitor_.progress();
  }
  if (monitor_.Continue()) OfferCover(lanes_, monitor_, cover_);
}

}  // namespace nestd
