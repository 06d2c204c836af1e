// Proposes hops: changes to a layout that no relaxation could make.
//
// A hop swaps two parts, turns one or sends one far away. A part may take a close neighbour along
// as its mate. Smaller parts that a hop buries are then sent where they fit best.

#pragma once

#include <array>
#include <optional>
#include <vector>

#include "core/annealing/spotter.h"
#include "core/compaction/mover.h"

namespace nestd {

// Shares of the hops. The rest are swaps.
struct HopMix {
  double turns = 0.07;
  double far = 0.15;
  double nudges = 0.25;  // To a near angle, of parts that turn freely.
  double mated = 0.5;    // Of the swaps and turns.
};

class Hopper {
 public:
  struct Departure {
    int item = 0;
    SceneItem from;
  };

  Hopper(const Catalog& catalog, const HopMix& mix, Random& random);

  // It keeps the scene, and hops change it. Call it again when anything else has.
  void Load(const MoveTables& tables, Scene& scene);
  // Makes a hop that starts with an item. False if it found none whose squared depths sum to less
  // than `limit`. Either way the scene stays changed until Undo.
  bool Hop(int item, double limit);
  const std::vector<Departure>& departures() const { return departures_; }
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

  const Catalog& catalog_;
  HopMix mix_;
  Random& random_;
  Spotter spotter_;
  Scene* scene_ = nullptr;
  bool is_turning_ = false;
  double limit_ = 0;
  std::vector<Departure> departures_;
  std::vector<std::optional<std::array<int, 4>>> quarter_turns_;  // By orientation.
};

}  // namespace nestd
