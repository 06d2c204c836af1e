#include "core/planning/sheets/valuation.h"

#include "core/planning/sheets/cover_program.h"

namespace nestd {
namespace {

// Large parts cost more than their bulk, so that they do not gather at the end.
constexpr double kSizePower = 1.08;
constexpr double kRaisePerRefusal = 0.008;
// However good or poor a sheet is, it corrects its parts' prices only by a power of these factors.
constexpr double kLeastCorrection = 0.8;
constexpr double kMostCorrection = 1.15;
constexpr double kCorrectionPower = 0.3;
constexpr double kShake = 0.03;
// For the parts that are due on a sheet's own day. The others only fill its gaps.
constexpr double kUrgentPrice = 2;
constexpr double kUrgentAppeal = 20;
constexpr double kAppealPower = 4;  // Of a part's price for its bulk.

}  // namespace

Valuation::Valuation(const Catalog& catalog, bool is_stock_short)
    : catalog_(&catalog), is_stock_short_(is_stock_short), refusals_(catalog.parts().size()) {
  const double typical = catalog.typical_size() * catalog.typical_size();
  for (const PreparedPart& part : catalog.parts()) {
    prices_.push_back(is_stock_short ? part.worth / typical * PriorityWeight(catalog, part.rank)
                                     : std::pow(part.bulk / typical, kSizePower));
  }
}

double Valuation::PriceOf(int part, int day) const {
  if (is_stock_short_) return prices_[part];
  const bool is_urgent = catalog_->parts()[part].day <= day;
  return prices_[part] * (1 + kRaisePerRefusal * refusals_[part]) * (is_urgent ? kUrgentPrice : 1);
}

double Valuation::AppealOf(int part, int day) const {
  const PreparedPart& prepared = catalog_->parts()[part];
  if (is_stock_short_) return std::pow(prices_[part] / prepared.bulk, kAppealPower);
  return prepared.day <= day ? kUrgentAppeal : 1;
}

void Valuation::Correct(const std::vector<RatedPattern>& rated) {
  if (is_stock_short_) return;
  std::vector<double> sums(prices_.size());
  std::vector<double> copies(prices_.size());
  for (const auto& [pattern, rate] : rated) {
    for (const auto& [part, each] : TallyOf(*catalog_, pattern.layout)) {
      sums[part] += pattern.count * each * Clamp(1 / rate, kLeastCorrection, kMostCorrection);
      copies[part] += pattern.count * each;
    }
  }
  for (size_t part = 0; part < prices_.size(); ++part) {
    if (copies[part] > 0) prices_[part] *= std::pow(sums[part] / copies[part], kCorrectionPower);
  }
}

void Valuation::Shake(Random& random) {
  if (is_stock_short_) return;
  for (double& price : prices_) price *= 1 + kShake * random.Between(-1, 1);
}

}  // namespace nestd
