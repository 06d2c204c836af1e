#include "core/annealing/spotter.h"

namespace nestd {

Spotter::Spotter(const Catalog& catalog, Random& random)
    : catalog_(catalog), random_(random), stencils_(JitteredGrids(random)) {}

void Spotter::Load(PairTable& pairs, Scene& scene) {
  pairs_ = &pairs;
  scene_ = &scene;
  columns_.Reset(scene);
  neighbours_.resize(columns_.slots());
  for (size_t i = 0; i < scene.items.size(); ++i) {
    if (!scene.items[i].is_vacant) columns_.Show(catalog_, scene, i);
    if (i >= scene.movable) columns_.size[i] = BoxColumns::kNowhere;  // It cannot give way.
  }
}

void Spotter::Put(int item, const SceneItem& place) {
  scene_->items[item] = place;
  if (place.is_vacant) {
    Lift(item);
  } else {
    columns_.Show(catalog_, *scene_, item);
  }
}

void Spotter::Scout(const Stance& stance, Point centre, float spread, Spot& spot) {
  Box fit = scene_->InnerFit(catalog_, stance.orientation);
  Mate mate;
  if (stance.mate >= 0) {
    const Box other = scene_->InnerFit(catalog_, stance.mate).Moved(stance.to_mate * -1);
    fit = {{Max(fit.low.x, other.low.x), Max(fit.low.y, other.low.y)},
           {Min(fit.high.x, other.high.x), Min(fit.high.y, other.high.y)}};
    mate = {stance.mate, static_cast<float>(stance.to_mate.x), static_cast<float>(stance.to_mate.y),
            ToFloats(catalog_[stance.mate].reach.Moved(stance.to_mate))};
  }
  if (fit.empty()) return;
  const Orientation& own = catalog_[stance.orientation];
  const Batch batch{.orientation = stance.orientation,
                    .size = static_cast<float>(own.size),
                    .reach = ToFloats(own.reach),
                    .fit = ToFloats(fit),
                    .stencil = &random_.Pick(stencils_),
                    .x = static_cast<float>(centre.x),
                    .y = static_cast<float>(centre.y),
                    .spread = spread,
                    .bound = spot.sample.cost};
  const Sample sample =
      SoftestOfBatch(columns_, *pairs_, batch, stance.mate >= 0 ? &mate : nullptr);
  if (sample.cost < spot.sample.cost) spot = {sample, stance, spread};
}

void Spotter::Narrow(Spot& spot) {
  NarrowDown(spot.sample, spot.spread, [&](float spread) {
    Scout(spot.stance, {spot.sample.x, spot.sample.y}, spread, spot);
  });
}

double Spotter::Depth(int item, int other, Point position) {
  const SceneItem& own = scene_->items[item];
  const PairView& view = pairs_->Get(own.orientation, scene_->items[other].orientation);
  return view.nfp->RoughDepthAt(view.to_nfp(own.at - position));
}

}  // namespace nestd
