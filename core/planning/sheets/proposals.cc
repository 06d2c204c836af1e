#include "core/planning/sheets/proposals.h"

#include <numeric>

#include "core/planning/search/window.h"

namespace nestd {
namespace {

constexpr size_t kItemsToJoin = kMostInWindow * 3 / 4;
constexpr int kTradesSampled = 300;
constexpr int kMostTraded = 3;
// How much denser than the densest layout a trade may have to be packed.
constexpr double kHope = 1.12;

// Adds random layouts to `layouts` while the items on them all are few.
void AddCompany(const Plan& plan, Random& random, std::vector<int>& layouts) {
  std::vector<int> others(plan.layouts.size());
  std::iota(others.begin(), others.end(), 0);
  random.Shuffle(others);
  size_t items = 0;
  for (const int layout : layouts) items += plan.layouts[layout].items.size();
  for (const int layout : others) {
    if (std::ranges::find(layouts, layout) != layouts.end()) continue;
    items += plan.layouts[layout].items.size() + 1;
    if (items > (layouts.empty() ? kMostInWindow : kItemsToJoin)) return;
    layouts.push_back(layout);
  }
}

bool HasAreaFor(const Catalog& catalog, const Proposal& proposal) {
  double room = 0;
  size_t items = proposal.guests.size();
  for (const int index : proposal.layouts) {
    const PlanLayout& layout = proposal.plan.layouts[index];
    room += catalog.stocks()[layout.stock].area * (1 + 1e-6) - PartArea(catalog, layout);
    items += layout.items.size();
  }
  for (const int part : proposal.guests) room -= catalog.parts()[part].area;
  return room >= 0 && items <= kMostInWindow;
}

struct Trade {
  std::vector<int> layouts_out;
  std::vector<int> stocks_in;
  double area_change = -kInfinity;
};

// Nothing unless it saves money.
std::optional<Trade> RandomTrade(const Catalog& catalog, const Plan& plan, std::vector<int> spare,
                                 Random& random) {
  Trade trade{.area_change = 0};
  double saving = 0;
  for (int i = random.Below(kMostTraded); i >= 0; --i) {
    const int count = plan.layouts.size();
    const int layout = random.Chance(0.4) ? count - 1 : random.Below(count);
    const Stock& stock = catalog.stocks()[plan.layouts[layout].stock];
    if (!stock.fixed.empty() || std::ranges::count(trade.layouts_out, layout) > 0) continue;
    trade.layouts_out.push_back(layout);
    ++spare[plan.layouts[layout].stock];
    saving += stock.cost * (1 - 1e-9);
    trade.area_change -= stock.area;
  }
  for (int i = random.Below(kMostTraded + 1); i > 0; --i) {
    const int index = random.Below(spare.size());
    if (spare[index]-- <= 0) continue;
    trade.stocks_in.push_back(index);
    saving -= catalog.stocks()[index].cost;
    trade.area_change += catalog.stocks()[index].area;
  }
  return saving > 0 ? std::optional(trade) : std::nullopt;
}

// One of the trades that leave most area, if any leaves enough.
std::optional<Trade> ChooseTrade(const Catalog& catalog, const Plan& plan, Random& random) {
  double stock_area = 0;
  double part_area = 0;
  double density = 0;
  for (const PlanLayout& layout : plan.layouts) {
    const Stock& stock = catalog.stocks()[layout.stock];
    const double used = (RightEnd(catalog, layout) - stock.bounds.low.x) / stock.bounds.width();
    stock_area += stock.area;
    part_area += PartArea(catalog, layout);
    density = std::max(density, PartArea(catalog, layout) / (stock.area * used));
  }
  const double least_area = part_area / std::min(1 + 1e-6, density * kHope);
  const std::vector<int> spare = SpareSheets(catalog, plan);
  std::optional<Trade> best;
  // A small sample now and then keeps one hopeless trade from being chosen every time.
  for (int found = 0, wanted = 1 << random.Below(6), i = 0; i < kTradesSampled && found < wanted;
       ++i) {
    std::optional<Trade> trade = RandomTrade(catalog, plan, spare, random);
    if (!trade || stock_area + trade->area_change < least_area) continue;
    ++found;
    if (!best || trade->area_change > best->area_change) best = std::move(trade);
  }
  return best;
}

}  // namespace

std::optional<Proposal> ProposeInsertion(const Catalog& catalog, const Plan& plan, Random& random) {
  const std::vector<Run> missing = LargestFirst(catalog, MissingCopies(catalog, plan), true);
  if (missing.empty() || catalog.is_strip()) return std::nullopt;
  // Mostly the smallest of the highest priority, which is the likeliest to fit.
  size_t pick = 0;
  const auto rank = [&](size_t i) { return catalog.parts()[missing[i].part].rank; };
  while (pick + 1 < missing.size() && rank(pick + 1) == rank(0)) ++pick;
  if (random.Chance(0.5)) pick = random.Below(random.Chance(0.7) ? pick + 1 : missing.size());
  const PreparedPart& guest = catalog.parts()[missing[pick].part];

  Proposal proposal{plan, {missing[pick].part}};
  AddCompany(plan, random, proposal.layouts);
  if (proposal.layouts.empty()) return std::nullopt;
  for (const int layout : proposal.layouts) {
    std::erase_if(proposal.plan.layouts[layout].items, [&](const Item& item) {
      return catalog.PartOf(item.orientation).rank > guest.rank;
    });
  }
  std::vector<Item>& items = proposal.plan.layouts[proposal.layouts[0]].items;
  if (!items.empty() && random.Chance(0.5)) {
    const auto victim = items.begin() + random.Below(items.size());
    const PreparedPart& part = catalog.PartOf(victim->orientation);
    if (part.rank == guest.rank && part.worth < guest.worth) items.erase(victim);
  }
  return HasAreaFor(catalog, proposal) ? std::optional(proposal) : std::nullopt;
}

std::optional<Proposal> ProposeRestocking(const Decoder& decoder, const Plan& plan,
                                          Random& random) {
  const Catalog& catalog = decoder.pairs().catalog();
  if (catalog.is_strip() || plan.layouts.empty()) return std::nullopt;
  const std::optional<Trade> trade = ChooseTrade(catalog, plan, random);
  if (!trade) return std::nullopt;

  Proposal proposal{{.patterns = plan.patterns}};
  std::vector<PlanLayout>& layouts = proposal.plan.layouts;
  for (const int stock : trade->stocks_in) {
    proposal.layouts.push_back(layouts.size());
    layouts.push_back({stock});
  }
  std::vector<int> homeless(catalog.parts().size());
  for (size_t i = 0; i < plan.layouts.size(); ++i) {
    if (std::ranges::count(trade->layouts_out, i) == 0) {
      if (i + 1 == plan.layouts.size()) proposal.layouts.push_back(layouts.size());
      layouts.push_back(plan.layouts[i]);
      continue;
    }
    for (const Item& item : plan.layouts[i].items) ++homeless[catalog[item.orientation].part];
  }
  AddCompany(proposal.plan, random, proposal.layouts);
  std::vector<Run> runs = LargestFirst(catalog, homeless, false);
  for (const int layout : proposal.layouts) decoder.Fill(layouts[layout], runs);
  for (const Run& run : runs) proposal.guests.insert(proposal.guests.end(), run.count, run.part);
  if (proposal.guests.empty() || HasAreaFor(catalog, proposal)) return proposal;
  return std::nullopt;
}

}  // namespace nestd
