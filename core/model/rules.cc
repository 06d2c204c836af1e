#include "core/model/rules.h"

#include <map>

#include "core/model/due_dates.h"
#include "core/model/length_unit.h"
#include "core/model/machine_rules.h"
#include "core/model/prices.h"

namespace nestd {
namespace {

constexpr double kAngleTolerance = 0.9e-6;

Box Within(const Problem& problem, double margin, const Box& bounds) {
  const auto [left, right, bottom, top] = problem.margins;
  const Margins trims = problem.guillotine.value_or(Guillotine()).trims;
  const auto widest = [&](double side, double trim) { return Max(margin, Max(side, trim)); };
  return {bounds.low + Point{widest(left, trims.left), widest(bottom, trims.bottom)},
          bounds.high - Point{widest(right, trims.right), widest(top, trims.top)}};
}

double WidestClearance(const Problem& problem) {
  double clearance = 0;
  for (const Part& part : problem.parts) clearance = Max(clearance, part.clearance);
  return clearance;
}

}  // namespace

bool SameAngle(double degrees, double other_degrees) {
  return degrees == other_degrees ||
         std::abs(std::remainder(degrees - other_degrees, 360.0)) < kAngleTolerance;
}

std::optional<AngleRange> PlayAt(const Part& part, double degrees) {
  for (const auto [from, to] : part.rotation_ranges) {
    const double half = (to - from) / 2;
    const double off_middle = std::remainder(degrees - from - half, 360.0);
    if (std::abs(off_middle) < half + kAngleTolerance)
      return AngleRange{-half - off_middle, half - off_middle};
  }
  return std::nullopt;
}

bool AllowsAngle(const Part& part, double degrees) {
  if (part.free_rotation || PlayAt(part, degrees)) return true;
  if (part.rotations.empty()) return part.rotation_ranges.empty() && SameAngle(degrees, 0);
  return std::ranges::any_of(part.rotations,
                             [&](double listed) { return SameAngle(degrees, listed); });
}

Box WithinMargins(const Problem& problem, const Box& bounds) {
  return Within(problem, problem.margin, bounds);
}

Box WithinMargins(const Problem& problem, const Grade& grade, const Box& bounds) {
  return Within(problem, SettingsFor(problem, grade).margin, bounds);
}

double EndMargin(const Problem& problem) {
  return std::abs(WithinMargins(problem, {{}, {}}).high.x);
}

double EndMargin(const Problem& problem, const Grade& grade) {
  return std::abs(WithinMargins(problem, grade, {{}, {}}).high.x);
}

double WidestGap(const Problem& problem) { return problem.spacing + 2 * WidestClearance(problem); }

double WidestGap(const Problem& problem, const Grade& grade) {
  return SettingsFor(problem, grade).spacing + 2 * WidestClearance(problem);
}

Grade GradeOf(const Problem& problem, const Layout& layout) {
  if (layout.sheet != kStrip) return problem.sheets[layout.sheet].grade;
  return layout.placements.empty() ? Grade() : problem.parts[layout.placements[0].part].grade;
}

std::string NameOf(const Grade& grade) { return NameOf(grade, LengthUnit()); }

const Material* FindMaterial(const Problem& problem, const Grade& grade) {
  const auto found = std::ranges::find(problem.materials, grade.material, &Material::id);
  return found == problem.materials.end() ? nullptr : &*found;
}

double MassPerArea(const Problem& problem, const Grade& grade) {
  const Material* const material = FindMaterial(problem, grade);
  if (material == nullptr) return 0;
  const double millimetres = UnitCalled(problem.unit).millimetres;
  return material->density * grade.thickness * 1e-9 * (millimetres * millimetres * millimetres);
}

double PriceOf(const Problem& problem, const Sheet& sheet) {
  if (sheet.cost > 0 || problem.materials.empty()) return sheet.cost;
  return Area(sheet.shape) * MassPerArea(problem, sheet.grade) *
         PricesOf(problem, sheet.grade).price_per_kg;
}

std::vector<Group> GroupsOf(const Problem& problem) {
  std::vector<Group> groups;
  std::map<Grade, size_t> places;
  for (int part = 0; part < std::ssize(problem.parts); ++part) {
    const auto [place, is_new] = places.try_emplace(problem.parts[part].grade, groups.size());
    if (is_new) groups.push_back({place->first});
    groups[place->second].parts.push_back(part);
  }
  for (int sheet = 0; sheet < std::ssize(problem.sheets); ++sheet) {
    const auto place = places.find(problem.sheets[sheet].grade);
    if (place != places.end()) groups[place->second].sheets.push_back(sheet);
  }
  return groups;
}

std::vector<int> LastLayouts(const Problem& problem, std::span<const Layout> layouts) {
  // Due dates decide the order of cutting, so the sheet that was filled last may come early. It is
  // then known by its unused end.
  const bool has_dates = HasDueDates(problem);
  const auto unused_end = [&](int index) {
    const Box bounds = Bounds(problem.sheets[layouts[index].sheet].shape.outer);
    return (bounds.high.x - layouts[index].length) * bounds.height();
  };
  std::vector<int> lasts;
  std::map<Grade, size_t> places;
  for (int i = layouts.size() - 1; i >= 0; --i) {
    const int sheet = layouts[i].sheet;
    const size_t place =
        sheet == kStrip
            ? lasts.size()
            : places.try_emplace(problem.sheets[sheet].grade, lasts.size()).first->second;
    if (place == lasts.size()) {
      lasts.push_back(i);
    } else if (has_dates && unused_end(i) > unused_end(lasts[place])) {
      lasts[place] = i;
    }
  }
  std::ranges::sort(lasts);
  return lasts;
}

double CropLine(const Problem& problem, double length) {
  // It is a cut, so it keeps as far from the parts as they do from each other.
  return problem.remnants ? length + Max(0, WidestGap(problem) - EndMargin(problem)) : length;
}

bool IsWorthKeeping(const Problem& problem, const Box& remnant, double area) {
  if (!problem.remnants) return true;
  constexpr double kSlack = 1 + 1e-9;
  const auto [least_short, least_long] =
      std::minmax(problem.remnants->min_length, problem.remnants->min_width);
  return Min(remnant.width(), remnant.height()) * kSlack >= least_short &&
         Max(remnant.width(), remnant.height()) * kSlack >= least_long &&
         area * kSlack >= least_short * least_long;
}

double CreditedShare(const Problem& problem, const Box& bounds, double length) {
  if (!problem.remnants || problem.remnants->credit == 0) return 0;
  const Box rest{{CropLine(problem, length), bounds.low.y}, bounds.high};
  if (rest.empty() || !IsWorthKeeping(problem, rest, rest.width() * rest.height())) return 0;
  return problem.remnants->credit * rest.width() / bounds.width();
}

}  // namespace nestd
