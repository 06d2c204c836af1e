#include "core/annealing/annealer.h"

#include <numeric>

namespace nestd {
namespace {

constexpr Effort kSettling{.most_steps = 300, .least_gain = 1e-4};
constexpr int kMostSteps = 200;
// Parts are jammed if they still overlap in a scene that is this share longer than they need.
constexpr double kJamStretch = 0.005;
constexpr double kNoJam = 1e-4;  // As an energy, in softnesses.
constexpr int kMostJamSteps = 60;
constexpr double kJamHope = 1.5;
// However slight, a jam rules the layout out. So each contact in it counts as this much deeper.
constexpr double kDepthPerContact = 0.002;
constexpr double kLeastLoad = 0.02;  // In softnesses.
// In a jammed scene, this share of the hops start with a jammed part, and may raise the enthalpy
// by what the jam costs.
constexpr double kUnjammingShare = 0.1;
// The share of the heat that a slight turn gets. With all of it, parts would only wobble.
constexpr double kSlightHeat = 0.1;

}  // namespace

Annealer::Annealer(const Catalog& catalog, const AnnealerSettings& settings, uint64_t seed)
    : catalog_(catalog),
      settings_(settings),
      random_(seed),
      hopper_(catalog, settings.mix, random_) {}

void Annealer::Start(const Scene& scene, const MoveTables& tables, const Climate& climate,
                     const Tether& tether) {
  scene_ = scene;
  tables_ = tables;
  climate_ = climate;
  tether_ = tether;
  springs_.Load(*tables.exact, scene, {climate.softness, settings_.narrowing});
  Accept(relaxer_.Relax(springs_, kSettling), kInfinity);
  tally_ = {};
  weighted_costs_ = 0;
}

double Annealer::mean_cost() const {
  const double hops = tally_.hops;
  return hops > 0 ? weighted_costs_ / (hops * (hops + 1) / 2) : enthalpy_ + jam_cost_;
}

int Annealer::DrawItem(bool unjams) {
  const bool by_load = !unjams && random_.Chance(settings_.loaded_share) && loads_.back() > 0;
  const std::vector<float>& unjammed = by_load ? loads_ : sizes_;
  const std::vector<float>& totals = unjams ? jams_ : unjammed;
  const float draw = random_.Unit() * totals.back();
  return IndexOfDraw(totals, draw);
}

// Parts that bear no load can neither make a jam nor end one that they were not in.
bool Annealer::MayChangeJams() const {
  return std::ranges::any_of(hopper_.departures(), [this](const Hopper::Departure& departure) {
    const int item = departure.item;
    return new_loads_[item] > kLeastLoad * climate_.softness ||
           (jam_cost_ > 0 && jams_[item] > (item > 0 ? jams_[item - 1] : 0));
  });
}

double Annealer::JamCost() {
  springs_.Release(kJamStretch);
  const double clear = kNoJam * climate_.softness;
  const double left = relaxer_.Relax(
      springs_,
      {.most_steps = kMostJamSteps, .goal = clear, .hope = kJamHope, .ends_at_goal = true});
  springs_.Repress();
  if (left <= clear) return 0;
  const auto [depths, squares] = springs_.strain();
  const double contacts = depths * depths / squares;  // Exact if all are equally deep.
  return climate_.jam_price * (depths + kDepthPerContact * contacts);
}

bool Annealer::Accept(double enthalpy, double bound) {
  relaxed_ = springs_.state();
  springs_.Loads(new_loads_);
  const bool tests = bound == kInfinity || MayChangeJams();
  const double jam_cost = tests ? JamCost() : jam_cost_;
  if (enthalpy + jam_cost > bound) return false;

  if (tests && jam_cost > 0) {
    springs_.Loads(jams_);
    std::partial_sum(jams_.begin(), jams_.end(), jams_.begin());
  }
  std::swap(accepted_, relaxed_);
  if (tests) springs_.state() = accepted_;
  enthalpy_ = enthalpy;
  jam_cost_ = jam_cost;
  springs_.Save(scene_);
  loads_.swap(new_loads_);
  sizes_.resize(scene_.movable);
  for (int i = 0; i < scene_.movable; ++i) {
    const SceneItem& item = scene_.items[i];
    const double size = item.is_vacant ? 0 : catalog_[item.orientation].size;
    sizes_[i] = size;
    loads_[i] *= size;
  }
  std::partial_sum(sizes_.begin(), sizes_.end(), sizes_.begin());
  std::partial_sum(loads_.begin(), loads_.end(), loads_.begin());
  hopper_.Load(tables_, scene_, tether_.market);
  return true;
}

double Annealer::BoundFor(double rise) const {
  if (!hopper_.has_traded()) return enthalpy_ + rise;
  const double slack = tether_.slack;
  const double rest = springs_.EnthalpyFor(tether_.end) - slack;  // Where the cost is least.
  const double beyond = enthalpy_ - rest;
  const double gain = hopper_.gain() / (unit() * unit());
  const double square = beyond * beyond + 2 * slack * (rise + gain);
  return square > 0 ? rest + std::sqrt(square) : -kInfinity;
}

void Annealer::Step() {
  tables_.guide->Trim();
  tables_.exact->Trim();
  weighted_costs_ += ++tally_.hops * (enthalpy_ + jam_cost_);
  tally_.jammed += jam_cost_ > 0 ? 1 : 0;
  // Drawn first, so that a hop can be dropped as soon as it cannot pass.
  const double heat = -climate_.temperature * std::log(1 - random_.Unit());
  const bool unjams = jam_cost_ > 0 && random_.Chance(kUnjammingShare);
  double rise = heat + (unjams ? jam_cost_ : 0);
  const double limit = settings_.least_limit + settings_.limit_per_rise * rise;
  const int first = DrawItem(unjams);
  if (scene_.items[first].is_vacant) return;
  if (hopper_.Hop(first, limit * unit() * unit()) && BoundFor(rise) > 0) {
    for (const auto& [item, from] : hopper_.departures()) {
      if (hopper_.has_traded()) springs_.Stiffen(item, scene_.items[item]);
      springs_.Place(item, scene_.items[item]);
    }
    const bool is_slight = hopper_.is_slight();
    if (is_slight) rise *= kSlightHeat;
    const double goal = BoundFor(rise);
    const double enthalpy =
        relaxer_.Relax(springs_, {kMostSteps, settings_.least_gain, goal, settings_.hope});
    const bool climbs = enthalpy > BoundFor(climate_.temperature);
    if (enthalpy < goal && Accept(enthalpy, BoundFor(jam_cost_ + heat))) {
      // Slight turns pass at any temperature, and so say nothing about it.
      tally_.climbs += climbs && !is_slight ? 1 : 0;
      return;
    }
    springs_.state() = accepted_;
    if (hopper_.has_traded()) {
      for (const auto& [item, from] : hopper_.departures()) springs_.Stiffen(item, from);
    }
  }
  hopper_.Undo();
}

}  // namespace nestd
