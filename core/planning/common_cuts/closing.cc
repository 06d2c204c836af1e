#include "core/planning/common_cuts/closing.h"

#include <functional>
#include <utility>

#include "core/geometry/internal/box_index.h"
#include "core/model/rules.h"
#include "core/planning/common_cuts/blocks.h"
#include "core/planning/common_cuts/shifts.h"

namespace nestd::common_cuts {
namespace {

constexpr int kMostSweeps = 5;
// Of two shifts that share as much, the shorter disturbs the layout less.
constexpr double kPriceOfDistance = 1e-3;

std::vector<Box> BoundsOfEach(const TrueParts& parts, const Layout& layout) {
  std::vector<Box> boxes;
  boxes.reserve(layout.placements.size());
  for (const Placement& placement : layout.placements) boxes.push_back(parts.BoundsOf(placement));
  return boxes;
}

Placement Shifted(Placement placement, Point by) {
  placement.pose.x += by.x;
  placement.pose.y += by.y;
  return placement;
}

Placement TurnedAbout(Placement placement, Point centre, double degrees) {
  Pose& pose = placement.pose;
  const Point origin = Transform({centre.x, centre.y, degrees})(Point{pose.x, pose.y} - centre);
  pose = {origin.x, origin.y, std::fmod(pose.rotation + degrees + 360, 360), pose.mirrored};
  return placement;
}

class GapCloser {
 public:
  GapCloser(const TrueParts& parts, const Checker& checker, Layout& layout)
      : parts_(parts),
        problem_(parts.problem()),
        checker_(checker),
        layout_(layout),
        boxes_(BoundsOfEach(parts, layout)),
        index_(boxes_),
        finder_(parts.tolerance() / 2),
        widest_gap_(WidestGap(problem_)),
        block_of_(layout.placements.size()) {
    const PlacementSet fixed = parts_.FixedOn(layout.sheet);
    for (Block& block : BlocksOf(parts, layout.placements)) {
      bool is_held = false;
      for (const int member : block.members) {
        block_of_[member] = blocks_.size();
        is_held |= fixed.Holds(layout.placements[member]);
        right_end_ = Max(right_end_, boxes_[member].high.x);
      }
      blocks_.push_back({std::move(block.members), is_held, is_held});
    }
    for (const Placement& placement : layout.placements)
      flanks_.push_back(parts.FlanksOf(placement));
  }

  // Whether any two blocks were joined.
  bool Sweep(const Alarm& alarm) {
    std::vector<std::pair<double, int>> order;
    for (int block = 0; block < std::ssize(blocks_); ++block) {
      Box box;
      for (const int member : blocks_[block].members) box.Add(boxes_[member]);
      if (!box.empty()) order.emplace_back(box.centre().x + box.centre().y, block);
    }
    std::ranges::sort(order);
    bool has_joined = false;
    for (const auto& [key, block] : order) {
      if (alarm.Rang()) return false;
      if (!blocks_[block].is_held && !blocks_[block].members.empty()) has_joined |= Join(block);
      blocks_[block].is_settled = true;
    }
    return has_joined;
  }

 private:
  struct Rigid {
    std::vector<int> members;  // None once it has become part of another.
    bool is_held = false;
    bool is_settled = false;  // Others may join it.
  };
  // How a block lies before it is shifted: as it is, or a lone part slightly turned.
  struct Stance {
    std::vector<Placement> placements;  // One for each member.
    Facings facings;
  };

  Stance StanceOf(int block, std::vector<Placement> placements) const {
    const std::vector<int>& members = blocks_[block].members;
    double reach = 0;
    for (const int member : members)
      reach = Max(reach, Min(boxes_[member].width(), boxes_[member].height()));
    reach += 2 * problem_.spacing;
    Facings facings(parts_, reach);
    for (size_t i = 0; i < members.size(); ++i) {
      const std::vector<Flank> own = parts_.FlanksOf(placements[i]);
      if (own.empty()) continue;
      for (const int other : index_.Meeting(boxes_[members[i]].Grown(reach))) {
        if (block_of_[other] != block && blocks_[block_of_[other]].is_settled)
          facings.Add(own, flanks_[other], block_of_[other]);
      }
    }
    return {std::move(placements), std::move(facings)};
  }

  std::vector<Stance> StancesOf(int block) const {
    const std::vector<int>& members = blocks_[block].members;
    std::vector<Placement> placements;
    placements.reserve(members.size());
    for (const int member : members) placements.push_back(layout_.placements[member]);
    std::vector<Stance> stances{StanceOf(block, placements)};
    const Part& part = problem_.parts[placements[0].part];
    if (members.size() > 1 || !TurnsSmoothly(part)) return stances;
    for (const double turn : stances[0].facings.Turns()) {
      const Placement turned = TurnedAbout(placements[0], boxes_[members[0]].centre(), turn);
      if (AllowsAngle(part, turned.pose.rotation)) stances.push_back(StanceOf(block, {turned}));
    }
    return stances;
  }

  // Makes the free move that shares the most.
  bool Join(int block) {
    const std::vector<Stance> stances = StancesOf(block);
    std::vector<std::pair<Shift, const Stance*>> moves;
    for (const Stance& stance : stances) {
      for (const Shift& shift : stance.facings.Shifts()) moves.emplace_back(shift, &stance);
    }
    std::ranges::stable_sort(moves, std::greater(), [](const auto& move) {
      return move.first.shared - kPriceOfDistance * Length(move.first.by);
    });
    size_t blocked = 0;
    for (const auto& [shift, stance] : moves) {
      const std::vector<int> joined = stance->facings.JoinedBy(shift.by);
      if (!IsFree(block, *stance, shift.by, joined, blocked)) continue;
      Move(block, *stance, shift.by);
      for (const int other : joined) block = Merge(block, other);
      return true;
    }
    return false;
  }

  // It starts with the member that was `blocked` last time, as that one is likely to be so again.
  bool IsFree(int block, const Stance& stance, Point shift, const std::vector<int>& joined,
              size_t& blocked) {
    const std::vector<int>& members = blocks_[block].members;
    for (size_t step = 0; step < members.size(); ++step) {
      if (!IsFreeAt(members[blocked], Shifted(stance.placements[blocked], shift), joined))
        return false;
      blocked = (blocked + 1) % members.size();
    }
    return true;
  }

  bool IsFreeAt(int member, const Placement& placement, const std::vector<int>& joined) {
    const Box box = parts_.BoundsOf(placement);
    if (box.high.x > right_end_ + 1e-3 * parts_.tolerance()) return false;
    const exact::Body body = parts_.BodyOf(placement);
    for (const int other : index_.Meeting(box.Grown(widest_gap_))) {
      if (block_of_[other] == block_of_[member]) continue;
      const Placement& still = layout_.placements[other];
      const exact::Body neighbour = parts_.BodyOf(still);
      const double gap = problem_.spacing + problem_.parts[placement.part].clearance +
                         problem_.parts[still.part].clearance;
      if (!finder_.Find(body, neighbour, gap)) continue;
      const bool kerf_is_enough =
          (gap == problem_.spacing && std::ranges::count(joined, block_of_[other]) > 0) ||
          WasTooNear(member, neighbour, gap);
      if (!kerf_is_enough || finder_.Find(body, neighbour, parts_.kerf())) return false;
    }
    return checker_.CheckPlacements({layout_.sheet, {placement}}, 1).empty();
  }

  // By the checker's wider tolerance, so that a pair which passed it is never made to fail.
  bool WasTooNear(int member, const exact::Body& neighbour, double gap) {
    return finder_
        .Find(parts_.BodyOf(layout_.placements[member]), neighbour, gap - parts_.tolerance())
        .has_value();
  }

  void Move(int block, const Stance& stance, Point shift) {
    for (size_t i = 0; i < stance.placements.size(); ++i) {
      const int member = blocks_[block].members[i];
      const Placement& moved = layout_.placements[member] = Shifted(stance.placements[i], shift);
      const Box box = parts_.BoundsOf(moved);
      index_.Move(member, std::exchange(boxes_[member], box), box);
      flanks_[member] = parts_.FlanksOf(moved);
    }
  }

  // Returns the one that remains.
  int Merge(int kept, int gone) {
    if (blocks_[kept].members.size() < blocks_[gone].members.size()) std::swap(kept, gone);
    for (const int member : std::exchange(blocks_[gone].members, {})) {
      block_of_[member] = kept;
      blocks_[kept].members.push_back(member);
    }
    blocks_[kept].is_held |= blocks_[gone].is_held;
    blocks_[kept].is_settled = true;
    return kept;
  }

  const TrueParts& parts_;
  const Problem& problem_;
  const Checker& checker_;
  Layout& layout_;
  std::vector<Box> boxes_;
  BoxIndex index_;
  exact::ClashFinder finder_;
  double widest_gap_;
  double right_end_ = -kInfinity;
  std::vector<int> block_of_;  // For each placement, as is the next.
  std::vector<std::vector<Flank>> flanks_;
  std::vector<Rigid> blocks_;
};

}  // namespace

void CloseGaps(const TrueParts& parts, const Checker& checker, const Alarm& alarm, Layout& layout) {
  if (layout.placements.size() < 2 || alarm.Rang()) return;
  GapCloser closer(parts, checker, layout);
  closer.Sweep(alarm);
  for (int sweep = 1; sweep < kMostSweeps; ++sweep) {
    if (!closer.Sweep(alarm)) break;
  }
}

}  // namespace nestd::common_cuts
