#include "core/annealing/hopper.h"

namespace nestd {
namespace {

// How far batches spread, in part sizes.
constexpr double kSwapSpread = 0.4;
constexpr double kRehouseSpread = 0.6;
constexpr double kNudgeSpread = 0.1;
constexpr double kFarSpread = 1;
constexpr int kFarBatches = 10;
constexpr double kLeastFlight = 0.2;  // A part that lands nearer than this has gone nowhere.
constexpr double kSlightDegrees = 20;
constexpr size_t kMostAngles = 4;  // For one spot.
// A spot is worth narrowing, and then worth taking, up to these multiples of the hop's limit.
constexpr double kWorthNarrowing = 2;
constexpr double kWorthLanding = 1.5;

constexpr double kLeastMate = 0.3;  // In the part's size.
constexpr double kMateNoise = 0.6;  // So that the nearest neighbour is not always the mate.
constexpr double kPairSize = 1.35;  // In the size of one of its parts, about.
constexpr double kPairForPair = 0.6;
constexpr double kLikeForLike = 0.2;  // Pairs of the same two parts are seldom worth swapping.
constexpr int kMostDraws = 30;

// A part is buried if it is under this share of the other's size, and so deep for its own.
constexpr double kSmaller = 0.75;
constexpr double kBuriedDepth = 0.12;
constexpr int kMostRehoused = 4;

// Shares of the trades: those that only add a part, that give up a pair, and that take two wares.
constexpr double kAdditions = 0.15;
constexpr double kPairsSold = 0.25;
constexpr double kTwoForOne = 0.3;
constexpr double kTwoForTwo = 0.5;
constexpr int kChoosiness = 3;
// A gain in price raises a hop's limit by this share of it, up to so many times the limit.
constexpr double kLimitPerGain = 0.4;
constexpr double kMostLimitRaise = 5;
constexpr double kMostLoss = 0.5;  // Of the price of what is sold.

Box QuarterTurnOf(const Box& box) { return {{-box.high.y, box.low.x}, {-box.low.y, box.high.x}}; }

// -1 for each turn that the part may not take.
std::array<int, 4> QuarterTurnsOf(const Catalog& catalog, int orientation) {
  const Orientation& own = catalog[orientation];
  const PreparedPart& part = catalog.PartOf(orientation);
  std::array<int, 4> turns{orientation, -1, -1, -1};
  Box box = own.box;
  for (int quarters = 1; quarters < 4; ++quarters) {
    box = QuarterTurnOf(box);
    const Ticks ticks = (own.ticks + quarters * (kTicksPerTurn / 4)) % kTicksPerTurn;
    int& turn = turns[quarters];
    for (const std::vector<int>* choices : {&part.wheel, &part.orientations}) {
      for (const int choice : *choices) {
        const Orientation& other = catalog[choice];
        // Angles that give one outline are listed once, so an equal box stands in for the angle.
        const double unlikeness =
            Length(other.box.low - box.low) + Length(other.box.high - box.high);
        if (other.mirrored != own.mirrored) continue;
        if (other.ticks == ticks || (turn < 0 && unlikeness < 1e-4 * own.size)) turn = choice;
      }
    }
  }
  return turns;
}

}  // namespace

Hopper::Hopper(const Catalog& catalog, const HopMix& mix, Random& random)
    : catalog_(catalog), mix_(mix), random_(random), spotter_(catalog, random) {}

void Hopper::Load(const MoveTables& tables, Scene& scene, Market* market) {
  scene_ = &scene;
  market_ = market;
  is_turning_ = tables.turning;
  spotter_.Load(*tables.guide, scene);
  quarter_turns_.resize(catalog_.orientation_count());
}

bool Hopper::HasDeparted(int item) const {
  return std::ranges::find(departures_, item, &Departure::item) != departures_.end();
}

int Hopper::QuarterTurned(int orientation, int quarters) {
  std::optional<std::array<int, 4>>& turns = quarter_turns_[orientation];
  if (!turns) turns = QuarterTurnsOf(catalog_, orientation);
  return (*turns)[quarters];
}

Hopper::Party Hopper::PartyOf(int item, bool mated) {
  Party party{.item = item, .centre = scene_->items[item].at, .size = SizeOf(item)};
  if (!mated) return party;
  double least = kInfinity;
  spotter_.ForEachNeighbour(item, [&](int other, Point at) {
    if (other >= scene_->movable || SizeOf(other) < kLeastMate * party.size) return;
    const double distance = Length(at - party.centre) / (party.size + SizeOf(other)) *
                            (1 + kMateNoise * random_.Unit());
    if (distance >= least) return;
    least = distance;
    party.mate = other;
    party.to_mate = at - party.centre;
  });
  if (party.mate < 0) return party;
  const double mate_area = SizeOf(party.mate) * SizeOf(party.mate);
  const double area = party.size * party.size + mate_area;
  party.centre = party.centre + party.to_mate * (mate_area / area);
  party.size = std::sqrt(area);
  return party;
}

std::optional<Hopper::Party> Hopper::MatchFor(const Party& party) {
  const bool is_pair = party.mate >= 0;
  const bool mated = random_.Chance(is_pair ? kPairForPair : mix_.mated / 3);
  for (int draw = 0; draw < kMostDraws; ++draw) {
    const int other = random_.Below(scene_->movable);
    if (other == party.item || other == party.mate || scene_->items[other].is_vacant) continue;
    if (!is_pair && !mated && PartOf(other) == PartOf(party.item)) continue;
    const double ratio = SizeOf(other) * (mated ? kPairSize : 1) / party.size;
    const double likeness = Min(ratio, 1 / ratio);
    if (!random_.Chance(likeness * likeness * likeness)) continue;

    const Party match = PartyOf(other, mated);
    if (match.mate < 0) return match;
    if (match.mate == party.item || match.mate == party.mate) return std::nullopt;
    const auto parts = [this](const Party& p) {
      return std::minmax({PartOf(p.item), PartOf(p.mate)});
    };
    if (is_pair && parts(party) == parts(match) && !random_.Chance(kLikeForLike)) break;
    return match;
  }
  return std::nullopt;
}

void Hopper::Lift(int item) {
  departures_.push_back({item, scene_->items[item]});
  spotter_.Lift(item);
}

void Hopper::Lift(const Party& party) {
  Lift(party.item);
  if (party.mate >= 0) Lift(party.mate);
}

void Hopper::Undo() {
  for (const auto& [item, from] : departures_) {
    if (has_traded_) market_->Exchange(scene_->items[item], from);
    spotter_.Put(item, from);
  }
  departures_.clear();
}

bool Hopper::is_slight() const {
  if (departures_.size() > 1 || has_traded_ || !is_turning_) return false;
  const auto& [item, from] = departures_[0];
  const SceneItem& now = scene_->items[item];
  const double turn =
      std::remainder(catalog_[now.orientation].degrees - catalog_[from.orientation].degrees, 360);
  return std::abs(turn) < kSlightDegrees && Length(now.at - from.at) < kLeastFlight * SizeOf(item);
}

Spot Hopper::NoSpot() const {
  return {.sample = {.cost = static_cast<float>(kWorthNarrowing * limit_)}};
}

void Hopper::ScoutNear(int item, Point centre, double spread, Spot& spot, bool must_turn) {
  const int own = scene_->items[item].orientation;
  const PreparedPart& part = catalog_.PartOf(own);
  const auto scout = [&](int orientation) {
    if (!must_turn || orientation != own) spotter_.Scout({orientation}, centre, spread, spot);
  };
  for (size_t i = 0; i < std::min(kMostAngles, part.orientations.size()); ++i) {
    scout(part.orientations.size() > kMostAngles ? random_.Pick(part.orientations)
                                                 : part.orientations[i]);
  }
  if (!is_turning_ || part.wheel.empty()) return;
  for (size_t i = 0; i < kMostAngles; ++i) scout(random_.Pick(part.wheel));
}

void Hopper::ScoutAnywhere(int item, int batches, Spot& spot) {
  const PreparedPart& part = catalog_.PartOf(scene_->items[item].orientation);
  if (part.orientations.empty()) return;
  const Box& container = scene_->container;
  for (int i = 0; i < batches; ++i) {
    const int orientation = random_.Pick(part.orientations);
    const Point centre{random_.Between(container.low.x, container.high.x),
                       random_.Between(container.low.y, container.high.y)};
    spotter_.Scout({orientation}, centre, kFarSpread * part.size, spot);
  }
}

bool Hopper::Land(int item, int mate, Spot& spot) {
  if (spot.spread == 0) return false;
  spotter_.Narrow(spot);
  if (spot.sample.cost > kWorthLanding * limit_) return false;
  const Point at{spot.sample.x, spot.sample.y};
  spotter_.Put(item, {spot.stance.orientation, at});
  if (mate >= 0) spotter_.Put(mate, {spot.stance.mate, at + spot.stance.to_mate});
  return true;
}

bool Hopper::Drop(const Party& party, Point centre, double spread, bool must_turn) {
  Spot spot = NoSpot();
  if (party.mate < 0) {
    ScoutNear(party.item, centre, spread, spot, must_turn);
    return Land(party.item, -1, spot);
  }
  const Stance own{scene_->items[party.item].orientation, scene_->items[party.mate].orientation};
  Point to_mate = party.to_mate;
  Point to_item = scene_->items[party.item].at - party.centre;
  for (int quarters = 0; quarters < 4; ++quarters) {
    const Stance stance{QuarterTurned(own.orientation, quarters), QuarterTurned(own.mate, quarters),
                        to_mate};
    const bool is_same = quarters == 0 || (quarters == 2 && stance.orientation == own.mate &&
                                           stance.mate == own.orientation);
    if (stance.orientation >= 0 && stance.mate >= 0 && !(must_turn && is_same)) {
      spotter_.Scout(stance, centre + to_item, spread, spot);
    }
    to_mate = LeftOf(to_mate);
    to_item = LeftOf(to_item);
  }
  return Land(party.item, party.mate, spot);
}

bool Hopper::Swap(int item) {
  Party larger = PartyOf(item, random_.Chance(mix_.mated));
  std::optional<Party> smaller = MatchFor(larger);
  if (!smaller) return false;
  if (larger.size < smaller->size) std::swap(larger, *smaller);
  Lift(larger);
  Lift(*smaller);
  const double spread = kSwapSpread * Max(SizeOf(larger.item), SizeOf(smaller->item));
  return Drop(larger, smaller->centre, spread, false) &&
         Drop(*smaller, larger.centre, spread, false);
}

bool Hopper::Turn(int item) {
  const Party party = PartyOf(item, random_.Chance(mix_.mated));
  Lift(party);
  return Drop(party, party.centre, kSwapSpread * SizeOf(item), true);
}

bool Hopper::SendFar(int item) {
  const SceneItem home = scene_->items[item];
  Lift(item);
  Spot spot = NoSpot();
  ScoutAnywhere(item, kFarBatches, spot);
  if (!Land(item, -1, spot)) return false;
  const SceneItem& now = scene_->items[item];
  return now.orientation != home.orientation ||
         Length(now.at - home.at) >= kLeastFlight * SizeOf(item);
}

bool Hopper::Nudge(int item) {
  const SceneItem home = scene_->items[item];
  Lift(item);
  Spot spot = NoSpot();
  spotter_.Scout({Nudged(catalog_, home.orientation, random_)}, home.at,
                 kNudgeSpread * SizeOf(item), spot);
  return Land(item, -1, spot);
}

bool Hopper::RehouseBuried() {
  const size_t vacancies = departures_.size();
  for (int rehoused = 0;; ++rehoused) {
    int buried = -1;
    double deepest = 0;  // For its size.
    double total = 0;
    double lasting = 0;  // What no rehousing would remove.
    for (const Departure& departure : departures_) {
      const int item = departure.item;
      if (scene_->items[item].is_vacant) continue;
      spotter_.ForEachNeighbour(item, [&](int other, Point at) {
        const bool has_departed = HasDeparted(other);
        if (has_departed && other < item) return;
        const double depth = spotter_.Depth(item, other, at);
        total += depth * depth;
        if (has_departed || other >= scene_->movable || SizeOf(other) > kSmaller * SizeOf(item) ||
            depth < kBuriedDepth * SizeOf(other)) {
          lasting += depth * depth;
        } else if (depth / SizeOf(other) > deepest) {
          deepest = depth / SizeOf(other);
          buried = other;
        }
      });
    }
    if (lasting > limit_) return false;
    if (buried < 0 || rehoused == kMostRehoused) return total < limit_;

    Lift(buried);
    Spot spot = NoSpot();
    ScoutNear(buried, scene_->items[buried].at, kRehouseSpread * SizeOf(buried), spot);
    for (const auto& [item, from] : std::span(departures_).first(vacancies)) {
      if (!from.is_vacant) ScoutNear(buried, from.at, kRehouseSpread * SizeOf(item), spot);
    }
    ScoutAnywhere(buried, kFarBatches / 2, spot);
    if (Land(buried, -1, spot)) continue;
    if (!has_traded_) return false;
    Sell(buried);
  }
}

void Hopper::Exchange(int item, const SceneItem& other) {
  SceneItem& own = scene_->items[item];
  gain_ += market_->PriceOf(other) - market_->PriceOf(own);
  market_->Exchange(own, other);
  own = other;
  limit_ = first_limit_ + Clamp(kLimitPerGain * gain_, 0, kMostLimitRaise * first_limit_);
}

int Hopper::Buy(int part) {
  const std::span<SceneItem> items = std::span(scene_->items).first(scene_->movable);
  const int item = std::ranges::find_if(items, &SceneItem::is_vacant) - items.begin();
  if (part == kNoPart || item == scene_->movable) return -1;
  if (!HasDeparted(item)) Lift(item);
  Exchange(item, {catalog_.parts()[part].orientations[0]});
  return item;
}

bool Hopper::Add() {
  const int item = Buy(market_->DrawSmall(random_));
  if (item < 0) return false;
  Spot spot = NoSpot();
  ScoutAnywhere(item, kFarBatches, spot);
  return Land(item, -1, spot);
}

bool Hopper::Replace(int item) {
  const Party party = PartyOf(item, random_.Chance(kPairsSold));
  Box box = catalog_[scene_->items[item].orientation].reach;
  if (party.mate >= 0) {
    const Box other = catalog_[scene_->items[party.mate].orientation].reach.Moved(party.to_mate);
    box.Add(other.low);
    box.Add(other.high);
  }
  Point room = box.high - box.low;
  const bool takes_two = random_.Chance(party.mate >= 0 ? kTwoForTwo : kTwoForOne);
  if (takes_two) (random_.Chance(0.5) ? room.x : room.y) *= random_.Between(0.5, 0.9);
  const int part = market_->DrawLike(room, kChoosiness, random_);
  if (part == kNoPart || (party.mate < 0 && part == PartOf(item))) return false;
  Lift(party);
  Sell(item);
  if (party.mate >= 0) Sell(party.mate);
  const double sold = -gain_;
  const auto drop = [&](int bought, double spread) {
    Spot spot = NoSpot();
    ScoutNear(bought, party.centre, spread * party.size, spot);
    return Land(bought, -1, spot);
  };
  if (!drop(Buy(part), kSwapSpread)) return false;
  if (takes_two) {
    const double side = std::sqrt(Max(-gain_, 0.05 * sold));
    const int second = Buy(market_->DrawLike({1.3 * side, side / 1.3}, 1, random_));
    if (second >= 0 && !drop(second, kRehouseSpread)) Sell(second);
  }
  return gain_ > -kMostLoss * sold;
}

bool Hopper::Trade(int item) { return random_.Chance(kAdditions) ? Add() : Replace(item); }

bool Hopper::Hop(int item, double limit) {
  limit_ = first_limit_ = limit;
  departures_.clear();
  gain_ = 0;
  has_traded_ = market_ != nullptr && random_.Chance(mix_.trades);
  if (has_traded_) return Trade(item) && RehouseBuried();
  const int orientation = scene_->items[item].orientation;
  if (is_turning_ && CanBeNudged(catalog_, orientation) && random_.Chance(mix_.nudges)) {
    return Nudge(item) && RehouseBuried();
  }
  const double draw = random_.Unit();
  const bool has_landed =
      draw < mix_.turns ? Turn(item) : (draw < mix_.turns + mix_.far ? SendFar(item) : Swap(item));
  return has_landed && RehouseBuried();
}

}  // namespace nestd
