#include "core/planning/search/cooling.h"

#include "core/annealing/hardening.h"

namespace nestd {
namespace {

constexpr int kLeastCooled = 6;  // Items.
// A larger scene, or one whose sizes spread more widely, is cooled only with sieves.
constexpr int kMostUnsifted = 100;
constexpr double kMostUnsiftedSpread = 2.5;
constexpr double kFirstSieveTime = 0.85;  // In the time of each later one.
constexpr double kStages = 40;            // Of each sieve.
constexpr double kHopsPerMember = 10;  // A stage has the root of its hops for each item over this.
constexpr double kSelection = 3;       // Over all stages, per temperature's worth of cost.
constexpr double kRecordFrom = 0.7;    // A share of the cooling.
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

// A neighbour at an angle that the press has made would need a table with every angle of every
// wheel.
bool HasPressedNeighbours(const Catalog& catalog, const Scene& scene) {
  return std::ranges::any_of(std::span(scene.items).subspan(scene.movable),
                             [&](const SceneItem& item) {
                               const Orientation& own = catalog[item.orientation];
                               return own.part != kNoPart && own.wheel_size == 0 &&
                                      !catalog.parts()[own.part].wheel.empty();
                             });
}

}  // namespace

bool Cooling::Suits(const Catalog& catalog, const Scene& scene, double moves,
                    const Schedule::Annealing& schedule) {
  if (scene.movable < kLeastCooled || scene.movable > kMostItems) return false;
  const std::vector<int> sieves = Sifting(catalog, scene, schedule.sifted_share > 0).sieves();
  return HopsPerItem(moves / sieves.size(), sieves[0]) >= schedule.least_hops;
}

double Cooling::SiftedShare(const Catalog& catalog, const Scene& scene,
                            const Schedule::Annealing& schedule) {
  if (scene.movable == 0 || Sifting(catalog, scene, schedule.sifted_share > 0).sieves().size() == 1)
    return 0;
  return scene.movable > kMostUnsifted || SizesIn(catalog, scene).spread() > kMostUnsiftedSpread
             ? 1
             : schedule.sifted_share;
}

Cooling::Cooling(const Crew& crew, const Schedule::Annealing& schedule, const Scene& start,
                 double moves)
    : crew_(crew),
      schedule_(schedule),
      moves_(moves),
      sifting_(crew.catalog, ToParent(start), schedule.sifted_share > 0),
      members_{{sifting_.Coarsest()}} {
  for (int lane = 0; lane < crew.lanes.count(); ++lane) {
    annealers_.push_back(
        std::make_unique<Annealer>(crew.catalog, AnnealerSettings{}, crew.random.Bits()));
  }
  BeginSieve(0);
}

// The progress at which a sieve's time ends.
double Cooling::EndOf(int sieve) const {
  const int last = sifting_.sieves().size() - 1;
  return sieve < 0 ? 0 : (kFirstSieveTime + sieve) / (kFirstSieveTime + last);
}

void Cooling::BeginSieve(int sieve) {
  sieve_ = sieve;
  const double hops = HopsPerItem(moves_ * (EndOf(sieve) - EndOf(sieve - 1)), items());
  stage_hops_ = hops / kStages;
  tally_ = {};
  thermostat_.emplace(hops, Course{});
}

// So that a job which is stopped early gains from the sieves so far.
void Cooling::Preview(Scene& record) {
  const Alarm alarm = crew_.alarm();
  const MoveTables tables = TablesFor(0);
  const Scene& best = std::ranges::min_element(members_, {}, &Member::cost)->scene;
  const Scene whole = sifting_.Admit(best, record.movable, *tables.exact, alarm);
  if (whole.movable < record.movable) return;
  std::optional<Scene> hardened =
      Hardened(whole, thermostat_->climate().softness, record.end(), tables, crew_.random, alarm);
  if (hardened) record = *std::move(hardened);
}

Scene Cooling::ToParent(const Scene& scene) const {
  return OnListedAngles(crew_.catalog, is_turning_ && crew_.lanes.TablesFor(0, false, true).turning,
                        scene);
}

MoveTables Cooling::TablesFor(int lane) {
  return crew_.lanes.TablesFor(lane, is_finishing_, is_turning_);
}

void Cooling::BeginStage(double progress, const Scene& record) {
  const double from = EndOf(sieve_ - 1);
  const double until = EndOf(sieve_);
  const double done = Min(1, (progress - from) / (until - from));
  if (tally_.hops > 0) stage_hops_ = static_cast<double>(tally_.hops) / items();
  const double per_lane = std::sqrt(stage_hops_ / kHopsPerMember) / crew_.lanes.count();
  const size_t count = crew_.lanes.count() * std::max<int64_t>(1, std::lround(per_lane));
  thermostat_->Advance(done, tally_);
  tally_ = {};
  stage_end_ = std::lerp(from, until, Min(1, (std::floor(done * kStages + 0.5) + 1) / kStages));
  const bool is_whole = items() == record.movable;
  is_turning_ =
      is_whole && done >= schedule_.turning_from && !HasPressedNeighbours(crew_.catalog, record);
  is_finishing_ = is_whole && done >= schedule_.finer_from && !crew_.lanes.has_costly_wheels();

  const double selection = kSelection / kStages / thermostat_->climate().temperature;
  std::ranges::stable_sort(members_, {}, &Member::cost);
  std::vector<double> totals;
  totals.reserve(members_.size());
  for (const Member& member : members_) {
    totals.push_back((totals.empty() ? 0 : totals.back()) +
                     std::exp(selection * (members_[0].cost - member.cost)));
  }
  // Evenly spaced draws lose fewer lines of descent by chance than independent ones.
  const double offset = crew_.random.Unit();
  for (size_t i = 0; i < count; ++i) {
    const double draw = (i + offset) / count * totals.back();
    parents_.push_back(members_[IndexOfDraw(totals, draw)].scene);
  }
  // Any earlier, the record would only melt, and crowd out the others as it did.
  if (members_[0].scene.movable == record.movable && done >= kRecordFrom &&
      record.end() < members_[0].likely_end) {
    parents_.back() = ToParent(record);
  }
  members_.clear();
}

void Cooling::BeginRound(double progress) {
  const size_t rounds_left = parents_.size() / crew_.lanes.count();
  round_end_ = progress + (stage_end_ - progress) / rounds_left;
  const size_t first = parents_.size() - crew_.lanes.count();
  crew_.lanes.executor().ParallelFor(crew_.lanes.count(), [&](int lane) {
    const MoveTables tables = TablesFor(lane);
    annealers_[lane]->Start(
        sifting_.Admit(std::move(parents_[first + lane]), items(), *tables.exact, crew_.alarm()),
        tables, thermostat_->climate());
  });
  parents_.resize(first);
}

void Cooling::EndRound(Scene& record) {
  round_end_.reset();
  std::vector<std::optional<Scene>> hardened(crew_.lanes.count());
  const uint64_t seed = crew_.random.Bits();
  crew_.lanes.executor().ParallelFor(crew_.lanes.count(), [&](int lane) {
    const Annealer& annealer = *annealers_[lane];
    if (annealer.scene().movable < record.movable ||
        annealer.likely_end() > record.end() + kWorthHardening * record.length())
      return;
    Random random(seed + lane);
    hardened[lane] = Hardened(annealer.scene(), thermostat_->climate().softness, record.end(),
                              TablesFor(lane), random, crew_.alarm());
  });
  for (std::optional<Scene>& scene : hardened) {
    if (scene && scene->end() < record.end()) record = *std::move(scene);
  }
  for (const auto& annealer : annealers_) {
    members_.push_back({annealer->scene(), annealer->mean_cost(), annealer->likely_end()});
    tally_ += annealer->tally();
  }
}

void Cooling::Work(double progress, Scene& record) {
  if (round_end_ && progress >= Min(1, *round_end_)) EndRound(record);
  if (progress >= 1) return;
  if (!round_end_) {
    if (parents_.empty() && progress >= EndOf(sieve_)) {
      Preview(record);
      BeginSieve(sieve_ + 1);
    }
    if (parents_.empty()) BeginStage(progress, record);
    BeginRound(progress);
  }
  const auto step = [this](int lane) {
    annealers_[lane]->Step();
    return true;
  };
  crew_.monitor.stats().moves +=
      crew_.lanes.RunSlice(crew_.alarm(), step, Annealer::MovesPerHop(items()));
}

}  // namespace nestd
