#include "core/model/problem.h"

#include "core/model/rules.h"

namespace nestd {

std::vector<double> SheetCosts(const Problem& problem) {
  std::vector<double> costs;
  std::map<Grade, double> rates;
  double least_rate = kInfinity;
  for (const Sheet& sheet : problem.sheets) {
    const double price = costs.emplace_back(PriceOf(problem, sheet));
    if (!(price > 0)) continue;
    double& rate = rates.try_emplace(sheet.grade, kInfinity).first->second;
    rate = Min(rate, price / Area(sheet.shape));
    least_rate = Min(least_rate, rate);
  }
  for (size_t i = 0; i < costs.size(); ++i) {
    if (costs[i] > 0) continue;
    const auto own = rates.find(problem.sheets[i].grade);
    const double rate = own != rates.end() ? own->second : rates.empty() ? 1 : least_rate;
    costs[i] = Area(problem.sheets[i].shape) * rate;
  }
  return costs;
}

double ShortSide(const Problem& problem) {
  double side = Min(problem.outer_short_side, problem.strip_width.value_or(kInfinity));
  for (const Sheet& sheet : problem.sheets) {
    const Box box = Bounds(sheet.shape.outer);
    side = std::min({side, box.width(), box.height()});
  }
  if (!problem.coil) return side;
  if (!problem.coil->widths.empty()) return Min(side, std::ranges::min(problem.coil->widths));
  // No shape is narrower, at any angle, than its area over its diagonal.
  double needed = 0;
  for (const Part& part : problem.parts) {
    const Box box = Bounds(part.shape.outer);
    if (part.quantity > 0) needed = std::max(needed, Area(part.shape) / Length(box.high - box.low));
  }
  if (problem.coil->max_width > 0) needed = Min(needed, problem.coil->max_width);
  return Min(side, Max(needed, problem.coil->min_width));
}

}  // namespace nestd
