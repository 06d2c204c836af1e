#include "core/compaction/mover.h"

#include "core/compaction/knob.h"

namespace nestd {
namespace {

constexpr int kStencils = 32;
constexpr float kUnrated = std::numeric_limits<float>::max();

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
  batch_.spread_x = spread;
  batch_.spread_y = spread;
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
  const bool any_angle =
      sight_.turning && !kind.wheel.empty() && random_.Chance(KNOB(ANYANGLE, 0.3));
  const int orientation = random_.Pick(any_angle ? kind.wheel : kind.orientations);
  const Box fit = catalog_.InnerFit(orientation, scene.bins[bin]);
  if (fit.empty()) return;
  const Point centre{random_.Between(fit.low.x, fit.high.x),
                     random_.Between(fit.low.y, fit.high.y)};
  Scout(orientation, bin, centre, KNOB(FARSPREAD, 0.5) * batch_.size);
}

void Mover::Narrow(Lead& lead) {
  Aim(lead.orientation, lead.bin);
  for (int round = 0; round < KNOB(NARROW, 2) && lead.sample.cost > 0; ++round) {
    lead.spread *= KNOB(SHRINK, 0.4);
    const Sample sample = Rate(lead.sample.x, lead.sample.y, lead.spread, lead.sample.cost);
    if (sample.cost < lead.sample.cost) lead.sample = sample;
  }
}

void Mover::TryExactly(int item, const Item& start, float bound) {
  descent_.Run(item, start, bound, trial_);
  if (trial_.cost < best_.cost) std::swap(trial_, best_);
}

int Mover::Nudged(int orientation) {
  const Orientation& own = catalog_[orientation];
  const int most = std::max(1, static_cast<int>(own.wheel_size * KNOB(NUDGE, 6) / 360));
  const int steps = 1 + random_.Below(1 + random_.Below(most));
  const int index = orientation - own.wheel_first + (random_.Chance(0.5) ? steps : -steps);
  return own.wheel_first + (index + own.wheel_size) % own.wheel_size;
}

void Mover::Move(int item, const Sight& sight) {
  sight_ = sight;
  sight.guide->Trim();
  sight.exact->Trim();
  const Item home = field_.scene().items[item];
  const Kind& kind = catalog_.KindOf(home.orientation);
  field_.Lift(item);
  descent_.Run(item, home, kUnrated, best_);

  if (sight.turning && catalog_[home.orientation].wheel_size > 0 && !kind.wheel.empty()) {
    for (int i = 0; i < KNOB(NUDGES, 2) && best_.cost > 0; ++i) {
      const Item turned{Nudged(best_.place.orientation), home.bin, best_.place.at};
      if (Aim(turned.orientation, turned.bin)) TryExactly(item, turned, kUnrated);
    }
  }

  if (best_.cost > 0 && !kind.orientations.empty()) {
    batch_.size = kind.size;
    batch_.weights = field_.WeightsOf(item);
    for (Lead& lead : leads_) lead.sample.cost = kUnrated;
    float spread = KNOB(NEARSPREAD, 0.5) * kind.size;
    for (int i = 0; i < KNOB(NEAR, 2); ++i, spread *= 0.4)
      Scout(home.orientation, home.bin, home.at, spread);
    for (int i = 0; i < KNOB(FLIP, 1) && kind.orientations.size() > 1; ++i) {
      Scout(random_.Pick(kind.orientations), home.bin, home.at, 0.3 * kind.size);
    }
    for (int i = 0; i < KNOB(FAR, 8); ++i) ScoutAnywhere(kind);

    for (Lead& lead : leads_) {
      if (lead.sample.cost < KNOB(NARROWCUT, 1e9) * best_.cost && lead.sample.cost < kUnrated)
        Narrow(lead);
    }
    std::ranges::sort(leads_, {}, [](const Lead& lead) { return lead.sample.cost; });
    for (int i = 0; i < KNOB(DESCENTS, 2) && best_.cost > 0; ++i) {
      const Lead& lead = leads_[i];
      if (lead.sample.cost == kUnrated || lead.sample.cost > KNOB(CUT, 3) * best_.cost) break;
      TryExactly(item, {lead.orientation, lead.bin, {lead.sample.x, lead.sample.y}}, kUnrated);
    }
  }
  field_.Put(item, best_.place, best_.contacts);
}

}  // namespace nestd
