#include "core/planning/common_cuts/frozen.h"

#include <map>
#include <tuple>

#include "core/planning/common_cuts/blocks.h"

namespace nestd::common_cuts {
namespace {

class Freezer {
 public:
  explicit Freezer(const TrueParts& parts) : parts_(parts), units_(parts) {
    for (const Part& part : parts.problem().parts)
      least_hole_ = Min(least_hole_, SignedArea(part.shape.outer));
  }

  Units Freeze(const Solution& start) && {
    const std::vector<Part>& given = parts_.problem().parts;
    std::vector<int> in_blocks(given.size());
    std::map<int, Layout> patterns;
    for (const Layout& layout : start.layouts) {
      const auto [entry, is_new] = patterns.try_emplace(layout.pattern);
      if (is_new) entry->second = InUnits(layout);
      if (!units_.start) units_.start.emplace();
      units_.start->layouts.push_back(entry->second);
      for (const Placement& placement : entry->second.placements) {
        const auto found = parts_in_.find(placement.part);
        if (found == parts_in_.end()) continue;
        ++units_.problem().parts[placement.part].quantity;
        for (const int part : found->second) ++in_blocks[part];
      }
    }
    for (int part = 0; part < std::ssize(given); ++part) {
      const int required = given[part].quantity - in_blocks[part];
      if (required + given[part].filler_quantity == 0) continue;
      const int lone = units_.Lone(part);
      units_.problem().parts[lone].quantity = required;
      units_.problem().parts[lone].filler_quantity = given[part].filler_quantity;
    }
    return std::move(units_);
  }

 private:
  using MemberKey = std::tuple<int, double, double, double, bool>;

  // Without the fixed copies, which a planner adds by itself.
  Layout InUnits(const Layout& layout) {
    const PlacementSet fixed = parts_.FixedOn(layout.sheet);
    const auto is_fixed = [&](int member) { return fixed.Holds(layout.placements[member]); };
    Layout frozen{layout.sheet};
    for (const Block& block : BlocksOf(parts_, layout.placements)) {
      // Whatever is joined to a fixed copy must stay with it.
      const bool is_held = std::ranges::any_of(block.members, is_fixed);
      if (!is_held && block.members.size() > 1) {
        if (const std::optional<Placement> unit = UnitOf(layout, block)) {
          frozen.placements.push_back(*unit);
          continue;
        }
      }
      for (const int member : block.members) {
        if (is_fixed(member)) continue;
        const auto& [part, pose] = layout.placements[member];
        const Placement lone{units_.Lone(part), pose};
        (is_held ? units_.problem().sheets[layout.sheet].fixed : frozen.placements).push_back(lone);
      }
    }
    return frozen;
  }

  // Equal blocks are copies of one unit.
  std::optional<Placement> UnitOf(const Layout& layout, const Block& block) {
    Box box;
    for (const int member : block.members) box.Add(parts_.BoundsOf(layout.placements[member]));
    const double grain = parts_.tolerance() / 100;
    std::vector<Placement> members;
    std::vector<MemberKey> key;
    for (const int member : block.members) {
      auto& [part, pose] = members.emplace_back(layout.placements[member]);
      pose.x -= box.low.x;
      pose.y -= box.low.y;
      key.emplace_back(part, std::round(pose.x / grain), std::round(pose.y / grain), pose.rotation,
                       pose.mirrored);
    }
    std::ranges::sort(key);
    auto known = known_.find(key);
    if (known == known_.end()) {
      const std::optional<Shape> shape = OutlineOf(parts_, layout.placements, block, least_hole_);
      if (!shape) return std::nullopt;
      const int unit = units_.Add(members, Transform({-box.low.x, -box.low.y})(*shape));
      for (const Placement& member : members) parts_in_[unit].push_back(member.part);
      known = known_.emplace(std::move(key), unit).first;
    }
    return Placement{known->second, {box.low.x, box.low.y}};
  }

  const TrueParts& parts_;
  Units units_;
  double least_hole_ = kInfinity;  // No smaller one holds a part.
  std::map<std::vector<MemberKey>, int> known_;
  std::map<int, std::vector<int>> parts_in_;  // For each unit that is a block.
};

}  // namespace

Units Frozen(const TrueParts& parts, const Solution& start) { return Freezer(parts).Freeze(start); }

}  // namespace nestd::common_cuts
