// Raises the worth of one container: trades a few of its items for more valuable ones, lets them
// overlap, and separates them. Like the compactor, it goes on from the failures that came nearest,
// but here these may hold different parts.

#pragma once

#include <vector>

#include "absl/container/inlined_vector.h"
#include "core/compaction/separator.h"
#include "core/compaction/ware.h"

namespace nestd {

struct KnapsackSettings {
  Patience patience{.sweeps = 15, .strikes = 1};
  // The least gain that a trade aims at, as a share of the worth. Failures halve it.
  double first_gain = 0.02;
  double last_gain = 0.001;
  double fresh_share = 0.3;   // Of attempts that start from the best scene, and not a failure.
  double swap_share = 0.2;    // Of those from a failure, which swap two items and trade none.
  double most_draws = 16;     // Of which the trade that adds the least bulk is tried.
  double newcomer_moves = 4;  // Before any other item makes way.
};

class Knapsack {
 public:
  Knapsack(const MoveTables& tables, uint64_t seed, const KnapsackSettings& settings);

  // The scene is free of overlap at least on the true outlines. Items of
  // parts that are no wares are worth nothing.
  void Start(const Scene& scene, std::vector<Ware> wares, const MoveTables& tables);
  // Makes at most one move. True if the best scene has gained.
  bool Step();

  const Scene& best() const { return best_; }
  // Whether no trade could gain.
  bool is_done() const { return is_done_; }

 private:
  struct Trade {
    absl::InlinedVector<int, 4> items_out;
    absl::InlinedVector<int, 8> wares_in;
    double bulk = kInfinity;  // Added.
  };
  struct Failure {
    Scene scene;
    double cost = 0;
    SceneItem trouble;
  };

  double PriceOf(const SceneItem& item) const;
  double WorthOf(const Scene& scene) const;
  double BulkOf(int part) const;
  int ItemNear(const Scene& scene, Point place, int among);
  Trade DrawTrade(const Scene& scene, Point place, double lacking, std::vector<int> spare);
  bool StartTrade(Scene scene, Point place);
  void Begin();
  void Fail();

  const Catalog& catalog_;
  KnapsackSettings settings_;
  Random random_;
  MoveTables tables_;
  Separator separator_;
  std::vector<Ware> wares_;
  std::vector<int> ware_of_part_;
  Scene best_;
  std::vector<Failure> failures_;  // All worth more than the best, least overlap first.
  double gain_ = 0;
  bool is_separating_ = false;
  bool is_done_ = true;
};

}  // namespace nestd
