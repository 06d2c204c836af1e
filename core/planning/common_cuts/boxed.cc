#include "core/planning/common_cuts/boxed.h"

#include <numbers>
#include <utility>

#include "core/model/rules.h"

namespace nestd::common_cuts {
namespace {

constexpr double kLeastFill = 0.9;   // Of a box's area, by its members' outlines.
constexpr double kLeastFlush = 0.5;  // Of a box's perimeter, by their straight edges.
constexpr size_t kFlanksTried = 4;

struct Boxful {
  std::vector<Placement> members;
  Box box;
};

class BoxFinder {
 public:
  explicit BoxFinder(const TrueParts& parts) : parts_(parts), problem_(parts.problem()) {}

  std::optional<Boxful> Single(int part) const {
    for (const Placement& upright : UprightPlacements(part)) {
      if (std::optional<Boxful> boxful = AsBox({upright})) return boxful;
    }
    return std::nullopt;
  }

  // Of a copy and one that is turned by half, the pair of which the stock holds most.
  std::optional<Boxful> Pair(int part) const {
    std::optional<Boxful> best;
    exact::ClashFinder finder(parts_.tolerance() / 2);
    for (const Placement& first : UprightPlacements(part)) {
      const double opposite = std::fmod(first.pose.rotation + 180, 360);
      if (!AllowsAngle(problem_.parts[part], opposite)) continue;
      for (const Point centre : CentresOfPairs(first)) {
        const Placement second{part, {2 * centre.x, 2 * centre.y, opposite}};
        std::optional<Boxful> pair = AsBox({first, second});
        if (pair && (!best || Yield(*pair) > Yield(*best)) &&
            !finder.Find(parts_.BodyOf(first), parts_.BodyOf(second), parts_.kerf())) {
          best = std::move(pair);
        }
      }
    }
    return best;
  }

 private:
  std::vector<Flank> LongestFlanksOf(const Placement& placement) const {
    std::vector<Flank> flanks = parts_.FlanksOf(placement);
    flanks.resize(std::min(flanks.size(), kFlanksTried));
    return flanks;
  }

  // At the origin, and at allowed angles at which a long edge runs along an axis.
  std::vector<Placement> UprightPlacements(int part) const {
    std::vector<Placement> uprights;
    for (const Flank& flank : LongestFlanksOf({part})) {
      const double slope = std::atan2(flank.outward.y, flank.outward.x) * 180 / std::numbers::pi;
      const double least = SameAngle(4 * slope, 0) ? 0 : std::fmod(360 - slope, 90);
      for (int quarters = 0; quarters < 4; ++quarters) {
        const Placement upright{part, {0, 0, least + 90 * quarters}};
        if (!AllowsAngle(problem_.parts[part], upright.pose.rotation)) continue;
        if (std::ranges::count(uprights, upright) == 0) uprights.push_back(upright);
        break;
      }
    }
    return uprights;
  }

  // Half a turn about a point half a kerf off an edge lays that edge along itself. The pair is
  // smallest where the edge's ends are level, or where the two copies' bounds are, in x or in y.
  std::vector<Point> CentresOfPairs(const Placement& first) const {
    const Point middle = parts_.BoundsOf(first).centre();
    std::vector<Point> centres;
    for (const Flank& flank : LongestFlanksOf(first)) {
      const Point level = flank.middle() + flank.outward * (parts_.kerf() / 2);
      const Point along = LeftOf(flank.outward);
      for (const double slide :
           {(middle.x - level.x) / along.x, (middle.y - level.y) / along.y, 0.0}) {
        if (flank.length() - 2 * std::abs(slide) >= parts_.least_seam())
          centres.push_back(level + along * slide);
      }
    }
    return centres;
  }

  std::optional<Boxful> AsBox(std::vector<Placement> members) const {
    Box box;
    double area = 0;
    for (const Placement& member : members) {
      box.Add(parts_.BoundsOf(member));
      area += SignedArea(problem_.parts[member.part].shape.outer);
    }
    double flush = 0;
    for (const Placement& member : members) {
      for (const Flank& flank : parts_.FlanksOf(member)) {
        if (box.Inset(flank.middle()) <= parts_.tolerance() / 4) flush += flank.length();
      }
    }
    // The kerf between two members is no waste.
    const Box within = box.Grown(members.size() > 1 ? -parts_.kerf() / 2 : 0);
    if (area < kLeastFill * within.width() * within.height() ||
        flush < kLeastFlush * 2 * (box.width() + box.height())) {
      return std::nullopt;
    }
    return Boxful{std::move(members), box};
  }

  // Boxes on an area of the best stock, in a plain grid. Ties go to the smaller box.
  std::pair<double, double> Yield(const Boxful& boxful) const {
    const double kerf = parts_.kerf();
    const Point size{boxful.box.width() + kerf, boxful.box.height() + kerf};
    const Placement& first = boxful.members[0];
    const bool turns = AllowsAngle(problem_.parts[first.part], first.pose.rotation + 90);
    const auto along = [&](double room, double pitch) {
      return std::floor((room + kerf + parts_.tolerance() / 10) / pitch);
    };
    double most = 0;
    for (const Point pitch : {size, turns ? Point{size.y, size.x} : size}) {
      if (problem_.strip_width) {
        const Box room = WithinMargins(problem_, {{}, {kInfinity, *problem_.strip_width}});
        most = Max(most, along(room.height(), pitch.y) / pitch.x);
      }
      for (const Sheet& sheet : problem_.sheets) {
        const Box bounds = Bounds(sheet.shape.outer);
        const Box room = WithinMargins(problem_, bounds);
        if (room.empty()) continue;
        most = Max(most, along(room.width(), pitch.x) * along(room.height(), pitch.y) /
                             (bounds.width() * bounds.height()));
      }
    }
    return {most, -size.x * size.y};
  }

  const TrueParts& parts_;
  const Problem& problem_;
};

// It keeps to quarter turns, at which boxes meet flush. It has no holes, as a part that filled one
// to within a kerf would leave no place to pierce.
Part& AddBox(const Boxful& boxful, Units& units) {
  const int index = units.Add(boxful.members, {Rectangle(boxful.box)});
  Part& unit = units.problem().parts[index];
  if (std::exchange(unit.free_rotation, false)) unit.rotations = {0, 90, 180, 270};
  std::erase_if(unit.rotations, [](double degrees) { return !SameAngle(4 * degrees, 0); });
  return unit;
}

Part& AddWithClearance(const Problem& given, int part, double clearance, Units& units) {
  const int index = units.Add({{part}}, {});
  Part& unit = units.problem().parts[index] = given.parts[part];
  unit.clearance += clearance;
  return unit;
}

}  // namespace

std::optional<Units> Boxed(const TrueParts& parts) {
  const Problem& given = parts.problem();
  const BoxFinder finder(parts);
  Units units(parts);
  units.problem().spacing = parts.kerf();
  // A block that filled the whole stock would leave no place to pierce. Fixed copies may lie there.
  double& end_margin = units.problem().margins.right;
  if (units.problem().parts.empty()) end_margin = Max(end_margin, parts.kerf());
  std::vector<int> fixed(given.parts.size());
  for (const Sheet& sheet : given.sheets) {
    for (const Placement& placement : sheet.fixed) {
      ++fixed[placement.part];
      ++units.problem().parts[units.Lone(placement.part)].quantity;
    }
  }
  double balance = 0;  // Each length of a box's outline gains what one of another part loses.
  for (int part = 0; part < std::ssize(given.parts); ++part) {
    const Part& source = given.parts[part];
    int copies = std::max(0, source.quantity - fixed[part]);
    const int fillers = source.quantity + source.filler_quantity - fixed[part] - copies;
    const double perimeter = Perimeter(source.shape.outer);
    const std::optional<Boxful> single = finder.Single(part);
    if (const auto pair = single || copies < 2 ? std::nullopt : finder.Pair(part)) {
      AddBox(*pair, units).quantity = copies / 2;
      balance += perimeter * (copies - copies % 2);
      copies %= 2;
    }
    if (copies + fillers == 0) continue;
    Part& unit = single ? AddBox(*single, units)
                        : AddWithClearance(given, part, given.spacing - parts.kerf(), units);
    unit.quantity = copies;
    unit.filler_quantity = fillers;
    balance += (single ? 1 : -1) * perimeter * copies;
  }
  if (balance <= 0) return std::nullopt;
  return units;
}

}  // namespace nestd::common_cuts
