// One layout at one temperature. Each step makes a hop, lets the whole scene relax, and keeps the
// result by the rule of Metropolis. That is basin hopping.

#pragma once

#include <vector>

#include "core/annealing/hopper.h"
#include "core/annealing/relaxer.h"
#include "core/annealing/thermostat.h"

namespace nestd {

struct AnnealerSettings {
  HopMix mix;
  // The share of hops that start with a part drawn by its load as well as its size. Only
  // loaded parts can shorten the scene at once; the others make room.
  double loaded_share = 0.5;
  double narrowing = 2;
  // A hop is relaxed if its squared depths are below the first, plus the second times the rise in
  // enthalpy that would be accepted.
  double least_limit = 0.02;
  double limit_per_rise = 0.55;
  double hope = 0.5;
  double least_gain = 0.001;
};

// Holds a sheet that trades with a market near its length.
struct Tether {
  Market* market = nullptr;
  double end = 0;
  // A trade is charged the square of the enthalpy's distance from that end, over twice this.
  double slack = 0;
};

class Annealer {
 public:
  Annealer(const Catalog& catalog, const AnnealerSettings& settings, uint64_t seed);
  Annealer(const Annealer&) = delete;

  // A hop takes about the time of this many moves of the compaction.
  static int MovesPerHop(int items) { return 1 + items / 32; }

  // The scene's parts may overlap.
  void Start(const Scene& scene, const MoveTables& tables, const Climate& climate,
             const Tether& tether = {});
  void Step();

  // Its parts overlap by about the softness.
  const Scene& scene() const { return scene_; }
  // The mean of the enthalpy and the price of jams since the start, later steps weighing more.
  double mean_cost() const;
  const HopTally& tally() const { return tally_; }  // Since the start.
  // About where the scene would end without overlap.
  double likely_end() const { return springs_.EndFor(enthalpy_); }
  bool is_jammed() const { return jam_cost_ > 0; }
  double unit() const { return springs_.unit(); }

 private:
  int DrawItem(bool unjams);
  bool MayChangeJams() const;
  double JamCost();
  // The most enthalpy that the present hop may end with, if the cost may rise by so much.
  double BoundFor(double rise) const;
  // Takes the spring scene for the new state, unless jams bring its cost above the bound.
  bool Accept(double enthalpy, double bound);

  const Catalog& catalog_;
  AnnealerSettings settings_;
  Random random_;
  Hopper hopper_;
  Relaxer relaxer_;
  MoveTables tables_;
  Climate climate_;
  Tether tether_;
  Scene scene_;
  SpringScene springs_;
  SpringScene::State accepted_;
  SpringScene::State relaxed_;
  double enthalpy_ = 0;
  double jam_cost_ = 0;
  // Running totals over the items, to draw from.
  std::vector<float> sizes_;
  std::vector<float> loads_;
  std::vector<float> jams_;
  std::vector<float> new_loads_;  // Of each item, in the state that is being judged.
  HopTally tally_;
  double weighted_costs_ = 0;
};

}  // namespace nestd
