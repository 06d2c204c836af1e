#include "core/compaction/mover.h"

namespace nestd {
namespace {

// Free rotation: small turns in place, in degrees, and far batches at any angle of the wheel.
constexpr int kNudges = 2;
constexpr double kLargestNudge = 6;
constexpr double kAnyAngleShare = 0.3;
constexpr int kStencils = 32;
// How far batches spread, in part sizes.
constexpr float kNearSpread = 0.5;
constexpr float kTurnSpread = 0.3;
constexpr float kFarSpread = 1.5;
constexpr int kFarBatches = 5;
constexpr int kNarrowings = 2;
constexpr float kNarrowing = 0.4;
// A position is worth narrowing, or a descent, up to these multiples of the present cost.
constexpr float kWorthNarrowing = 5;
constexpr float kWorthDescent = 1.1;

// One random point in each cell of a 4 by 4 grid.
Stencil JitteredGrid(Random& random) {
  Stencil stencil{};
  for (int row = 0, i = 0; row < 4; ++row) {
    for (int column = 0; column < 4; ++column, ++i) {
      stencil.x[i] = (column + random.Unit()) / 2 - 1;
      stencil.y[i] = (row + random.Unit()) / 2 - 1;
    }
  }
  return stencil;
}

}  // namespace

Mover::Mover(Field& field, Random& random)
    : field_(field), catalog_(field.catalog()), random_(random), descent_(field) {
  for (int i = 0; i < kStencils; ++i) stencils_.push_back(JitteredGrid(random));
}

bool Mover::Aim(int orientation, int bin) {
  const Box fit = catalog_.InnerFit(orientation, field_.scene().bins[bin]);
  if (fit.empty()) return false;
  batch_.orientation = orientation;
  batch_.reach = ToFloats(catalog_[orientation].reach);
  batch_.fit = ToFloats(fit);
  return true;
}

Sample Mover::Rate(float x, float y, float spread, float bound) {
  batch_.stencil = &stencils_[random_.Below(kStencils)];
  batch_.x = x;
  batch_.y = y;
  batch_.spread = spread;
  batch_.bound = bound;
  return BestOfBatch(field_.crowd(), *sight_.guide, batch_);
}

void Mover::Scout(int orientation, int bin, Point centre, float spread) {
  if (!Aim(orientation, bin)) return;
  const Sample sample = Rate(centre.x, centre.y, spread, leads_.back().sample.cost);
  if (sample.cost >= leads_.back().sample.cost) return;
  leads_.back() = {sample, orientation, bin, spread};
  for (int i = kLeads - 1; i > 0 && leads_[i].sample.cost < leads_[i - 1].sample.cost; --i) {
    std::swap(leads_[i], leads_[i - 1]);
  }
}

void Mover::ScoutAnywhere(const Kind& kind) {
  const Scene& scene = field_.scene();
  int bin = 0;
  if (scene.bins.size() > 1) {
    double along = random_.Unit() * scene.length();
    while (bin + 1 < static_cast<int>(scene.bins.size()) &&
           (along -= scene.bins[bin].width()) > 0) {
      ++bin;
    }
  }
  const bool any_angle = sight_.turning && !kind.wheel.empty() && random_.Chance(kAnyAngleShare);
  const int orientation = random_.Pick(any_angle ? kind.wheel : kind.orientations);
  const Box fit = catalog_.InnerFit(orientation, scene.bins[bin]);
  if (fit.empty()) return;
  const Point centre{random_.Between(fit.low.x, fit.high.x),
                     random_.Between(fit.low.y, fit.high.y)};
  Scout(orientation, bin, centre, kFarSpread * batch_.size);
}

void Mover::Narrow(Lead& lead) {
  Aim(lead.orientation, lead.bin);
  for (int round = 0; round < kNarrowings && lead.sample.cost > 0; ++round) {
    lead.spread *= kNarrowing;
    const Sample sample = Rate(lead.sample.x, lead.sample.y, lead.spread, lead.sample.cost);
    if (sample.cost < lead.sample.cost) lead.sample = sample;
  }
}

void Mover::TryExactly(int item, const Item& start) {
  descent_.Run(item, start, trial_);
  if (trial_.cost < best_.cost) std::swap(trial_, best_);
}

int Mover::Nudged(int orientation) {
  const Orientation& own = catalog_[orientation];
  const int most = std::max(1, static_cast<int>(own.wheel_size * kLargestNudge / 360));
  const int steps = 1 + random_.Below(1 + random_.Below(most));
  const int index = orientation - own.wheel_first + (random_.Chance(0.5) ? steps : -steps);
  return own.wheel_first + (index + own.wheel_size) % own.wheel_size;
}

void Mover::TryElsewhere(int item, const Item& home) {
  const Kind& kind = catalog_.KindOf(home.orientation);
  batch_.size = kind.size;
  batch_.weights = field_.WeightsOf(item);
  leads_.fill({{kWorthNarrowing * best_.cost}});
  Scout(home.orientation, home.bin, home.at, kNearSpread * batch_.size);
  if (kind.orientations.size() > 1) {
    Scout(random_.Pick(kind.orientations), home.bin, home.at, kTurnSpread * batch_.size);
  }
  for (int i = 0; i < kFarBatches; ++i) ScoutAnywhere(kind);

  for (Lead& lead : leads_) {
    if (lead.spread > 0) Narrow(lead);
  }
  const Lead lead = std::ranges::min(leads_, {}, [](const Lead& l) { return l.sample.cost; });
  if (lead.sample.cost < kWorthDescent * best_.cost) {
    TryExactly(item, {lead.orientation, lead.bin, {lead.sample.x, lead.sample.y}});
  }
}

void Mover::Move(int item, const Sight& sight) {
  sight_ = sight;
  sight.guide->Trim();
  sight.exact->Trim();
  const Item home = field_.scene().items[item];
  const Kind& kind = catalog_.KindOf(home.orientation);
  field_.Lift(item);
  descent_.Run(item, home, best_);
  if (sight.turning && catalog_[home.orientation].wheel_size > 0 && !kind.wheel.empty()) {
    for (int i = 0; i < kNudges && best_.cost > 0; ++i) {
      const Item turned{Nudged(best_.place.orientation), home.bin, best_.place.at};
      if (Aim(turned.orientation, turned.bin)) TryExactly(item, turned);
    }
  }
  if (best_.cost > 0 && !kind.orientations.empty()) TryElsewhere(item, home);
  field_.Put(item, best_.place, best_.contacts);
}

}  // namespace nestd
