#include "core/planning/common_cuts/true_parts.h"

#include <functional>

#include "core/checking/seams.h"
#include "core/model/machine_rules.h"

namespace nestd::common_cuts {
namespace {

constexpr size_t kMostFlanks = 16;  // Of one part.

std::vector<Flank> LongestFlanks(const exact::Region& region, double least_length) {
  std::vector<Flank> flanks;
  for (const exact::Edge& edge : region.edges()) {
    if (edge.turn == 0 && Length(edge.to - edge.from) >= least_length)
      flanks.push_back({edge.from, edge.to, -edge.LeftNormalAt(edge.from)});
  }
  std::ranges::stable_sort(flanks, std::greater(), &Flank::length);
  flanks.resize(std::min(flanks.size(), kMostFlanks));
  return flanks;
}

}  // namespace

TrueParts::TrueParts(const Problem& problem)
    : problem_(problem),
      kerf_(SettingsFor(problem, problem.parts[0].grade).kerf),
      tolerance_(1e-6 * ShortSide(problem)),
      least_seam_(Max((exact::kLeastJoint + 1) * kerf_, problem.spacing)) {
  regions_.reserve(problem.parts.size());
  for (const Part& part : problem.parts) {
    const std::span<const Contour> holes = part.shape.holes;
    regions_.emplace_back(part.shape.outer, part.keep_holes_empty ? holes.first(0) : holes);
    flanks_.push_back(LongestFlanks(regions_.back(), part.clearance > 0 ? kInfinity : least_seam_));
  }
}

bool TrueParts::has_flanks() const {
  return !std::ranges::all_of(flanks_, &std::vector<Flank>::empty);
}

exact::Body TrueParts::BodyOf(const Placement& placement) const {
  return exact::Place(regions_[placement.part], placement.pose);
}

Box TrueParts::BoundsOf(const Placement& placement) const {
  return regions_[placement.part].Bounds(BodyOf(placement).motion);
}

std::vector<Flank> TrueParts::FlanksOf(const Placement& placement) const {
  const exact::Motion motion = BodyOf(placement).motion;
  std::vector<Flank> flanks = flanks_[placement.part];
  for (Flank& flank : flanks)
    flank = {motion(flank.from), motion(flank.to), motion.Turn(flank.outward)};
  return flanks;
}

PlacementSet TrueParts::FixedOn(int sheet) const {
  return {sheet == kStrip ? std::vector<Placement>() : problem_.sheets[sheet].fixed, tolerance_};
}

}  // namespace nestd::common_cuts
