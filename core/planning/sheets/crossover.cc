#include "core/planning/sheets/crossover.h"

#include "core/planning/sheets/pool.h"

namespace nestd {
namespace {

constexpr size_t kPoorest = 2;
constexpr double kRateNoise = 0.015;
constexpr double kLeastKept = 0.8;  // A sheet that would keep less of its bulk is left out.

}  // namespace

std::vector<RatedPattern> Rated(const Catalog& catalog, const Plan& plan,
                                const std::vector<double>& prices) {
  std::vector<RatedPattern> rated;
  double all_worth = 0;
  double all_area = 0;
  plan.ForEachLayout([&](const PlanLayout& layout, int count) {
    if (layout.items.empty()) return;
    const Stock& stock = catalog.stocks()[layout.stock];
    double worth = 0;
    for (const Item& item : layout.items) worth += prices[catalog[item.orientation].part];
    const double used = (RightEnd(catalog, layout) - stock.bounds.low.x) / stock.bounds.width();
    const double area = stock.area * (&layout == &plan.layouts.back() ? used : 1);
    rated.push_back({{layout, count}, worth / area});
    all_worth += count * worth;
    all_area += count * area;
  });
  for (RatedPattern& each : rated) each.rate *= all_area / all_worth;
  return rated;
}

std::vector<RatedPattern> Crossed(const Catalog& catalog,
                                  const std::vector<std::vector<RatedPattern>>& parents,
                                  Random& random) {
  std::vector<RatedPattern> offered;
  for (const std::vector<RatedPattern>& parent : parents) {
    if (!parent.empty()) offered.insert(offered.end(), parent.begin(), parent.end() - 1);
  }
  for (RatedPattern& each : offered) each.rate += kRateNoise * random.Between(-1, 1);
  std::ranges::stable_sort(offered, std::greater(), &RatedPattern::rate);
  Demand left = DemandLeft(catalog, {});
  std::vector<RatedPattern> child;
  for (const auto& [pattern, rate] : offered) {
    for (int count = std::min(pattern.count, left.sheets[pattern.layout.stock]); count > 0;
         count /= 2) {
      std::vector<int> copies = left.copies;
      PlanLayout kept = TakeCopies(catalog, pattern.layout, count, copies);
      const double share = BulkOf(catalog, kept) / BulkOf(catalog, pattern.layout);
      if (share < kLeastKept) continue;
      left.copies = std::move(copies);
      left.sheets[kept.stock] -= count;
      child.push_back({{std::move(kept), count}, rate * share});
      break;
    }
  }
  std::ranges::stable_sort(child, std::greater(), &RatedPattern::rate);
  return child;
}

std::vector<Pattern> InOrderOfFilling(const Catalog& catalog, std::vector<RatedPattern> rated,
                                      Random& random) {
  if (rated.empty()) return {};
  std::ranges::stable_sort(
      rated.begin(), rated.end() - 1, std::greater(),
      [](const RatedPattern& each) { return std::pair(each.pattern.count, each.rate); });
  std::vector<Pattern> patterns;
  patterns.reserve(rated.size());
  for (RatedPattern& each : rated) patterns.push_back(std::move(each.pattern));
  for (size_t i = patterns.size() - std::min(patterns.size(), kPoorest); i > 1; --i) {
    Pattern& other = patterns[random.Below(i)];
    if (other.count == patterns[i - 1].count) std::swap(other, patterns[i - 1]);
  }
  if (!catalog.has_days()) return patterns;
  std::ranges::stable_sort(patterns.begin(), patterns.end() - 1, {}, [&](const Pattern& pattern) {
    const int day = FirstDay(catalog, pattern.layout);
    double due = 0;
    for (const Item& item : pattern.layout.items) {
      const PreparedPart& part = catalog.PartOf(item.orientation);
      due += part.day == day ? part.bulk : 0;
    }
    return std::pair(day, -due);
  });
  return patterns;
}

double Likeness(const Catalog& catalog, const Plan& a, const Plan& b) {
  std::vector<Tally> tallies;
  b.ForEachLayout(
      [&](const PlanLayout& layout, int) { tallies.push_back(TallyOf(catalog, layout)); });
  double alike = 0;
  double all = 0;
  a.ForEachLayout([&](const PlanLayout& layout, int count) {
    const std::vector<int> held = CopiesOn(catalog, layout);
    double most = 0;
    for (const Tally& tally : tallies) {
      double common = 0;
      for (const auto& [part, copies] : tally)
        common += std::min(copies, held[part]) * catalog.parts()[part].bulk;
      most = Max(most, common);
    }
    alike += count * most;
    all += count * BulkOf(catalog, layout);
  });
  return all > 0 ? alike / all : 1;
}

}  // namespace nestd
