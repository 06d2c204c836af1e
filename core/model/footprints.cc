#include "core/model/footprints.h"

#include <numbers>

#include "core/model/machine_rules.h"
#include "core/model/rules.h"

namespace nestd {

Footprints::Footprints(const Problem& problem, const Grade& grade)
    : problem_(problem),
      gap_(problem.machine && problem.machine->common_cuts ? SettingsFor(problem, grade).kerf
                                                           : problem.spacing) {}

double Footprints::OfPart(double area) const {
  const double root = std::sqrt(area) + gap_ / 2 * std::sqrt(std::numbers::pi);
  return root * root;
}

double Footprints::RoomOn(const Shape& stock) const {
  constexpr double kSlack = 1 + 1e-4;  // For the tolerance of contacts.
  const Box box = WithinMargins(problem_, Bounds(stock.outer)).Grown(gap_ / 2);
  const double by_box = Max(0, box.width()) * Max(0, box.height());
  return kSlack * (gap_ / 2 > problem_.margin ? by_box : Min(by_box, Area(stock)));
}

}  // namespace nestd
