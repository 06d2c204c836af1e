#include "core/planning/common_cuts/units.h"

#include "core/model/rules.h"

namespace nestd::common_cuts {
namespace {

// Where a member lies when its unit has this pose.
Pose Within(const Pose& unit, const Pose& member) {
  const Point origin = Transform(unit)(Point{member.x, member.y});
  const double degrees = unit.rotation + (unit.mirrored ? -member.rotation : member.rotation);
  return {origin.x, origin.y, degrees - 360 * std::floor(degrees / 360),
          unit.mirrored != member.mirrored};
}

// Sums of angles differ from the listed ones in their last bits.
double AsListed(const Part& part, double degrees) {
  const auto is_it = [&](double listed) { return SameAngle(listed, degrees); };
  const auto found = std::ranges::find_if(part.rotations, is_it);
  return found == part.rotations.end() ? degrees : *found;
}

void AllowCommonTurns(const Problem& problem, const std::vector<Placement>& members, Part& unit) {
  const auto part_of = [&](const Placement& member) -> const Part& {
    return problem.parts[member.part];
  };
  const auto allows = [&](double degrees, bool mirrored) {
    return std::ranges::all_of(members, [&](const Placement& member) {
      const Pose pose = Within({0, 0, degrees, mirrored}, member.pose);
      return AllowsAngle(part_of(member), pose.rotation) &&
             (!mirrored || part_of(member).allow_mirror);
    });
  };
  const auto bound = std::ranges::find(
      members, false, [&](const Placement& member) { return part_of(member).free_rotation; });
  unit.free_rotation = bound == members.end();
  std::vector<double> turns{0, 90, 180, 270};
  if (!unit.free_rotation) {
    for (const double listed : part_of(*bound).rotations) {
      const double turn = listed - bound->pose.rotation;
      if (!SameAngle(4 * turn, 0)) turns.push_back(turn);
    }
  }
  std::erase_if(turns, [&](double turn) { return !allows(turn, false); });
  unit.allow_mirror = std::ranges::all_of(turns, [&](double turn) { return allows(turn, true); });
  if (!unit.free_rotation) unit.rotations = std::move(turns);
}

}  // namespace

Units::Units(const TrueParts& parts)
    : given_(&parts.problem()), searched_(*given_), lone_units_(given_->parts.size(), -1) {
  searched_.parts.clear();
  // Fixed parts may share cuts. The machine's own spacing is in the problem's already.
  searched_.machine = Machine{.settings = {.kerf = parts.kerf()}, .common_cuts = true};
  for (Sheet& sheet : searched_.sheets) {
    for (Placement& fixed : sheet.fixed) fixed.part = Lone(fixed.part);
  }
}

int Units::Lone(int part) {
  if (lone_units_[part] < 0) {
    lone_units_[part] = members_.size();
    members_.push_back({{part}});
    Part& unit = searched_.parts.emplace_back(given_->parts[part]);
    unit.quantity = unit.filler_quantity = 0;
  }
  return lone_units_[part];
}

int Units::Add(std::vector<Placement> members, Shape shape) {
  const Part& first = given_->parts[members[0].part];
  Part unit{
      .id = first.id, .shape = std::move(shape), .priority = first.priority, .grade = first.grade};
  for (const Placement& member : members) {
    const Part& part = given_->parts[member.part];
    unit.priority = std::max(unit.priority, part.priority);
    unit.clearance = Max(unit.clearance, part.clearance);
    unit.value += part.value;
    if (part.due) unit.due = std::min(unit.due.value_or(*part.due), *part.due);
  }
  AllowCommonTurns(*given_, members, unit);
  searched_.parts.push_back(std::move(unit));
  members_.push_back(std::move(members));
  return std::ssize(members_) - 1;
}

Solution Units::Expanded(const Solution& found) const {
  const auto is_lone = [this](int unit) { return lone_units_[members_[unit][0].part] == unit; };
  Solution solution;
  for (const Layout& source : found.layouts) {
    Layout& layout = solution.layouts.emplace_back(Layout{source.sheet});
    for (const auto& [unit, pose] : source.placements) {
      for (const Placement& member : members_[unit]) {
        Pose own = is_lone(unit) ? pose : Within(pose, member.pose);
        if (!is_lone(unit)) own.rotation = AsListed(given_->parts[member.part], own.rotation);
        layout.placements.push_back({member.part, own});
      }
    }
  }
  for (const Unplaced& left : found.unplaced) {
    // That a block or a box finds no place says nothing of its parts.
    if (!is_lone(left.part) && left.reason != UnplacedReason::kStockUsedUp) continue;
    for (const Placement& member : members_[left.part])
      solution.unplaced.push_back({member.part, left.quantity, left.reason});
  }
  CountUnplaced(*given_, solution);
  return solution;
}

void CountUnplaced(const Problem& problem, Solution& solution) {
  std::vector<Unplaced> unplaced;
  unplaced.reserve(problem.parts.size());
  for (int part = 0; part < std::ssize(problem.parts); ++part)
    unplaced.push_back({part, problem.parts[part].quantity, UnplacedReason::kOutOfTime});
  for (const Unplaced& left : solution.unplaced) unplaced[left.part].reason = left.reason;
  for (const Layout& layout : solution.layouts) {
    for (const Placement& placement : layout.placements) --unplaced[placement.part].quantity;
  }
  std::erase_if(unplaced, [](const Unplaced& left) { return left.quantity <= 0; });
  solution.unplaced = std::move(unplaced);
}

}  // namespace nestd::common_cuts
