// Shortens a scene: cuts its container, lets parts overlap, separates them, and repeats.

#pragma once

#include <optional>
#include <vector>

#include "core/compaction/separator.h"

namespace nestd {

struct CompactorSettings {
  Patience exploring{.sweeps = 45, .strikes = 4};
  Patience polishing{.sweeps = 40, .strikes = 2};
  // The smallest cut while exploring, as a share of the length that an average item takes.
  double least_cut = 0.15;
  // Shares of the whole length.
  double first_polish = 0.002;
  double last_polish = 0.00008;
};

class Compactor {
 public:
  // `start` must be free of overlap, at least on the true outlines. The first cut is a share of
  // its length.
  Compactor(const Scene& start, const MoveTables& tables, uint64_t seed, double first_cut,
            const CompactorSettings& settings);

  // Makes at most one move.
  void Step();

  // The shortest scene so far. It is free of overlap.
  const Scene& best() const { return best_; }
  // Whether it can get no shorter.
  bool is_done() const { return is_done_; }

  // Goes on from another compactor's result.
  void Adopt(const Scene& scene);
  void UseTables(const MoveTables& tables) { tables_ = tables; }
  // From now on it tries only small cuts, ever smaller as `progress` goes from 0 to 1.
  void Polish(double progress);

 private:
  struct Failure {
    Scene scene;
    double cost = 0;
    SceneItem trouble;
  };

  void Begin();
  bool Cut(double share, Scene& scene);
  void Succeed();
  void Fail();

  const Catalog& catalog_;
  CompactorSettings settings_;
  Random random_;
  MoveTables tables_;
  Separator separator_;
  Scene best_;
  std::vector<Failure> failures_;  // At the present length, least overlap first.
  double cut_;
  std::optional<double> polish_;
  bool is_separating_ = false;
  bool is_done_ = false;
};

}  // namespace nestd
