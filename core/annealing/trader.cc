#include "core/annealing/trader.h"

#include <numeric>

#include "core/annealing/hardening.h"

namespace nestd {
namespace {

constexpr int kVacancies = 6;
constexpr double kStages = 10;
// The tether's, in the scene's units.
constexpr double kFirstSlack = 1.5;
constexpr double kLastSlack = 0.3;
// Shares of the cooling.
constexpr double kTurningFrom = 0.3;
constexpr double kHardeningFrom = 0.8;
// Jams cost far more than on a strip, since a trade would gladly wedge a wider part into a row.
constexpr Course kSheetCourse{.melting_until = 0,
                              .quench_from = kHardeningFrom,
                              .quench = 0.85,
                              .haste_power = 0.5,
                              .first_jam_price = 3,
                              .last_jam_price = 30};
// Shares of the sheet.
constexpr double kPricedArea = 0.85;  // What the first scene's parts are priced at together.
constexpr double kFirstSpringback = 0.0035;
constexpr double kHopefulExcess = 0.002;  // A scene that seems so much too long may still fit.

Scene WithoutVacancies(Scene scene) {
  scene.movable -= std::erase_if(scene.items, [](const SceneItem& item) { return item.is_vacant; });
  return scene;
}

Scene WithVacancies(Scene scene) {
  const SceneItem vacancy{.orientation = scene.items[0].orientation, .is_vacant = true};
  scene.items.insert(scene.items.begin() + scene.movable, kVacancies, vacancy);
  scene.movable += kVacancies;
  return scene;
}

}  // namespace

Trader::Trader(const Catalog& catalog, const AnnealerSettings& settings, uint64_t seed)
    : catalog_(catalog), random_(seed), annealer_(catalog, settings, random_.Bits()) {}

void Trader::Start(const Scene& scene, const std::vector<Ware>& wares, const MoveTables& tables,
                   double hops) {
  best_ = scene;
  tables_ = tables;
  const Box& room = scene.container;
  market_.emplace(catalog_, scene, wares);
  best_worth_ = market_->worth_taken();
  market_->SetRate(kPricedArea * room.width() * room.height() / best_worth_);
  thermostat_.emplace(hops / scene.movable, kSheetCourse);
  springback_ = kFirstSpringback * room.width();
  hops_before_hardening_ = 0;
  is_done_ = false;
  BeginStage(scene, 0);
}

void Trader::BeginStage(const Scene& scene, double progress) {
  // Each of the last stages may give a layout, so they are shorter.
  const double stages = progress >= kHardeningFrom ? 2 * kStages : kStages;
  stage_end_ = Min(1, (std::floor(progress * stages + 0.5) + 1) / stages);
  MoveTables tables = tables_;
  tables.turning = tables.turning && progress >= kTurningFrom;
  annealer_.Start(
      WithVacancies(scene), tables, thermostat_->climate(),
      {&*market_, best_.end() - springback_, GeometricLerp(kFirstSlack, kLastSlack, progress)});
}

// A gain must exceed the rounding of the market's running sum.
bool Trader::IsWorthMore() const { return market_->worth_taken() > best_worth_ * (1 + 1e-9); }

bool Trader::Harden(const Alarm& alarm) {
  // A scene that would not harden needs some hops before another try can succeed.
  hops_before_hardening_ = best_.movable;
  std::optional<Fitting> fitting =
      Fitted(WithoutVacancies(annealer_.scene()), thermostat_->climate().softness, best_.end(),
             tables_, random_, alarm);
  if (!fitting) return false;
  springback_ = std::midpoint(springback_, fitting->needed_end - annealer_.likely_end());
  const double worth = market_->WorthOf(fitting->scene);
  if (worth <= best_worth_) return false;
  best_ = std::move(fitting->scene);
  best_worth_ = worth;
  return true;
}

bool Trader::Step(double progress, const Alarm& alarm) {
  if (progress < stage_end_) {
    annealer_.Step();
    return --hops_before_hardening_ <= 0 && IsWorthMore() && !annealer_.is_jammed() &&
           Excess() < kHopefulExcess * best_.length() && Harden(alarm);
  }
  const Scene scene = WithoutVacancies(annealer_.scene());
  // A scene that is too long may still gain, with a small part taken out.
  const bool has_gained = progress >= kHardeningFrom && IsWorthMore() && Harden(alarm);
  const bool holds_all = market_->is_sold_out() && best_.movable == scene.movable;
  is_done_ = progress >= 1 || holds_all || scene.movable == 0;
  if (is_done_) return has_gained;
  thermostat_->Advance(progress, annealer_.tally());
  BeginStage(scene, progress);
  return has_gained;
}

}  // namespace nestd
