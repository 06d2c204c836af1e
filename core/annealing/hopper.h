// Proposes hops: changes to a layout that no relaxation could make.
//
// A hop swaps two parts, turns one or sends one far away. A part may take a close neighbour along
// as its mate. Smaller parts that a hop buries are then sent where they fit best. Where there is a
// market, a hop may also trade parts for its wares.

#pragma once

#include <array>
#include <optional>
#include <vector>

#include "core/annealing/market.h"
#include "core/annealing/spotter.h"
#include "core/compaction/mover.h"

namespace nestd {

// Shares of the hops. The rest are swaps.
struct HopMix {
  double turns = 0.07;
  double far = 0.15;
  double nudges = 0.25;  // To a near angle, of parts that turn freely.
  double mated = 0.5;    // Of the swaps and turns.
  double trades = 0.25;  // Of all hops, where there is a market.
};

class Hopper {
 public:
  struct Departure {
    int item = 0;
    SceneItem from;
  };

  Hopper(const Catalog& catalog, const HopMix& mix, Random& random);

  // It keeps the scene, and hops change it. Call it again when anything else has.
  void Load(const MoveTables& tables, Scene& scene, Market* market = nullptr);
  // Makes a hop that starts with an item. False if it found none whose squared depths sum to less
  // than `limit`. Either way the scene stays changed until Undo.
  bool Hop(int item, double limit);
  const std::vector<Departure>& departures() const { return departures_; }
  // Whether the hop has changed the scene's parts, and what that has added to their price.
  bool has_traded() const { return has_traded_; }
  double gain() const { return gain_; }
  // Whether it has only turned one part by a few degrees, about where it lay.
  bool is_slight() const;
  void Undo();

 private:
  // One part, or two as one.
  struct Party {
    int item = 0;
    int mate = -1;
    Point to_mate;
    Point centre;
    double size = 0;
  };

  double SizeOf(int item) const { return catalog_[scene_->items[item].orientation].size; }
  int PartOf(int item) const { return catalog_[scene_->items[item].orientation].part; }
  bool HasDeparted(int item) const;
  Party PartyOf(int item, bool mated);
  std::optional<Party> MatchFor(const Party& party);
  int QuarterTurned(int orientation, int quarters);

  void Lift(int item);
  void Lift(const Party& party);
  Spot NoSpot() const;
  void ScoutNear(int item, Point centre, double spread, Spot& spot, bool must_turn = false);
  void ScoutAnywhere(int item, int batches, Spot& spot);
  bool Land(int item, int mate, Spot& spot);
  bool Drop(const Party& party, Point centre, double spread, bool must_turn);

  bool Swap(int item);
  bool Turn(int item);
  bool SendFar(int item);
  bool Nudge(int item);
  bool RehouseBuried();

  void Exchange(int item, const SceneItem& other);
  void Sell(int item) {
    Exchange(item, {.orientation = scene_->items[item].orientation, .is_vacant = true});
  }
  // Gives the part to a vacant item, which must then land or be sold. -1 if none is vacant.
  int Buy(int part);
  bool Trade(int item);
  bool Add();
  bool Replace(int item);

  const Catalog& catalog_;
  HopMix mix_;
  Random& random_;
  Spotter spotter_;
  Scene* scene_ = nullptr;
  bool is_turning_ = false;
  Market* market_ = nullptr;
  double limit_ = 0;
  double first_limit_ = 0;  // Before any gain in price has raised it.
  bool has_traded_ = false;
  double gain_ = 0;
  std::vector<Departure> departures_;
  std::vector<std::optional<std::array<int, 4>>> quarter_turns_;  // By orientation.
};

}  // namespace nestd
