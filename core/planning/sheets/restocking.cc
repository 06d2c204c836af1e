#include "core/planning/sheets/restocking.h"

namespace nestd {
namespace {

constexpr int kTradesSampled = 300;
constexpr int kMostTraded = 3;  // Sheets, each way.
constexpr double kMostCrowding = 1.12;
constexpr double kLeastFill = 0.85;  // The share of a sheet that any parts' bulk can take.
constexpr double kTrustPerTrial = 0.997;

}  // namespace

Restocking::Restocking(const Catalog& catalog)
    : catalog_(catalog), trust_(catalog.stocks().size(), 1) {}

// The cheapest that needs no denser plan, or else the one that needs the least dense.
std::optional<Restocking::Trade> Restocking::BestTrade(const Plan& plan, double most_crowding,
                                                       Random& random) const {
  const std::vector<Stock>& stocks = catalog_.stocks();
  if (stocks.size() < 2 || plan.layouts.empty()) return std::nullopt;
  std::vector<int> tradable;
  double area = 0;
  plan.ForEachLayout([&](const PlanLayout& layout, int count) {
    area += count * stocks[layout.stock].area;
    if (stocks[layout.stock].fixed.empty())
      tradable.insert(tradable.end(), std::min(count, kMostTraded), layout.stock);
  });
  const Stock& last = stocks[plan.layouts.back().stock];
  const double used =
      (RightEnd(catalog_, plan.layouts.back()) - last.bounds.low.x) / last.bounds.width();
  // One long part may keep the last sheet long, however little it holds.
  const double needed =
      area - last.area + Min(used * last.area, BulkOf(catalog_, plan.layouts.back()) / kLeastFill);

  const std::vector<int> spare = SpareSheets(catalog_, plan);
  const auto rank = [](const Trade& trade) {
    return std::pair(Max(1, trade.crowding), -trade.saving);
  };
  std::optional<Trade> best;
  for (int i = 0; i < kTradesSampled && !tradable.empty(); ++i) {
    Trade trade{spare};
    double room = area;
    const int sheets_out = std::min<int>(1 + random.Below(kMostTraded), tradable.size());
    for (int out = 0; out < sheets_out; ++out) {
      std::swap(tradable[out], tradable[out + random.Below(tradable.size() - out)]);
      ++trade.spare[tradable[out]];
      trade.saving += stocks[tradable[out]].cost * (1 - 1e-9);
      room -= stocks[tradable[out]].area;
    }
    for (int in = random.Below(kMostTraded + 1); in > 0; --in) {
      const int stock = random.Below(stocks.size());
      if (trade.spare[stock] <= 0) continue;
      --trade.spare[stock];
      trade.stocks_in.push_back(stock);
      trade.saving -= stocks[stock].cost;
      room += trust_[stock] * stocks[stock].area;
    }
    if (trade.saving <= 0 || needed > most_crowding * room) continue;
    trade.crowding = needed / room;
    if (!best || rank(trade) < rank(*best)) best = std::move(trade);
  }
  return best;
}

bool Restocking::HasHope(const Plan& plan, Random& random) const {
  return BestTrade(plan, kMostCrowding, random).has_value();
}

std::optional<std::vector<int>> Restocking::Propose(const Plan& plan, Random& random) {
  const double boldness = std::pow(random.Unit(), 3);
  std::optional<Trade> trade = BestTrade(plan, std::lerp(1.0, kMostCrowding, boldness), random);
  if (!trade) return std::nullopt;
  for (const int stock : trade->stocks_in) trust_[stock] *= kTrustPerTrial;
  return std::move(trade->spare);
}

}  // namespace nestd
