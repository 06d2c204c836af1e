#include "core/planning/search/cooling.h"

#include "core/annealing/hardening.h"

namespace nestd {
namespace {

constexpr double kEvenSpread = 2;  // Of the sizes. The lead is longest at one more.
constexpr int kLeastCooled = 6;    // Items.
constexpr int kMostCooled = 250;
constexpr double kHastePower = 0.4;  // How the first climbs fall with a shortfall of hops.
constexpr double kStages = 40;
constexpr double kHopsPerMember = 10;  // A stage has the root of its hops for each item over this.
constexpr double kSelection = 3;       // Over all stages, per temperature's worth of cost.
constexpr double kFirstJamPrice = 1;
constexpr double kLastJamPrice = 4;
// Shares of the cooling.
constexpr double kMeltingUntil = 0.12;
constexpr double kRecordFrom = 0.7;
constexpr double kQuenchFrom = 0.88;
constexpr double kQuench = 0.75;  // What each stage then leaves of the temperature.
// A layout is hardened if it is likely to end within this share of its length beyond the record.
constexpr double kWorthHardening = 0.002;

double HopsPerItem(double moves, int items) { return moves / Annealer::MovesPerHop(items) / items; }

// Each angle that the press has made would need tables of its own with every other.
Scene OnListedAngles(const Catalog& catalog, bool may_turn, Scene scene) {
  for (SceneItem& item : std::span(scene.items).first(scene.movable)) {
    const Orientation& own = catalog[item.orientation];
    const PreparedPart& part = catalog.PartOf(item.orientation);
    double least = kInfinity;
    const auto consider = [&](int orientation) {
      const double turn = std::abs(std::remainder(catalog[orientation].degrees - own.degrees, 360));
      if (catalog[orientation].mirrored != own.mirrored || turn >= least) return;
      least = turn;
      item.orientation = orientation;
    };
    std::ranges::for_each(part.orientations, consider);
    if (may_turn) std::ranges::for_each(part.wheel, consider);
  }
  return scene;
}

bool IsTurned(const Catalog& catalog, const Scene& scene) {
  return std::ranges::any_of(
      std::span(scene.items).first(scene.movable), [&](const SceneItem& item) {
        return std::ranges::count(catalog.PartOf(item.orientation).orientations,
                                  item.orientation) == 0;
      });
}

}  // namespace

double Cooling::LeadShare(const Catalog& catalog, const Scene& scene,
                          const Schedule::Annealing& schedule) {
  if (scene.movable == 0) return schedule.lead_share;
  const double excess = SizesIn(catalog, scene).spread() - kEvenSpread;
  return std::lerp(schedule.lead_share, schedule.uneven_lead_share, Clamp(excess, 0, 1));
}

bool Cooling::Suits(const Scene& scene, double moves, const Schedule::Annealing& schedule) {
  return scene.containers.size() == 1 && scene.movable >= kLeastCooled &&
         scene.movable <= kMostCooled && HopsPerItem(moves, scene.movable) >= schedule.least_hops;
}

Cooling::Cooling(Lanes& lanes, Monitor& monitor, const Schedule::Annealing& schedule,
                 const Scene& start, double moves, Random& random)
    : lanes_(lanes),
      monitor_(monitor),
      random_(random),
      schedule_(schedule),
      items_(start.movable),
      members_{{ToParent(start)}},
      stage_hops_(HopsPerItem(moves, items_) / kStages) {
  is_turning_ = IsTurned(lanes.catalog(), members_[0].scene);
  const double haste = std::pow(Min(1, HopsPerItem(moves, items_) / kAmpleHops), kHastePower);
  first_climbs_ = Max(kLastClimbs, kFirstClimbs * haste);
  climate_.temperature = kFirstTemperature * std::sqrt(haste);
  for (int lane = 0; lane < lanes.count(); ++lane) {
    annealers_.push_back(
        std::make_unique<Annealer>(lanes.catalog(), AnnealerSettings{}, random.Bits()));
  }
}

Scene Cooling::ToParent(const Scene& scene) const {
  return OnListedAngles(lanes_.catalog(), lanes_.TablesFor(0, false, true).turning, scene);
}

void Cooling::SetClimate(double progress) {
  const double climbs = GeometricLerp(first_climbs_, kLastClimbs, progress / kQuenchFrom);
  climate_.temperature *= progress < kQuenchFrom
                              ? TemperatureFactor(tally_, climbs, progress < kMeltingUntil)
                              : kQuench;
  climate_.softness = GeometricLerp(kFirstSoftness, kLastSoftness, progress);
  climate_.jam_price = GeometricLerp(kFirstJamPrice, kLastJamPrice, progress);
}

MoveTables Cooling::TablesFor(int lane) {
  return lanes_.TablesFor(lane, is_finishing_, is_turning_);
}

void Cooling::BeginStage(double progress, const Scene& record) {
  if (tally_.hops > 0) stage_hops_ = static_cast<double>(tally_.hops) / items_;
  const double per_lane = std::sqrt(stage_hops_ / kHopsPerMember) / lanes_.count();
  const size_t count = lanes_.count() * std::max<int64_t>(1, std::lround(per_lane));
  SetClimate(progress);
  tally_ = {};
  stage_end_ = Min(1, (std::floor(progress * kStages + 0.5) + 1) / kStages);
  is_turning_ = is_turning_ || progress >= schedule_.turning_from;
  is_finishing_ =
      is_finishing_ || (progress >= schedule_.finer_from && !lanes_.has_costly_wheels());

  const double selection = kSelection / kStages / climate_.temperature;
  std::ranges::stable_sort(members_, {}, &Member::cost);
  std::vector<double> totals;
  totals.reserve(members_.size());
  for (const Member& member : members_) {
    totals.push_back((totals.empty() ? 0 : totals.back()) +
                     std::exp(selection * (members_[0].cost - member.cost)));
  }
  // Evenly spaced draws lose fewer lines of descent by chance than independent ones.
  const double offset = random_.Unit();
  for (size_t i = 0; i < count; ++i) {
    const double draw = (i + offset) / count * totals.back();
    parents_.push_back(members_[IndexOfDraw(totals, draw)].scene);
  }
  // Any earlier, the record would only melt, and crowd out the others as it did.
  if (progress >= kRecordFrom && record.end() < members_[0].likely_end) {
    parents_.back() = ToParent(record);
  }
  members_.clear();
}

void Cooling::BeginRound(double progress) {
  const size_t rounds_left = parents_.size() / lanes_.count();
  round_end_ = progress + (stage_end_ - progress) / rounds_left;
  const size_t first = parents_.size() - lanes_.count();
  lanes_.executor().ParallelFor(lanes_.count(), [&](int lane) {
    annealers_[lane]->Start(parents_[first + lane], TablesFor(lane), climate_);
  });
  parents_.resize(first);
}

void Cooling::EndRound(Scene& record) {
  round_end_.reset();
  std::vector<std::optional<Scene>> hardened(lanes_.count());
  const uint64_t seed = random_.Bits();
  lanes_.executor().ParallelFor(lanes_.count(), [&](int lane) {
    const Annealer& annealer = *annealers_[lane];
    if (annealer.likely_end() > record.end() + kWorthHardening * record.length()) return;
    Random random(seed + lane);
    hardened[lane] = Hardened(annealer.scene(), climate_.softness, record.end(), TablesFor(lane),
                              random, monitor_.time().alarm());
  });
  for (std::optional<Scene>& scene : hardened) {
    if (scene && scene->end() < record.end()) record = *std::move(scene);
  }
  for (const auto& annealer : annealers_) {
    members_.push_back({annealer->scene(), annealer->mean_cost(), annealer->likely_end()});
    tally_.hops += annealer->tally().hops;
    tally_.climbs += annealer->tally().climbs;
  }
}

int64_t Cooling::Work(double progress, Scene& record) {
  if (round_end_ && progress >= Min(1, *round_end_)) EndRound(record);
  if (progress >= 1) return 0;
  if (!round_end_) {
    if (parents_.empty()) BeginStage(progress, record);
    BeginRound(progress);
  }
  const auto step = [this](int lane) {
    annealers_[lane]->Step();
    return true;
  };
  const int64_t moves =
      lanes_.RunSlice(monitor_.time().alarm(), step, Annealer::MovesPerHop(items_));
  monitor_.stats().moves += moves;
  return moves;
}

}  // namespace nestd
