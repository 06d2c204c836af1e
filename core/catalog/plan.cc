#include "core/catalog/plan.h"

namespace nestd {
namespace {

int Compare(double a, double b) {
  const double slack = 1e-9 * std::max(std::abs(a), std::abs(b));
  return a < b - slack ? -1 : (a > b + slack ? 1 : 0);
}

double UsedLength(const Catalog& catalog, const PlanLayout& layout) {
  const double left = catalog.stocks()[layout.stock].bounds.low.x;
  return RightEnd(catalog, layout) + catalog.problem().margin - left;
}

}  // namespace

int CompareStock(const Score& a, const Score& b) {
  for (size_t rank = 0; rank < a.missing_area.size(); ++rank) {
    if (const int order = Compare(a.missing_area[rank], b.missing_area[rank])) return order;
  }
  return Compare(a.cost, b.cost);
}

bool IsBetter(const Score& a, const Score& b) {
  const int order = CompareStock(a, b);
  return (order != 0 ? order : Compare(a.length, b.length)) < 0;
}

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

std::vector<int> MissingCopies(const Catalog& catalog, const Plan& plan) {
  std::vector<int> missing;
  missing.reserve(catalog.parts().size());
  for (const PreparedPart& part : catalog.parts()) missing.push_back(part.required);
  for (const PlanLayout& layout : plan.layouts) {
    for (const Item& item : layout.items) {
      int& count = missing[catalog[item.orientation].part];
      count = std::max(0, count - 1);
    }
  }
  return missing;
}

std::vector<int> SpareSheets(const Catalog& catalog, const Plan& plan) {
  std::vector<int> spare;
  spare.reserve(catalog.stocks().size());
  for (const Stock& stock : catalog.stocks()) spare.push_back(stock.quantity);
  for (const PlanLayout& layout : plan.layouts) --spare[layout.stock];
  return spare;
}

int CountItems(const Plan& plan) {
  size_t count = 0;
  for (const PlanLayout& layout : plan.layouts) count += layout.items.size();
  return count;
}

Score ScoreOf(const Catalog& catalog, const Plan& plan) {
  Score score{std::vector<double>(catalog.ranks())};
  const std::vector<int> missing = MissingCopies(catalog, plan);
  double lost = 0;
  for (size_t part = 0; part < missing.size(); ++part) {
    const PreparedPart& prepared = catalog.parts()[part];
    score.missing_area[prepared.rank] += missing[part] * prepared.area;
    if (!prepared.orientations.empty()) lost += missing[part] * prepared.area;
  }
  score.places_all_that_fit = lost == 0;
  if (plan.layouts.empty()) return score;

  double placed = 0;
  double stock_area = 0;
  for (const PlanLayout& layout : plan.layouts) {
    placed += PartArea(catalog, layout);
    stock_area += catalog.stocks()[layout.stock].area;
    score.cost += catalog.stocks()[layout.stock].cost;
  }
  const Stock& last = catalog.stocks()[plan.layouts.back().stock];
  score.length = UsedLength(catalog, plan.layouts.back());
  if (catalog.is_strip()) {
    score.utilization = placed / (score.length * last.bounds.height());
    score.fitness = score.utilization;
  } else {
    score.utilization = placed / stock_area;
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
  std::erase_if(layouts, [&](const PlanLayout& layout) {
    return layout.items.empty() && catalog.stocks()[layout.stock].fixed.empty();
  });
  if (layouts.size() < 2) return;
  // Among equals the present last stays last.
  size_t shortest = layouts.size() - 1;
  double least = UsedLength(catalog, layouts.back());
  for (size_t i = 0; i + 1 < layouts.size(); ++i) {
    if (const double length = UsedLength(catalog, layouts[i]); Compare(length, least) < 0) {
      least = length;
      shortest = i;
    }
  }
  std::rotate(layouts.begin() + shortest, layouts.begin() + shortest + 1, layouts.end());
}

}  // namespace nestd
