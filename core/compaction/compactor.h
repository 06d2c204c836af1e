// Shortens a scene: cuts its last bin, lets parts overlap, separates them, and repeats.

#pragma once

#include <optional>
#include <vector>

#include "core/compaction/separator.h"

namespace nestd {

class Compactor {
 public:
  // `start` must be free of overlap, at least on the true outlines. The first cut is a share of
  // its length.
  Compactor(const Scene& start, const Sight& sight, uint64_t seed, double first_cut);

  // Makes at most one move.
  void Step();

  // The shortest scene so far. It is free of overlap.
  const Scene& best() const { return best_; }
  // Whether it can get no shorter.
  bool is_done() const { return is_done_; }

  // Goes on from another compactor's result.
  void Adopt(const Scene& scene);
  void SetSight(const Sight& sight) { sight_ = sight; }
  // From now on it tries only small cuts, ever smaller as `progress` goes from 0 to 1.
  void Polish(double progress);
  void Explore() { polish_.reset(); }

 private:
  struct Failure {
    Scene scene;
    double cost = 0;
    Item trouble;
  };

  void Begin();
  bool Cut(double share, Scene& scene);
  void Succeed();
  void Fail();

  const Catalog& catalog_;
  Random random_;
  Sight sight_;
  Separator separator_;
  Scene best_;
  std::vector<Failure> failures_;  // At the present length, least overlap first.
  double cut_;
  std::optional<double> polish_;
  bool is_separating_ = false;
  bool is_done_ = false;
};

}  // namespace nestd
