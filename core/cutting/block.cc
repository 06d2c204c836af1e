#include "core/cutting/block.h"

#include <set>

#include "absl/strings/str_format.h"
#include "core/cutting/holds.h"
#include "core/cutting/moves.h"

namespace nestd::cutting {
namespace {

// The block's rims in the order of a sweep along a diagonal.
std::vector<int> InSweepOrder(const Bed& bed, std::span<const int> block) {
  Box bounds;
  for (const int rim : block) bounds.Add(bed.rims[rim].path.bounds());
  const Point from_home = bounds.centre() - bed.settings.home;
  const Point diagonal{std::copysign(1.0, from_home.x), std::copysign(1.0, from_home.y)};
  std::vector<int> rims(block.begin(), block.end());
  std::ranges::stable_sort(
      rims, {}, [&](int rim) { return Dot(bed.rims[rim].path.bounds().centre(), diagonal); });
  return rims;
}

// The beam stays lit over this many kerf widths of what is already cut, sooner than be put out.
constexpr double kLongestRunOn = 6;

// Parts are numbered in the order of the sweep.
class Sweep {
 public:
  Sweep(const Bed& bed, std::span<const Contacts> contacts, std::span<const int> block,
        RimCutter& cutter)
      : bed_(bed),
        contacts_(contacts),
        cutter_(cutter),
        rims_(InSweepOrder(bed, block)),
        holds_(bed, contacts, rims_),
        plans_(rims_.size()) {}

  absl::StatusOr<std::vector<Cut>> Run() {
    for (size_t count = 0; count < rims_.size(); ++count) {
      std::optional<int> part = NextInTurn();
      if (!part) part = NextOutOfTurn();
      if (!part) part = NextToPierce();
      if (!part) return NoRoomToPierce(bed_, rims_[FirstUncut()]);
      Finish(*part);
    }
    return std::move(cuts_);
  }

 private:
  // How a part would be finished now, from its neighbours' kerfs.
  struct Plan {
    std::vector<Pass> passes;
    Point start;
    Point end;
    bool is_in_turn = false;  // All that it holds or is held by, earlier in the sweep, is cut.
  };

  int FirstUncut() const {
    int part = 0;
    while (holds_.IsCut(part)) ++part;
    return part;
  }

  Point Head() const { return cuts_.empty() ? bed_.settings.home : cuts_.back().end(); }

  void Replan(int part) {
    const int rim = rims_[part];
    const auto is_cut = [this](int other) { return holds_.IsCut(holds_.PartOf(other)); };
    Plan plan{.is_in_turn = true};
    const auto try_holding_at = [&](double place) {
      std::vector<Pass> passes = PassesFromKerfs(bed_, rim, contacts_[rim], is_cut, place);

      const bool is_better = plan.passes.empty() || passes.size() < plan.passes.size();
      if (is_better) plan.passes = std::move(passes);
    };
    bool is_held = false;
    for (const Holds::Hold& hold : holds_.Of(part)) {
      if (holds_.IsCut(hold.other)) continue;
      is_held = true;
      if (hold.other != Holds::kOutside && hold.other < part) plan.is_in_turn = false;
      if (plan.passes.size() != 1) try_holding_at(hold.place);
    }
    if (!is_held) try_holding_at(0);
    front_.erase(part);
    if (plan.passes.empty()) return;
    plan.start = cutter_.StartOf(rim, plan.passes[0]);
    plan.end = bed_.rims[rim].path.At(plan.passes.back().from + plan.passes.back().length);
    plans_[part] = std::move(plan);
    front_.insert(part);
  }

  // Whether the part may be cut. If not, it waits until one of its neighbours is.
  bool Admit(int part) {
    if (holds_.MayCut(part)) return true;
    front_.erase(part);
    return false;
  }

  // The part in turn whose start or end is nearest to `p`, and within `reach`.
  std::optional<int> NearestInTurn(Point Plan::* which, Point p, double reach) const {
    std::optional<int> nearest;
    for (const int part : front_) {
      const double distance = Length(plans_[part].*which - p);
      if (!plans_[part].is_in_turn || distance >= reach) continue;
      reach = distance;
      nearest = part;
    }
    return nearest;
  }

  std::optional<int> NextInTurn() {
    while (std::optional<int> part = NearestInTurn(&Plan::start, Head(), kInfinity)) {
      // If the beam must be put out anyway, it starts again at the head of a row of parts that
      // each end where the next begins.
      const double reach = kLongestRunOn * bed_.settings.kerf + kJoined;
      const bool runs_on = Length(plans_[*part].start - Head()) < reach;
      for (size_t steps = runs_on ? 0 : front_.size(); steps > 0; --steps) {
        const std::optional<int> before = NearestInTurn(&Plan::end, plans_[*part].start, reach);
        if (!before || before == part) break;
        part = before;
      }
      if (Admit(*part)) return part;
    }
    return std::nullopt;
  }

  std::optional<int> NextOutOfTurn() {
    while (!front_.empty()) {
      if (const int part = *front_.begin(); Admit(part)) return part;
    }
    return std::nullopt;
  }

  // One that touches nothing that is cut, so that it is held until its path is closed.
  std::optional<int> NextToPierce() {
    const auto is_cut = [&](const Contact& c) { return holds_.IsCut(holds_.PartOf(c.other)); };
    for (int part = 0; part < std::ssize(rims_); ++part) {
      const int rim = rims_[part];
      if (holds_.IsCut(part) || std::ranges::any_of(contacts_[rim].points, is_cut)) continue;
      if (!holds_.MayCut(part)) continue;
      const std::vector<Pass> ways = cutter_.WaysRound(rim);
      if (ways.empty()) continue;
      plans_[part].passes = {std::ranges::min(
          ways, {}, [&](const Pass& way) { return Length(cutter_.StartOf(rim, way) - Head()); })};
      return part;
    }
    return std::nullopt;
  }

  // Lets the cut begin where the head is, if a short stretch of kerf leads straight to its start.
  void RunOnInto(Cut& cut) const {
    const Curve link(Head(), cut.start());
    if (cut.pierces || bed_.settings.tabs.width > 0 || link.length() < 2 * kJoined ||
        link.length() > kLongestRunOn * bed_.settings.kerf) {
      return;
    }
    std::vector<Curve> kerfs;
    for (const OwnedCurve* near : bed_.paths.Meeting(link.Bounds().Grown(kSameLine))) {
      if (holds_.IsCut(holds_.PartOf(near->owner))) kerfs.push_back(near->curve);
    }
    for (const Curve& piece : SplitBy(link, kerfs)) {
      const auto holds_piece = [&piece](const Curve& kerf) { return RunsAlong(piece, kerf); };
      if (std::ranges::none_of(kerfs, holds_piece)) return;
    }
    cut.moves.insert(cut.moves.begin(),
                     {MoveKind::kCut, link.from(), link.to(), 0, cut.moves[0].placement});
  }

  void Finish(int part) {
    for (Cut& cut : cutter_.CutsOf(rims_[part], plans_[part].passes)) {
      RunOnInto(cut);
      AppendCut(std::move(cut), cuts_);
    }
    holds_.MarkCut(part);
    front_.erase(part);
    std::set<int> neighbours;
    for (const Holds::Hold& hold : holds_.Of(part)) neighbours.insert(hold.other);
    for (const Contact& contact : contacts_[rims_[part]].points)
      neighbours.insert(holds_.PartOf(contact.other));
    for (const int other : neighbours) {
      if (other != Holds::kOutside && !holds_.IsCut(other)) Replan(other);
    }
  }

  const Bed& bed_;
  std::span<const Contacts> contacts_;
  RimCutter& cutter_;
  const std::vector<int> rims_;
  Holds holds_;
  std::vector<Plan> plans_;
  std::set<int> front_;  // The uncut parts that have a plan.
  std::vector<Cut> cuts_;
};

}  // namespace

absl::StatusOr<std::vector<Cut>> CutBlock(const Bed& bed, std::span<const Contacts> contacts,
                                          std::span<const int> block, RimCutter& cutter) {
  return Sweep(bed, contacts, block, cutter).Run();
}

absl::Status NoRoomToPierce(const Bed& bed, int rim) {
  const Rim& of = bed.rims[rim];
  return absl::FailedPreconditionError(absl::StrFormat(
      "there is no room to pierce for the %s of %s at %s: it takes a gap of over two kerfs, so "
      "widen the spacing or the margin",
      of.is_hole ? "hole" : "outline", bed.NameOf(of.placement),
      bed.Spelt(of.edge.bounds().centre())));
}

}  // namespace nestd::cutting
