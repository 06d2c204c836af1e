#include "core/catalog/plan.h"

#include <bit>

#include "absl/container/flat_hash_map.h"
#include "absl/container/flat_hash_set.h"
#include "core/model/rules.h"
#include "core/runtime/random.h"

namespace nestd {
namespace {

double UsedLength(const Catalog& catalog, const PlanLayout& layout) {
  const double left = catalog.stocks()[layout.stock].bounds.low.x;
  return RightEnd(catalog, layout) + EndMargin(catalog.problem()) - left;
}

// The same for layouts that differ only in the order of their items.
uint64_t Digest(const PlanLayout& layout) {
  uint64_t sum = MixBits(layout.stock + 1);
  for (const Item& item : layout.items) {
    const uint64_t x = MixBits(std::bit_cast<uint64_t>(item.at.x) + item.orientation + 1);
    sum += MixBits(x ^ std::bit_cast<uint64_t>(item.at.y));
  }
  return sum;
}

int CountPatterns(const Plan& plan) {
  if (plan.patterns.empty() && plan.layouts.size() < 2) return plan.layouts.size();
  absl::flat_hash_set<uint64_t> digests;
  plan.ForEachLayout([&](const PlanLayout& layout, int) { digests.insert(Digest(layout)); });
  return digests.size();
}

double LatenessOf(const Catalog& catalog, const Plan& plan) {
  std::map<int, DueLoad> days;
  for (const PreparedPart& part : catalog.parts()) days[part.day].area += part.required * part.area;
  plan.ForEachLayout([&](const PlanLayout& layout, int count) {
    days[FirstDay(catalog, layout)].cost += count * catalog.stocks()[layout.stock].cost;
  });
  return nestd::LatenessOf(days, CountSheets(plan));
}

}  // namespace

double RightEnd(const Catalog& catalog, const PlanLayout& layout) {
  const Stock& stock = catalog.stocks()[layout.stock];
  double end = stock.usable.low.x;
  for (const std::vector<Item>* items : {&layout.items, &stock.fixed}) {
    for (const Item& p : *items) end = std::max(end, p.at.x + catalog[p.orientation].box.high.x);
  }
  return end;
}

double PartArea(const Catalog& catalog, const PlanLayout& layout) {
  double area = 0;
  for (const std::vector<Item>* items : {&layout.items, &catalog.stocks()[layout.stock].fixed}) {
    for (const Item& item : *items) area += catalog.PartOf(item.orientation).area;
  }
  return area;
}

int FirstDay(const Catalog& catalog, const PlanLayout& layout) {
  int day = DayNumber(std::nullopt);
  for (const std::vector<Item>* items : {&layout.items, &catalog.stocks()[layout.stock].fixed}) {
    for (const Item& item : *items) day = std::min(day, catalog.PartOf(item.orientation).day);
  }
  return day;
}

std::vector<int> MissingCopies(const Catalog& catalog, const Plan& plan) {
  std::vector<int> missing;
  missing.reserve(catalog.parts().size());
  for (const PreparedPart& part : catalog.parts()) missing.push_back(part.required);
  plan.ForEachLayout([&](const PlanLayout& layout, int count) {
    for (const Item& item : layout.items) {
      int& copies = missing[catalog[item.orientation].part];
      copies = std::max(0, copies - count);
    }
  });
  return missing;
}

std::vector<int> SpareSheets(const Catalog& catalog, const Plan& plan) {
  std::vector<int> spare;
  spare.reserve(catalog.stocks().size());
  for (const Stock& stock : catalog.stocks()) spare.push_back(stock.quantity);
  plan.ForEachLayout([&](const PlanLayout& layout, int count) { spare[layout.stock] -= count; });
  return spare;
}

int CountItems(const Plan& plan) {
  size_t count = 0;
  for (const PlanLayout& layout : plan.layouts) count += layout.items.size();
  return count;
}

int CountSheets(const Plan& plan) {
  int sheets = 0;
  plan.ForEachLayout([&](const PlanLayout&, int count) { sheets += count; });
  return sheets;
}

Score ScoreOf(const Catalog& catalog, const Plan& plan) {
  Score score;
  const std::vector<int> missing = MissingCopies(catalog, plan);
  double lost = 0;
  for (size_t part = 0; part < missing.size(); ++part) {
    const PreparedPart& prepared = catalog.parts()[part];
    if (missing[part] == 0) continue;
    score.LeaveOver(prepared.rank, missing[part] * catalog.problem().parts[part].value,
                    missing[part] * prepared.area);
    if (!prepared.orientations.empty()) lost += missing[part] * prepared.area;
  }
  score.places_all_that_fit = lost == 0;
  if (plan.layouts.empty()) return score;

  double placed = 0;
  double stock_area = 0;
  plan.ForEachLayout([&](const PlanLayout& layout, int count) {
    placed += count * PartArea(catalog, layout);
    stock_area += count * catalog.stocks()[layout.stock].area;
    score.cost += count * catalog.stocks()[layout.stock].cost;
  });
  score.patterns = CountPatterns(plan);
  score.cost += score.patterns * catalog.problem().pattern_cost;
  const Stock& last = catalog.stocks()[plan.layouts.back().stock];
  score.length = UsedLength(catalog, plan.layouts.back());
  if (catalog.is_strip()) {
    score.utilization = placed / (score.length * last.bounds.height());
    score.fitness = score.utilization;
  } else {
    score.utilization = placed / stock_area;
    if (catalog.has_days()) score.lateness = LatenessOf(catalog, plan);
    score.credit =
        last.cost * CreditedShare(catalog.problem(), last.bounds, last.bounds.low.x + score.length);
    double best_price = kInfinity;
    for (const Stock& stock : catalog.stocks()) {
      best_price = std::min(best_price, stock.cost / stock.area);
    }
    const double unused = last.cost * (1 - score.length / last.bounds.width());
    score.fitness = placed * best_price / (score.cost - unused);
  }
  if (lost > 0) score.fitness = 0.5 * placed / (placed + lost) * std::min(1.0, score.fitness);
  return score;
}

void Tidy(const Catalog& catalog, Plan& plan) {
  std::vector<PlanLayout>& layouts = plan.layouts;
  const auto is_empty = [&](const PlanLayout& layout) {
    return layout.items.empty() && catalog.stocks()[layout.stock].fixed.empty();
  };
  std::erase_if(layouts, is_empty);
  std::erase_if(plan.patterns,
                [&](const Pattern& p) { return p.count == 0 || is_empty(p.layout); });
  if (layouts.size() < 2 && plan.patterns.empty()) return;

  // Among equals the present last stays last.
  double least =
      layouts.empty() ? std::numeric_limits<double>::max() : UsedLength(catalog, layouts.back());
  const auto is_shortest = [&](const PlanLayout& layout) {
    const double length = UsedLength(catalog, layout);
    if (length >= least - 1e-9 * std::abs(least)) return false;
    least = length;
    return true;
  };
  auto shortest = layouts.end();
  for (auto it = layouts.begin(); it != layouts.end(); ++it) {
    if (is_shortest(*it)) shortest = it;
  }
  if (shortest != layouts.end()) std::rotate(shortest, shortest + 1, layouts.end());
  auto repeated = plan.patterns.end();
  for (auto it = plan.patterns.begin(); it != plan.patterns.end(); ++it) {
    if (is_shortest(it->layout)) repeated = it;
  }
  if (repeated == plan.patterns.end()) return;
  layouts.push_back(repeated->layout);
  if (--repeated->count == 0) plan.patterns.erase(repeated);
}

void Fold(const Catalog& catalog, Plan& plan) {
  std::vector<Pattern> distinct;
  absl::flat_hash_map<uint64_t, size_t> places;
  plan.ForEachLayout([&](const PlanLayout& layout, int count) {
    const auto [place, is_new] = places.try_emplace(Digest(layout), distinct.size());
    if (is_new) distinct.push_back({layout, 0});
    distinct[place->second].count += count;
  });
  plan = {};
  for (Pattern& pattern : distinct) {
    if (pattern.count == 1) {
      plan.layouts.push_back(std::move(pattern.layout));
    } else {
      plan.patterns.push_back(std::move(pattern));
    }
  }
  std::ranges::stable_sort(plan.patterns, std::greater(), &Pattern::count);
  Tidy(catalog, plan);
}

}  // namespace nestd
