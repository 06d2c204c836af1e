#include "core/compaction/mover.h"

namespace nestd {
namespace {

// Free rotation: small turns in place, and far batches at any angle of the wheel.
constexpr int kNudges = 2;
constexpr double kAnyAngleShare = 0.3;
// How far batches spread, in part sizes.
constexpr float kNearSpread = 0.5;
constexpr float kTurnSpread = 0.3;
constexpr float kFarSpread = 1.5;
constexpr int kFarBatches = 5;
// A position is worth narrowing, or a descent, up to these multiples of the present cost.
constexpr float kWorthNarrowing = 5;
constexpr float kWorthDescent = 1.1;

}  // namespace

Mover::Mover(OverlapTracker& tracker, Random& random)
    : tracker_(tracker),
      catalog_(tracker.catalog()),
      random_(random),
      descent_(tracker),
      stencils_(JitteredGrids(random)) {}

bool Mover::Aim(int orientation) {
  const Box fit = tracker_.scene().InnerFit(catalog_, orientation);
  if (fit.empty()) return false;
  batch_.orientation = orientation;
  batch_.reach = ToFloats(catalog_[orientation].reach);
  batch_.fit = ToFloats(fit);
  return true;
}

Sample Mover::Rate(float x, float y, float spread, float bound) {
  batch_.stencil = &random_.Pick(stencils_);
  batch_.x = x;
  batch_.y = y;
  batch_.spread = spread;
  batch_.bound = bound;
  return BestOfBatch(tracker_.columns(), *tables_.guide, batch_);
}

void Mover::Scout(int orientation, Point centre, float spread) {
  if (!Aim(orientation)) return;
  const Sample sample = Rate(centre.x, centre.y, spread, leads_.back().sample.cost);
  if (sample.cost >= leads_.back().sample.cost) return;
  leads_.back() = {sample, orientation, spread};
  for (int i = kLeads - 1; i > 0 && leads_[i].sample.cost < leads_[i - 1].sample.cost; --i) {
    std::swap(leads_[i], leads_[i - 1]);
  }
}

void Mover::ScoutAnywhere(const PreparedPart& part) {
  const Scene& scene = tracker_.scene();
  const bool any_angle = tables_.turning && !part.wheel.empty() && random_.Chance(kAnyAngleShare);
  const int orientation = random_.Pick(any_angle ? part.wheel : part.orientations);
  const Box fit = scene.InnerFit(catalog_, orientation);
  if (fit.empty()) return;
  const Point centre{random_.Between(fit.low.x, fit.high.x),
                     random_.Between(fit.low.y, fit.high.y)};
  Scout(orientation, centre, kFarSpread * batch_.size);
}

void Mover::Narrow(Lead& lead) {
  Aim(lead.orientation);
  NarrowDown(lead.sample, lead.spread, [&](float spread) {
    const Sample sample = Rate(lead.sample.x, lead.sample.y, spread, lead.sample.cost);
    if (sample.cost < lead.sample.cost) lead.sample = sample;
  });
}

void Mover::TryExactly(int item, const SceneItem& start) {
  descent_.Run(item, start, trial_);
  if (trial_.cost < best_.cost) std::swap(trial_, best_);
}

void Mover::TryElsewhere(int item, const SceneItem& home) {
  const PreparedPart& part = catalog_.PartOf(home.orientation);
  batch_.size = part.size;
  batch_.weights = tracker_.WeightsOf(item);
  leads_.fill({{kWorthNarrowing * best_.cost}});
  Scout(home.orientation, home.at, kNearSpread * batch_.size);
  if (part.orientations.size() > 1) {
    Scout(random_.Pick(part.orientations), home.at, kTurnSpread * batch_.size);
  }
  for (int i = 0; i < kFarBatches; ++i) ScoutAnywhere(part);

  for (Lead& lead : leads_) {
    if (lead.spread > 0) Narrow(lead);
  }
  const Lead lead = std::ranges::min(leads_, {}, [](const Lead& l) { return l.sample.cost; });
  if (lead.sample.cost < kWorthDescent * best_.cost) {
    TryExactly(item, {lead.orientation, {lead.sample.x, lead.sample.y}});
  }
}

void Mover::Move(int item, const MoveTables& tables) {
  tables_ = tables;
  tables.guide->Trim();
  tables.exact->Trim();
  const SceneItem home = tracker_.scene().items[item];
  const PreparedPart& part = catalog_.PartOf(home.orientation);
  tracker_.Lift(item);
  descent_.Run(item, home, best_);
  if (tables.turning && CanBeNudged(catalog_, home.orientation)) {
    for (int i = 0; i < kNudges && best_.cost > 0; ++i) {
      const SceneItem turned{Nudged(catalog_, best_.place.orientation, random_), best_.place.at};
      if (Aim(turned.orientation)) TryExactly(item, turned);
    }
  }
  if (best_.cost > 0 && !part.orientations.empty()) TryElsewhere(item, home);
  tracker_.Put(item, best_.place, best_.contacts);
}

}  // namespace nestd
